#include "engine/formats/ma/coupled.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/ma.h"
#include "engine/formats/ma/arrays.h"
#include "engine/formats/ma/ignored-text.h"
#include "engine/formats/ma/instance.h"
#include "engine/formats/text/comment.h"
#include "engine/model/names.h"

typedef struct {
    GgadProject *project;
    GgadDefinition *coupled;
    const GgadMaText *text;
    const GgadMaResolver *resolver;
    GgadDiagnostics *diagnostics;
    GgadMaCursor cursor, settings;
    GHashTable *components; /* a set of GgadElement, by name */
    GHashTable *ports[2];   /* likewise, by direction */
    GHashTable *links;      /* only for a repeated section, whose links count once */
    guint nearby;           /* the component that a link named lately */
    GgadMaArrays arrays;
} Reader;

static const char *const keys[] = {"components", "in", "out", "link", "select", "var", "list"};
/* A component could be called "var" or "list" before these were keys. */
#define OLDER_KEYS 5U

static bool is_key(const char *word)
{
    return ggad_name_is_among(word, keys, G_N_ELEMENTS(keys));
}

bool ggad_ma_is_key(const char *name)
{
    static const char *const of_other_sections[] = {"type", "source", GGAD_MA_LIBRARY_KEY, GGAD_MA_DEFINITION_KEY};
    return is_key(name) || ggad_name_is_among(name, of_other_sections, G_N_ELEMENTS(of_other_sections));
}

static guint element_hash(gconstpointer element)
{
    return ggad_name_hash(((const GgadElement *)element)->name);
}

static gboolean element_equal(gconstpointer a, gconstpointer b)
{
    return ggad_name_equal(((const GgadElement *)a)->name, ((const GgadElement *)b)->name);
}

static gpointer find(GHashTable *elements, const char *name)
{
    return g_hash_table_lookup(elements, &(GgadElement){.name = (char *)name});
}

static gpointer add_element(Reader *reader, GgadElementKind kind, const char *name, GgadPlace place)
{
    GgadElement *element = ggad_project_add_element(reader->project, reader->coupled, kind, name);
    element->line = place.line;
    element->column = place.column & GGAD_COLUMN_MASK;
    element->comment = ggad_ma_take_comment(&reader->cursor);
    return element;
}

static char *next_name(Reader *reader)
{
    return !ggad_diagnostics_full(reader->diagnostics) && ggad_ma_next_name(&reader->cursor) ? reader->cursor.word->str
                                                                                             : NULL;
}

static void read_ports(Reader *reader, GgadDirection direction)
{
    for (const char *name; (name = next_name(reader));) {
        if (strchr(name, '@')) {
            ggad_error(reader->diagnostics, reader->cursor.place,
                       _("'%s' cannot be a port's name; if this line is a link, start it with 'link :'"), name);
        } else if (!find(reader->ports[direction], name)) {
            GgadPort *port = add_element(reader, GGAD_ELEMENT_PORT, name, reader->cursor.place);
            port->direction = direction;
            g_hash_table_add(reader->ports[direction], port);
        }
    }
}

static void read_component(Reader *reader, char *name)
{
    const GgadPlace place = reader->cursor.place;
    char *class = strchr(name, '@');
    if (class == name || (class && (class[1] == '\0' || strchr(class + 1, '@')))) {
        ggad_error(reader->diagnostics, place,
                   _("'%s' is incomplete; write name@class with no blanks, as in server@GGad"), name);
        return;
    }
    if (class)
        *class ++ = '\0';
    if (class && strchr(class, '['))
        ggad_warn(reader->diagnostics, place,
                  _("'%s' is read as the name of a class; for an array, put the size before the '@', as in s[3]@GGad"),
                  class);
    const char *copies = ggad_ma_cut_size(&reader->arrays, name);
    if (find(reader->components, name)) {
        if (!reader->links)
            ggad_error(reader->diagnostics, place, _("there is a component '%s' already; rename or remove one"), name);
        return;
    }
    GgadComponent *component = add_element(reader, GGAD_ELEMENT_COMPONENT, name, place);
    component->copies = g_strdup(copies);
    g_hash_table_add(reader->components, component);
    ggad_ma_read_instance(&(GgadMaInstanceReader){reader->project, reader->text, reader->resolver, reader->diagnostics,
                                                  &reader->settings},
                          component, ggad_ma_instance_section(reader->text, reader->arrays.section, name), class,
                          place);
}

