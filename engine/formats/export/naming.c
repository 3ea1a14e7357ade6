/* Names that CD++ can read and tell apart. It finds a link's component by name in the whole model, and a port by name
 * whatever its direction. */
#include "engine/formats/export/exporter.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/lower/cdpp-limits.h"
#include "engine/model/names.h"

/* Short enough for a path on Windows. */
#define MAX_FILE_STEM 56
/* Room for the number that makes a name unique. */
#define SUFFIX_ROOM 12

static const char *numbered(const GgadExporter *exporter, const char *stem, GgadNameTest taken, GHashTable *names)
{
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(exporter->numbers, stem));
    const char *name = ggad_exporter_keep(exporter, ggad_name_numbered_on(stem, &number, taken, names));
    if (number > 0)
        g_hash_table_insert(exporter->numbers, g_string_chunk_insert_const(exporter->strings, stem),
                            GUINT_TO_POINTER(number));
    g_hash_table_add(names, (gpointer)name);
    return name;
}

static bool name_is_taken(const char *name, gconstpointer names)
{
    return g_hash_table_contains((GHashTable *)names, name);
}

static bool stem_is_taken(const char *stem, gconstpointer stems)
{
    /* Windows, where CD++ runs, can have no file of these names. */
    static const char *const devices[] = {"aux", "con", "nul", "prn"};
    const bool port =
        (g_str_has_prefix(stem, "com") || g_str_has_prefix(stem, "lpt")) && g_ascii_isdigit(stem[3]) && !stem[4];
    return port || ggad_name_is_among(stem, devices, G_N_ELEMENTS(devices)) || name_is_taken(stem, stems);
}

/* CD++ puts a file's name in lower case before it looks for the file, and knows the case only of ASCII. */
const char *ggad_export_file_stem(const GgadExporter *exporter, const char *wanted)
{
    g_autofree char *valid = g_utf8_make_valid(wanted, -1);
    g_autofree char *ascii = g_str_to_ascii(valid, "C");
    g_autofree char *safe = ggad_name_sanitize(ascii);
    g_autofree char *stem = g_ascii_strdown(safe, (gssize)MIN(strlen(safe), MAX_FILE_STEM));
    return numbered(exporter, stem, stem_is_taken, exporter->file_stems);
}

/* A bracket in a link would name a cell. */
static char *readable_word(const char *name)
{
    char *word = strpbrk(name, "()") ? ggad_name_sanitize(name) : ggad_name_as_word(name);
    if (strlen(word) > GGAD_CDPP_LONGEST_NAME)
        *g_utf8_find_prev_char(word, word + GGAD_CDPP_LONGEST_NAME - SUFFIX_ROOM + 1) = '\0';
    return word;
}

static bool is_readable(const char *name)
{
    g_autofree char *word = readable_word(name);
    return g_str_equal(word, name);
}

const char *ggad_export_section_name(const GgadExporter *exporter, const char *wanted)
{
    g_autofree char *word = readable_word(wanted);
    return numbered(exporter, word, name_is_taken, exporter->names);
}

static const char *new_port_name(const GgadExporter *exporter, GHashTable *taken, const char *name, const char *suffix)
{
    g_autofree char *word = readable_word(name);
    g_autofree char *marked = g_strconcat(word, name_is_taken(word, taken) ? suffix : "", NULL);
    g_autofree char *stem = readable_word(marked);
    const char *spelling = ggad_exporter_keep(exporter, ggad_name_not_in(stem, taken));
    g_hash_table_add(taken, (gpointer)spelling);
    return spelling;
}

