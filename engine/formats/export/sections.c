/* In a .ma a component's name is also that of its section, and sections are global. So instances that share a name must
 * say the same thing, and a coupled model is written once for each name that its instances have. */
#include "engine/formats/export/sections.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/cdd.h"
#include "engine/formats/cells/ma-space.h"
#include "engine/formats/ev.h"
#include "engine/formats/label.h"
#include "engine/formats/lower/lower.h"
#include "engine/formats/ma/coupled.h"
#include "engine/formats/textfile.h"
#include "engine/model/names.h"

/* Well within every file system's 255 bytes, at four bytes a character. */
#define MAX_FILE_STEM 56

typedef struct {
    char *name;
    const GgadDefinition *nested; /* for a coupled model */
    char *body;                   /* otherwise its keys */
} Section;

typedef struct {
    const GgadProject *project;
    GPtrArray *files;
    bool strict;
    GgadDiagnostics *diagnostics;
    GPtrArray *sections;     /* Section, in the order written */
    GHashTable *by_name;     /* the same */
    GHashTable *user_names;  /* of all components, which a made-up name must avoid */
    GHashTable *names;       /* a component's id to the name that it is written with */
    GHashTable *sources;     /* a definition's id with instance values, or a .cdd's contents, to the file's name */
    GHashTable *file_stems;  /* those in use; Windows ignores case */
    GHashTable *lowered;     /* a definition's id to the table of its ports' new names */
    GHashTable *definitions; /* the project's index */
    GHashTable *numbers;     /* a name that clashed to the last number that it was given */
    GStringChunk *strings;
} Exporter;

static void section_free(gpointer data)
{
    Section *section = data;
    g_free(section->name);
    g_free(section->body);
    g_free(section);
}

static const char *keep(const Exporter *exporter, char *text)
{
    g_autofree char *owned = text;
    return g_string_chunk_insert_const(exporter->strings, owned);
}

static char *numbered(const Exporter *exporter, const char *stem, GgadNameTest taken)
{
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(exporter->numbers, stem));
    char *name = ggad_name_numbered_on(stem, &number, taken, exporter);
    if (number > 0)
        g_hash_table_insert(exporter->numbers, g_string_chunk_insert_const(exporter->strings, stem),
                            GUINT_TO_POINTER(number));
    return name;
}

static bool stem_is_taken(const char *stem, gconstpointer data)
{
    /* Windows, where CD++ runs, can have no file of these names. */
    static const char *const devices[] = {"aux", "con", "nul", "prn"};
    const bool port = (g_ascii_strncasecmp(stem, "com", 3) == 0 || g_ascii_strncasecmp(stem, "lpt", 3) == 0) &&
                      g_ascii_isdigit(stem[3]) && !stem[4];
    return port || ggad_name_is_among(stem, devices, G_N_ELEMENTS(devices)) ||
           g_hash_table_contains(((const Exporter *)data)->file_stems, stem);
}

static const char *new_file_stem(const Exporter *exporter, const char *wanted)
{
    g_autofree char *safe = ggad_name_sanitize(wanted);
    g_autofree char *brief = g_utf8_substring(safe, 0, MIN(g_utf8_strlen(safe, -1), MAX_FILE_STEM));
    const char *stem = keep(exporter, numbered(exporter, brief, stem_is_taken));
    g_hash_table_add(exporter->file_stems, (gpointer)stem);
    return stem;
}

static const char *add_source_file(const Exporter *exporter, const GgadDefinition *lowered, const char *wanted)
{
    g_autofree char *contents = ggad_cdd_write(lowered, GGAD_CDD_FOR_ORIGINAL);
    const char *known = g_hash_table_lookup(exporter->sources, contents);
    if (known)
        return known;
    g_autofree char *name = g_strconcat(new_file_stem(exporter, wanted), ".cdd", NULL);
    const GgadExportFile *file = ggad_export_file_add(exporter->files, name, g_steal_pointer(&contents));
    g_hash_table_insert(exporter->sources, file->contents, file->name);
    return file->name;
}