/* Sections of one name are merged, so a cell space's rules may share this one: a zone called "top" does. */
static bool is_rule_of_a_space(const Reader *reader)
{
    const bool rule = ggad_ma_key_is(&reader->cursor, "rule") || ggad_ma_key_is(&reader->cursor, "else");
    GGAD_EACH(const GgadDefinition, definition, rule ? reader->project->definitions : NULL)
        if (definition->space && ggad_space_find_rules(definition->space, reader->coupled->name) != GGAD_NO_INDEX)
            return true;
    return false;
}

static void warn_of_key(Reader *reader)
{
    if (!ggad_diagnostics_have_room(reader->diagnostics))
        return;
    GgadSuggestion near = {.wanted = reader->cursor.key->str};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        ggad_suggestion_offer(&near, keys[i]);
    g_autofree char *mend = ggad_mend(near.best, _("the keys of a coupled model are components, in, out, link, var and "
                                                   "list, and a parameter must be listed under 'var'"));
    ggad_warn(reader->diagnostics, reader->cursor.place, _("the key '%s' is ignored; %s"), near.wanted, mend);
}

static void read_components(Reader *reader)
{
    for (char *name; (name = next_name(reader));) {
        if (ggad_name_is_among(name, keys, OLDER_KEYS) && !ggad_ma_section(reader->text, name)) {
            ggad_error(reader->diagnostics, reader->cursor.place, _("'%s' is not read as a key; put ':' after it"),
                       name);
            return;
        }
        read_component(reader, name);
    }
}

static void read_parameter_names(Reader *reader, bool is_list)
{
    for (const char *name; (name = next_name(reader));)
        if (!reader->links || !ggad_definition_find_named(reader->coupled, GGAD_ELEMENT_VARIABLE, name))
            ((GgadVariable *)add_element(reader, GGAD_ELEMENT_VARIABLE, name, reader->cursor.place))->is_list = is_list;
}

/* The first of a repeated key holds. */
static void read_parameter_value(Reader *reader, bool is_top)
{
    GgadMaCursor *cursor = &reader->cursor;
    GgadVariable *parameter = ggad_definition_find_named(reader->coupled, GGAD_ELEMENT_VARIABLE, cursor->key->str);
    if (!parameter) {
        if (!is_rule_of_a_space(reader))
            warn_of_key(reader);
        return;
    }
    ggad_ma_rest(cursor);
    ggad_comment_join(&parameter->element.comment, ggad_ma_take_comment(cursor));
    /* It is the value of the instance of this name, which ma/instance.c reads. */
    if (cursor->word->str[0] == '{') {
        if (is_top)
            ggad_error(reader->diagnostics, cursor->place,
                       _("the parameter '%s' needs a fixed value; write the expression where the parameter is used"),
                       parameter->element.name);
        return;
    }
    if (!*parameter->value.text) {
        ggad_text_set(&parameter->value, cursor->word->str);
        parameter->value.line = cursor->place.line;
        parameter->value.column = cursor->place.column;
    } else if (!g_str_equal(parameter->value.text, cursor->word->str)) {
        ggad_ma_warn_of_repeat(cursor, reader->diagnostics);
    }
}

static void read_declarations(Reader *reader)
{
    GgadMaCursor *cursor = &reader->cursor;
    while (!ggad_diagnostics_full(reader->diagnostics) && ggad_ma_next_key(cursor)) {
        if (ggad_ma_key_is(cursor, "components"))
            read_components(reader);
        else if (ggad_ma_key_is(cursor, "in") || ggad_ma_key_is(cursor, "out"))
            read_ports(reader, ggad_ma_key_is(cursor, "in") ? GGAD_INPUT : GGAD_OUTPUT);
        else if (ggad_ma_key_is(cursor, "var") || ggad_ma_key_is(cursor, "list"))
            read_parameter_names(reader, ggad_ma_key_is(cursor, "list"));
    }
}

static void report_no_component(Reader *reader, const char *name)
{
    GgadSuggestion near = {.wanted = name};
    GGAD_EACH(const GgadElement, component, reader->coupled->components)
        ggad_suggestion_offer(&near, component->name);
    g_autofree char *mend = ggad_mend(near.best, _("write port@component, and list the component under 'components'"));
    ggad_error(reader->diagnostics, reader->cursor.place, _("[%s] has no component '%s'; %s"), reader->coupled->name,
               name, mend);
}