void ggad_export_name_ports(const GgadExporter *exporter, GgadExportPart *part, const GgadDefinition *owner)
{
    /* Outputs choose first, since their names are those of the results. */
    static const GgadDirection directions[] = {GGAD_OUTPUT, GGAD_INPUT};
    g_autoptr(GHashTable) taken = ggad_name_table_new();
    for (gsize i = 0; i < G_N_ELEMENTS(directions); i++) {
        const GgadPartPorts *ports = &part->ports[directions[i]];
        for (guint port = 0; port < ports->names->len; port++) {
            char *name = g_ptr_array_index(ports->names, port);
            /* A class that was compiled into CD++ has the ports that it has. */
            const bool is_free = part->class_name || !name_is_taken(name, taken);
            if (!ports->written->pdata[port] && is_readable(name) && is_free)
                ports->written->pdata[port] = name;
            if (ports->written->pdata[port])
                g_hash_table_add(taken, ports->written->pdata[port]);
        }
    }
    for (gsize i = 0; i < G_N_ELEMENTS(directions); i++) {
        const GgadPartPorts *ports = &part->ports[directions[i]];
        for (guint port = 0; port < ports->names->len; port++) {
            if (ports->written->pdata[port])
                continue;
            const char *name = g_ptr_array_index(ports->names, port);
            const char *spelling = new_port_name(exporter, taken, name, directions[i] == GGAD_INPUT ? "_in" : "_out");
            ports->written->pdata[port] = (gpointer)spelling;
            if (owner)
                ggad_note(exporter->diagnostics, ggad_place_of(owner, NULL),
                          _("the port '%s' of '%s' is exported as '%s', since CD++ needs a short, plain name that no "
                            "other port of the model has"),
                          name, owner->name, spelling);
        }
    }
}

char *ggad_export_plain_name(const GgadComponent *component)
{
    guint32 copy = 0;
    g_autofree char *array = component->copy_count > 0 ? ggad_name_split_copy(component->element.name, &copy) : NULL;
    return array ? g_strdup_printf("%s_%u", array, copy) : g_strdup(component->element.name);
}

static bool is_inside_a_copy(const GgadExportNode *node)
{
    for (node = node->parent; node->component; node = node->parent)
        if (node->component->copy_count > 0)
            return true;
    return false;
}

static void rename_instance(const GgadExporter *exporter, GgadExportNode *node)
{
    const GgadComponent *component = node->component, *around = node->parent->component;
    g_autofree char *name = ggad_export_plain_name(component);
    const bool clashes = around && is_readable(name) && name_is_taken(name, exporter->names);
    g_autofree char *outer = clashes ? ggad_export_plain_name(around) : NULL;
    g_autofree char *wanted =
        clashes ? g_strconcat(node->parent->name ? node->parent->name : outer, "_", name, NULL) : g_strdup(name);
    node->name = ggad_export_section_name(exporter, wanted);
    /* One note does for a whole array. */
    if (!ggad_diagnostics_have_room(exporter->diagnostics) || component->copy > 0 || is_inside_a_copy(node))
        return;
    if (component->copy_count > 0)
        ggad_note(exporter->diagnostics, ggad_export_node_place(node),
                  _("CD++ has no arrays, so '%s' is exported as '%s', and the other copies likewise; with a seed, a "
                    "new name gives other random numbers"),
                  component->element.name, node->name);
    else
        ggad_note(exporter->diagnostics, ggad_export_node_place(node),
                  _("'%s' is exported as '%s', since CD++ needs a short, plain name that no other instance has"), name,
                  node->name);
}

void ggad_export_name_instances(const GgadExporter *exporter)
{
    GgadExportNode *top = g_ptr_array_index(exporter->nodes, 0);
    top->name = "top";
    g_hash_table_add(exporter->names, (gpointer)top->name);

    /* Of the instances that share a name, the outermost keeps it. */
    g_autoptr(GPtrArray) outermost_first = g_ptr_array_copy(top->children, NULL, NULL);
    for (guint i = 0; i < outermost_first->len; i++) {
        GgadExportNode *node = g_ptr_array_index(outermost_first, i);
        const char *name = node->component->element.name;
        if (!node->dissolved && node->component->copy_count == 0 && is_readable(name) &&
            g_hash_table_add(exporter->names, (gpointer)name))
            node->name = name;
        if (node->children)
            g_ptr_array_extend(outermost_first, node->children, NULL, NULL);
    }
    GGAD_EACH(GgadExportNode, node, outermost_first)
        if (!node->dissolved && !node->name)
            rename_instance(exporter, node);
    GGAD_EACH(GgadExportNode, node, top->members)
        if (!node->component)
            node->name = ggad_export_section_name(exporter, "relay");
}