static char *script_body(const Exporter *exporter, const GgadDefinition *atomic, const GgadComponent *component)
{
    g_autoptr(GString) key = g_string_new(NULL);
    g_string_printf(key, "%u", atomic->id);
    GGAD_EACH(const GgadParameter, value, component->parameters)
        g_string_append_printf(key, " %s=%s", value->name, value->value);
    const char *file = g_hash_table_lookup(exporter->sources, key->str);
    if (!file) {
        const bool tuned = component->parameters && component->parameters->len > 0;
        g_autoptr(GgadDefinition) lowered = ggad_lower(atomic, exporter->project->registry, tuned ? component : NULL,
                                                       exporter->strict, exporter->diagnostics);
        g_autofree char *stem = g_strconcat(atomic->name, tuned ? "_" : NULL, component->element.name, NULL);
        file = lowered ? add_source_file(exporter, lowered, stem) : "";
        g_hash_table_insert(exporter->sources, g_string_chunk_insert(exporter->strings, key->str), (gpointer)file);
        if (lowered)
            g_hash_table_insert(exporter->lowered, GUINT_TO_POINTER(atomic->id), ggad_lowered_ports(atomic, lowered));
    }
    return g_strdup_printf("source : %s\n", file);
}

static void report_extension(const Exporter *exporter, GgadPlace place, const char *what)
{
    ggad_report(exporter->diagnostics, exporter->strict ? GGAD_SEVERITY_ERROR : GGAD_SEVERITY_WARNING, place, "%s",
                what);
}

static const char *clock_text(const Exporter *exporter, GgadTime time, GgadPlace place)
{
    if (time != GGAD_TIME_INFINITE && time % GGAD_MILLISECOND != 0)
        report_extension(exporter, place, _("CD++ cannot read a time finer than a millisecond; round it"));
    return keep(exporter, g_strdup(ggad_time_text(time).text));
}

/* Whether a .ma would give the value back, and not take a part of it for a comment, a key or a section. */
static bool reads_back(const char *value)
{
    g_autoptr(GgadMaText) text = ggad_ma_text_new(g_strconcat("[s]\nkey : ", value, NULL), NULL, NULL);
    g_auto(GgadMaCursor) cursor;
    ggad_ma_cursor_init(&cursor, text);
    ggad_ma_find_key(&cursor, ggad_ma_section(text, "s"), "key");
    ggad_ma_rest(&cursor);
    return g_str_equal(cursor.word->str, value);
}

static char *class_body(const Exporter *exporter, const GgadDefinition *parent, const GgadComponent *component)
{
    const GgadPlace place = ggad_place_of(parent, &component->element);
    const GgadClass *class =
        component->class_name ? ggad_registry_class(exporter->project->registry, component->class_name) : NULL;
    if (class && class->id == GGAD_CLASS_PLUGIN)
        report_extension(
            exporter, place,
            keep(exporter,
                 g_strdup_printf(_("the class '%s' comes from a plug-in; CD++ needs a class of that name compiled in"),
                                 class->name)));
    GString *body = g_string_new(NULL);
    GGAD_EACH(const GgadParameter, parameter, component->parameters) {
        const GgadClassParameter *known = class ? ggad_class_parameter(class, parameter->name) : NULL;
        const char *value = keep(exporter, ggad_text_one_line(parameter->value));
        GgadTime time;
        if (known && known->type == GGAD_PARAMETER_TIME && ggad_time_parse(value, &time) == GGAD_TIME_OK)
            value = clock_text(exporter, time, place);
        if (strpbrk(value, "%#[:") && !reads_back(value))
            ggad_error(exporter->diagnostics, place,
                       _("a .ma cannot hold '%s' as the value of '%s'; write it without %%, #, [ or :"), value,
                       parameter->name);
        g_string_append_printf(body, "%s : %s\n", keep(exporter, ggad_name_as_word(parameter->name)), value);
    }
    return g_string_free(body, FALSE);
}

static bool name_is_taken(const char *name, gconstpointer data)
{
    const Exporter *exporter = data;
    return g_hash_table_contains(exporter->by_name, name) || g_hash_table_contains(exporter->user_names, name);
}

/* Takes `body`. */
static Section *add_section(const Exporter *exporter, const char *name, const GgadDefinition *nested, char *body)
{
    Section *section = g_new(Section, 1);
    *section = (Section){g_strdup(name), nested, body};
    g_ptr_array_add(exporter->sections, section);
    g_hash_table_insert(exporter->by_name, section->name, section);
    return section;
}