/* Links mostly follow the order of the components, and a look next door spares a large table's cache misses. */
static const GgadElement *find_component(Reader *reader, const char *name)
{
    const GPtrArray *components = reader->coupled->components;
    for (guint i = reader->nearby; i < MIN(reader->nearby + 2, components->len); i++) {
        const GgadElement *component = g_ptr_array_index(components, i);
        if (g_str_equal(component->name, name)) {
            reader->nearby = i;
            return component;
        }
    }
    return find(reader->components, name);
}

static bool read_endpoint(Reader *reader, char *port, GgadEndpoint *endpoint, char **copy)
{
    char *owner = strchr(port, '@');
    if (owner == port || (owner && owner[1] == '\0')) {
        ggad_error(reader->diagnostics, reader->cursor.place,
                   _("'%s' is incomplete; write port@component with no blanks"), port);
        return false;
    }
    if (owner)
        *owner++ = '\0';
    const GgadElement *component = owner ? find_component(reader, owner) : NULL;
    if (owner && !component && (*copy = g_strdup(ggad_ma_cut_brackets(owner))))
        component = find_component(reader, owner);
    if (owner && !component && strchr(owner, '[') && !strchr(owner, ']')) {
        ggad_error(reader->diagnostics, reader->cursor.place,
                   _("'%s' has no ']' on its line; close the bracket, and write mod(a, b) for a remainder, since '%%' "
                     "starts a comment"),
                   owner);
        return false;
    }
    if (owner && !component && !ggad_name_equal(owner, reader->coupled->name)) {
        report_no_component(reader, owner);
        return false;
    }
    ggad_endpoint_set(endpoint, component ? component->id : GGAD_NO_ID, port);
    return true;
}

static void read_links(Reader *reader)
{
    for (char *word; (word = next_name(reader));) {
        const GgadPlace place = reader->cursor.place;
        GgadLink *link = add_element(reader, GGAD_ELEMENT_LINK, NULL, place);
        bool whole = read_endpoint(reader, word, &link->from, &link->from_copy);
        if ((word = next_name(reader)))
            whole &= read_endpoint(reader, word, &link->to, &link->to_copy);
        else if (whole)
            ggad_error(reader->diagnostics, place,
                       _("this link has only one end; write 'link : port@component port@component'"));
        ggad_comment_join(&link->element.comment, ggad_ma_take_comment(&reader->cursor));
        if (!whole || !word || (reader->links && g_hash_table_contains(reader->links, link)))
            g_ptr_array_set_size(reader->coupled->links, (gint)reader->coupled->links->len - 1);
        else if (reader->links)
            g_hash_table_add(reader->links, link);
    }
}

void ggad_ma_read_coupled(GgadProject *project, GgadDefinition *coupled, const GgadMaText *text,
                          const GgadMaSection *section, const GgadMaResolver *resolver, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    g_autoptr(GHashTable) components = g_hash_table_new(element_hash, element_equal);
    g_autoptr(GHashTable) inputs = g_hash_table_new(element_hash, element_equal);
    g_autoptr(GHashTable) outputs = g_hash_table_new(element_hash, element_equal);
    g_autoptr(GHashTable) links =
        ggad_ma_section_next_part(section) ? g_hash_table_new(ggad_link_hash, ggad_link_equal) : NULL;
    Reader reader = {project,
                     coupled,
                     text,
                     resolver,
                     found,
                     .components = components,
                     .ports = {inputs, outputs},
                     .links = links,
                     .arrays = {text, section}};
    ggad_ma_cursor_init(&reader.cursor, text);
    ggad_ma_cursor_init(&reader.settings, text);
    coupled->line = ggad_ma_section_line(section);
    coupled->comment = ggad_ma_section_comment(section);

    ggad_ma_warn_of_keyless(&reader.cursor, section, found);
    /* Links may be written before their components. */
    ggad_ma_cursor_start(&reader.cursor, section);
    read_declarations(&reader);
    for (ggad_ma_cursor_start(&reader.cursor, section); ggad_ma_next_key(&reader.cursor);)
        if (ggad_ma_key_is(&reader.cursor, "link"))
            read_links(&reader);
        else if (!is_key(reader.cursor.key->str))
            read_parameter_value(&reader, ggad_name_equal(ggad_ma_section_name(section), "top"));

    ggad_ma_arrays_clear(&reader.arrays);
    ggad_ma_cursor_clear(&reader.cursor);
    ggad_ma_cursor_clear(&reader.settings);
    ggad_diagnostics_sort(found);
    ggad_diagnostics_merge(diagnostics, found);
}
