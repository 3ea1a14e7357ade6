/* Makes and frees what an export is built of. */
#include "engine/formats/export/exporter.h"

#include "engine/model/limits.h"
#include "engine/model/names.h"

/* A check runs after every edit, so it gives up on a very large model sooner than an export does. */
#define CHECK_EFFORT 1000000U
#define EXPORT_EFFORT (10 * (guint64)GGAD_MAX_ROUTES)

static void free_array(gpointer array)
{
    if (array)
        g_array_unref(array);
}

static void part_free(gpointer data)
{
    GgadExportPart *part = data;
    for (gsize i = 0; i < G_N_ELEMENTS(part->ports); i++) {
        g_ptr_array_unref(part->ports[i].names);
        g_ptr_array_unref(part->ports[i].written);
        g_hash_table_unref(part->ports[i].positions);
    }
    g_clear_pointer(&part->space, ggad_definition_unref);
    g_clear_pointer(&part->children, g_ptr_array_unref);
    g_clear_pointer(&part->wires, g_hash_table_unref);
    g_ptr_array_unref(part->bursts);
    g_free(part);
}

static void node_free(gpointer data)
{
    GgadExportNode *node = data;
    g_clear_pointer(&node->children, g_ptr_array_unref);
    g_clear_pointer(&node->members, g_ptr_array_unref);
    for (gsize i = 0; i < G_N_ELEMENTS(node->fans); i++)
        g_ptr_array_unref(node->fans[i]);
    g_free(node);
}

void ggad_exporter_init(GgadExporter *exporter, const GgadProject *project, GPtrArray *files,
                        GgadDiagnostics *diagnostics)
{
    *exporter = (GgadExporter){.project = ggad_project_copy(project),
                               .diagnostics = diagnostics,
                               .files = files,
                               .lowering = g_memdup2(&(GgadLowerContext){project->registry}, sizeof(GgadLowerContext)),
                               .links_are_whole = true,
                               .definitions = ggad_project_index(project),
                               .parts = g_ptr_array_new_with_free_func(part_free),
                               .parts_by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                               .variants = g_hash_table_new(NULL, NULL),
                               .sources = g_hash_table_new(g_str_hash, g_str_equal),
                               .file_stems = ggad_name_table_new(),
                               .names = ggad_name_table_new(),
                               .numbers = ggad_name_table_new(),
                               .strings = g_string_chunk_new(4096),
                               .nodes = g_ptr_array_new_with_free_func(node_free),
                               .relays = g_ptr_array_new(),
                               .effort = files ? EXPORT_EFFORT : CHECK_EFFORT};
}

void ggad_exporter_clear(GgadExporter *exporter)
{
    g_ptr_array_unref(exporter->relays);
    g_ptr_array_unref(exporter->nodes);
    g_ptr_array_unref(exporter->parts);
    GHashTable *const tables[] = {exporter->definitions, exporter->parts_by_key, exporter->variants, exporter->sources,
                                  exporter->file_stems,  exporter->names,        exporter->numbers};
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++)
        g_hash_table_unref(tables[i]);
    g_free(exporter->lowering);
    ggad_word_numbers_free(exporter->words);
    g_string_chunk_free(exporter->strings);
    ggad_project_free(exporter->project);
}

GgadExportFile *ggad_export_file_add(GPtrArray *files, const char *name, char *contents)
{
    GgadExportFile *file = g_new(GgadExportFile, 1);
    *file = (GgadExportFile){g_strdup(name), contents};
    g_ptr_array_add(files, file);
    return file;
}

const char *ggad_exporter_keep(const GgadExporter *exporter, char *text)
{
    g_autofree char *owned = text;
    return g_string_chunk_insert_const(exporter->strings, owned);
}

bool ggad_exporter_spend(GgadExporter *exporter)
{
    exporter->effort -= exporter->effort > 0;
    return exporter->effort > 0;
}

GgadExportPart *ggad_exporter_new_part(const GgadExporter *exporter)
{
    GgadExportPart *part = g_new0(GgadExportPart, 1);
    for (gsize i = 0; i < G_N_ELEMENTS(part->ports); i++)
        part->ports[i] = (GgadPartPorts){g_ptr_array_new(), g_ptr_array_new(), ggad_name_table_new()};
    part->bursts = g_ptr_array_new_with_free_func(free_array);
    g_ptr_array_add(exporter->parts, part);
    return part;
}

guint32 ggad_export_part_port(GgadExportPart *part, GgadDirection direction, const char *name)
{
    const GgadPartPorts *ports = &part->ports[direction];
    const guint32 known = ggad_name_position(ports->positions, name);
    if (known != GGAD_NO_INDEX)
        return known;
    ggad_name_set_position(ports->positions, name, ports->names->len);
    g_ptr_array_add(ports->names, (gpointer)name);
    g_ptr_array_add(ports->written, NULL);
    return ports->names->len - 1;
}

static guint end_hash(gconstpointer data)
{
    const GgadWireEnd *end = data;
    return end->child * 40503U + end->port;
}

static gboolean end_equal(gconstpointer a, gconstpointer b)
{
    const GgadWireEnd *left = a, *right = b;
    return left->child == right->child && left->port == right->port;
}

const GArray *ggad_export_part_wires(const GgadExportPart *coupled, GgadWireEnd from)
{
    return coupled->wires ? g_hash_table_lookup(coupled->wires, &from) : NULL;
}

void ggad_export_part_add_wire(GgadExportPart *coupled, GgadWireEnd from, GgadWire wire)
{
    if (!coupled->wires)
        coupled->wires = g_hash_table_new_full(end_hash, end_equal, g_free, free_array);
    GArray *wires = g_hash_table_lookup(coupled->wires, &from);
    if (!wires) {
        wires = g_array_new(FALSE, FALSE, sizeof(GgadWire));
        g_hash_table_insert(coupled->wires, g_memdup2(&from, sizeof from), wires);
    }
    g_array_append_val(wires, wire);
}

GgadExportNode *ggad_exporter_new_node(const GgadExporter *exporter, const GgadExportPart *part, GgadExportNode *parent)
{
    GgadExportNode *node = g_new(GgadExportNode, 1);
    *node = (GgadExportNode){.part = part, .parent = parent, .rank = exporter->nodes->len + 1};
    for (gsize i = 0; i < G_N_ELEMENTS(node->fans); i++) {
        node->fans[i] = g_ptr_array_new_with_free_func(free_array);
        g_ptr_array_set_size(node->fans[i], (gint)part->ports[i].names->len);
    }
    g_ptr_array_add(exporter->nodes, node);
    return node;
}

GgadPlace ggad_export_node_place(const GgadExportNode *node)
{
    return node->component ? ggad_place_of(node->parent->part->coupled, &node->component->element)
                           : ggad_place_of((node->parent ? node->parent : node)->part->coupled, NULL);
}

GArray *ggad_export_node_fan(const GgadExportNode *node, GgadDirection direction, guint32 port)
{
    g_assert(port < node->fans[direction]->len);
    return g_ptr_array_index(node->fans[direction], port);
}