static void name_component(const Exporter *exporter, const GgadDefinition *parent, const GgadComponent *component)
{
    const GgadDefinition *definition =
        g_hash_table_lookup(exporter->definitions, GUINT_TO_POINTER(component->definition));
    const GgadDefinition *nested = definition && definition->kind != GGAD_DEFINITION_ATOMIC ? definition : NULL;
    g_autofree char *body = nested       ? NULL
                            : definition ? script_body(exporter, definition, component)
                                         : class_body(exporter, parent, component);
    g_autofree char *name = ggad_name_as_word(component->element.name);
    const Section *section = g_hash_table_lookup(exporter->by_name, name);
    if (section && (section->nested != nested || g_strcmp0(section->body, body) != 0 ||
                    !g_str_equal(name, component->element.name))) {
        g_autofree char *clashing = g_steal_pointer(&name);
        name = numbered(exporter, clashing, name_is_taken);
        section = NULL;
    }
    if (!g_str_equal(name, component->element.name))
        ggad_warn(
            exporter->diagnostics, ggad_place_of(parent, &component->element),
            _("'%s' is exported as '%s', since a .ma gives each name one meaning; rename it to choose for yourself"),
            component->element.name, name);
    if (!section)
        add_section(exporter, name, nested, g_steal_pointer(&body));
    g_hash_table_insert(exporter->names, GUINT_TO_POINTER(component->element.id), g_steal_pointer(&name));
}

static const char *spell_component(gpointer data, const GgadComponent *component)
{
    return g_hash_table_lookup(((const Exporter *)data)->names, GUINT_TO_POINTER(component->element.id));
}

static const char *spell_port(gpointer data, const GgadComponent *component, const char *name)
{
    const Exporter *exporter = data;
    GHashTable *renamed =
        component ? g_hash_table_lookup(exporter->lowered, GUINT_TO_POINTER(component->definition)) : NULL;
    const char *new_name = renamed ? g_hash_table_lookup(renamed, name) : NULL;
    return new_name ? new_name : keep(exporter, ggad_name_as_word(name));
}

typedef struct {
    const Exporter *exporter;
    const char *stem; /* of the space's files, in lower case as CD++ looks for them */
} SpaceFiles;

/* The section stays empty here, since the space writes its rules itself. */
static const char *name_rules(gpointer data, const GgadRuleSet *set)
{
    const Exporter *exporter = ((const SpaceFiles *)data)->exporter;
    g_autofree char *word = ggad_name_as_word(set->name);
    g_autofree char *name = numbered(exporter, word, name_is_taken);
    return add_section(exporter, name, NULL, g_strdup(""))->name;
}

static const char *add_space_file(gpointer data, const char *extension, char *contents)
{
    const SpaceFiles *space = data;
    g_autofree char *name = g_strconcat(space->stem, extension, NULL);
    return ggad_export_file_add(space->exporter->files, name, contents)->name;
}

static void write_space(const Exporter *exporter, GString *out, const Section *section)
{
    SpaceFiles files = {exporter, new_file_stem(exporter, keep(exporter, ggad_name_fold(section->name)))};
    ggad_ma_write_space(out, section->nested, section->name, &(GgadSpaceNaming){name_rules, add_space_file, &files});
}

/* Two ports whose names are mended to the same word would become one. */
static void check_port_names(const Exporter *exporter, const GgadDefinition *definition)
{
    g_autoptr(GHashTable) inputs = ggad_name_table_new();
    g_autoptr(GHashTable) outputs = ggad_name_table_new();
    GGAD_EACH(const GgadPort, port, definition->ports) {
        const char *word = keep(exporter, ggad_name_as_word(port->element.name));
        if (!g_hash_table_add(port->direction == GGAD_INPUT ? inputs : outputs, (gpointer)word))
            ggad_error(exporter->diagnostics, ggad_place_of(definition, &port->element),
                       _("two ports of '%s' would be exported as '%s'; rename one"), definition->name, word);
    }
}

static char *write_sections(Exporter *exporter)
{
    const GgadMaSpelling spelling = {spell_component, spell_port, exporter};
    GString *out = g_string_new(NULL);
    /* The list grows as nested models are reached. */
    for (guint i = 0; i < exporter->sections->len; i++) {
        const Section *section = g_ptr_array_index(exporter->sections, i);
        if (!section->nested && !*section->body)
            continue;
        g_string_append(out, i > 0 ? "\n" : "");
        if (!section->nested) {
            g_string_append_printf(out, "[%s]\n%s", section->name, section->body);
            continue;
        }
        check_port_names(exporter, section->nested);
        if (section->nested->space) {
            write_space(exporter, out, section);
            continue;
        }
        GGAD_EACH(const GgadComponent, component, section->nested->components)
            if (!spell_component(exporter, component))
                name_component(exporter, section->nested, component);
        ggad_ma_write_coupled(out, exporter->definitions, section->nested, section->name, &spelling);
    }
    return g_string_free(out, FALSE);
}

/* CD++ runs only coupled models, so any other gets a top with the same ports. */
static const GgadDefinition *wrap(GgadProject *project, const GgadDefinition *inner)
{
    GgadDefinition *top = ggad_project_add_definition(project, GGAD_DEFINITION_COUPLED, "top");
    GgadComponent *component = ggad_project_add_element(project, top, GGAD_ELEMENT_COMPONENT, inner->name);
    component->definition = inner->id;
    GGAD_EACH(const GgadPort, port, inner->ports) {
        const bool inward = port->direction == GGAD_INPUT;
        GgadPort *outer = ggad_project_add_element(project, top, GGAD_ELEMENT_PORT, port->element.name);
        outer->direction = port->direction;
        GgadLink *link = ggad_project_add_element(project, top, GGAD_ELEMENT_LINK, NULL);
        ggad_endpoint_set(&link->from, inward ? GGAD_NO_ID : component->element.id, port->element.name);
        ggad_endpoint_set(&link->to, inward ? component->element.id : GGAD_NO_ID, port->element.name);
    }
    return top;
}

static void add_events(const Exporter *exporter, const char *name)
{
    const GgadScenario *scenario = ggad_project_scenario(exporter->project, exporter->project->scenario);
    if (!scenario || scenario->inputs->len == 0)
        return;
    for (guint i = 0; i < scenario->inputs->len; i++) {
        const GgadRow *row = &g_array_index(scenario->inputs, GgadRow, i);
        if (row->time % GGAD_MILLISECOND != 0)
            clock_text(exporter, row->time, ggad_place_in_file(scenario->file, row->line, 1));
    }
    g_autofree char *stem = ggad_file_stem(name);
    ggad_export_file_add(exporter->files, keep(exporter, g_strconcat(stem, ".ev", NULL)), ggad_ev_write(scenario));
}

void ggad_export_ma(GPtrArray *files, const GgadProject *project, const GgadDefinition *root, const char *name,
                    bool strict, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadProject) own = ggad_project_copy(project);
    const GgadDefinition *top = root->kind == GGAD_DEFINITION_COUPLED ? root : wrap(own, root);
    g_autoptr(GStringChunk) strings = g_string_chunk_new(4096);
    g_autoptr(GPtrArray) sections = g_ptr_array_new_with_free_func(section_free);
    g_autoptr(GHashTable) by_name = ggad_name_table_new();
    g_autoptr(GHashTable) user_names = ggad_name_table_new();
    g_autoptr(GHashTable) names = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GHashTable) sources = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) file_stems = ggad_name_table_new();
    g_autoptr(GHashTable) lowered = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref);
    g_autoptr(GHashTable) definitions = ggad_project_index(own);
    g_autoptr(GHashTable) numbers = ggad_name_table_new();
    Exporter exporter = {own,   files,   strict,     diagnostics, sections,    by_name, user_names,
                         names, sources, file_stems, lowered,     definitions, numbers, strings};
    GGAD_EACH(const GgadDefinition, definition, own->definitions)
        GGAD_EACH(const GgadElement, component, definition->components)
            g_hash_table_add(user_names, component->name);

    GgadExportFile *ma = ggad_export_file_add(files, name, NULL);
    add_section(&exporter, "top", top, NULL);
    ma->contents = write_sections(&exporter);
    if (root->id == project->top)
        add_events(&exporter, name);
}
