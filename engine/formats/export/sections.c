/* Writes the arranged instances as the sections of a .ma. */
#include "engine/formats/export/exporter.h"

#include "engine/formats/cells/ma-space.h"
#include "engine/formats/ma/coupled.h"

typedef struct {
    const GgadExporter *exporter;
    const char *stem;
} SpaceFiles;

static const char *name_rules(gpointer data, const GgadRuleSet *set)
{
    return ggad_export_section_name(((const SpaceFiles *)data)->exporter, set->name);
}

static const char *add_space_file(gpointer data, const char *extension, char *contents)
{
    const SpaceFiles *space = data;
    g_autofree char *name = g_strconcat(space->stem, extension, NULL);
    return ggad_export_file_add(space->exporter->files, name, contents)->name;
}

void ggad_export_space(const GgadExporter *exporter, GString *out, const GgadDefinition *space, const char *name)
{
    SpaceFiles files = {exporter, ggad_export_file_stem(exporter, name)};
    ggad_ma_write_space(out, space, name, &(GgadSpaceNaming){name_rules, add_space_file, &files});
}

static const char *port_name(const GgadExportNode *node, GgadDirection direction, guint32 port)
{
    return g_ptr_array_index(node->part->ports[direction].written, port);
}

static void add_ports(GgadDefinition *section, const GgadExportNode *node)
{
    g_autoptr(GHashTable) comments = g_hash_table_new(g_str_hash, g_str_equal);
    for (GgadDirection direction = GGAD_INPUT; direction <= GGAD_OUTPUT; direction++) {
        GGAD_EACH(const GgadPort, port, node->part->coupled->ports)
            if (port->direction == direction)
                g_hash_table_insert(comments, port->element.name, port->element.comment);
        const GPtrArray *names = node->part->ports[direction].names;
        for (guint32 i = 0; i < names->len; i++) {
            GgadPort *port = ggad_definition_append(
                section, ggad_element_new(GGAD_ELEMENT_PORT, GGAD_NO_ID, port_name(node, direction, i)));
            port->direction = direction;
            ggad_string_set(&port->element.comment, g_hash_table_lookup(comments, names->pdata[i]));
        }
    }
}

/* CD++ serves a port's links from the last to the first. They share the lowest id among them, so that sorting by id
 * keeps them together and otherwise gives the model's own order. */
static void add_links(GgadDefinition *section, const GgadExportNode *node, const GgadExportNode *source,
                      GgadDirection direction)
{
    for (guint32 port = 0; port < source->fans[direction]->len; port++) {
        const GArray *fan = ggad_export_node_fan(source, direction, port);
        GgadId id = G_MAXUINT32;
        GGAD_EACH_IN(const GgadExportTarget, target, fan)
            id = MIN(id, target->link->element.id);
        for (guint i = fan->len; i-- > 0;) {
            const GgadExportTarget *target = &g_array_index(fan, GgadExportTarget, i);
            const bool outward = target->node == node;
            GgadLink *link = ggad_definition_append(section, ggad_element_new(GGAD_ELEMENT_LINK, id, NULL));
            ggad_string_set(&link->element.comment, target->link->element.comment);
            ggad_endpoint_set(&link->from, source == node ? GGAD_NO_ID : source->rank,
                              port_name(source, direction, port));
            ggad_endpoint_set(&link->to, outward ? GGAD_NO_ID : target->node->rank,
                              port_name(target->node, outward ? GGAD_OUTPUT : GGAD_INPUT, target->port));
        }
    }
}

static int by_id(gconstpointer a, gconstpointer b)
{
    const GgadId left = (*(const GgadElement *const *)a)->id, right = (*(const GgadElement *const *)b)->id;
    return (left > right) - (left < right);
}

static void write_coupled(const GgadExporter *exporter, GString *out, const GgadExportNode *node)
{
    g_autoptr(GgadDefinition) section = ggad_definition_new(GGAD_DEFINITION_COUPLED, GGAD_NO_ID, node->name);
    ggad_string_set(&section->comment, node->part->coupled->comment);
    add_ports(section, node);
    add_links(section, node, node, GGAD_INPUT);
    GGAD_EACH(const GgadExportNode, member, node->members) {
        GgadComponent *component =
            ggad_definition_append(section, ggad_element_new(GGAD_ELEMENT_COMPONENT, member->rank, member->name));
        ggad_string_set(&component->class_name, member->part->class_name);
        ggad_string_set(&component->element.comment, member->component ? member->component->element.comment : NULL);
        add_links(section, node, member, GGAD_OUTPUT);
    }
    g_ptr_array_sort(section->links, by_id);
    ggad_ma_write_coupled(out, exporter->definitions, section, node->name);
}

char *ggad_export_sections(const GgadExporter *exporter)
{
    GString *out = g_string_new(NULL);
    g_autoptr(GPtrArray) nodes = g_ptr_array_new();
    g_ptr_array_add(nodes, g_ptr_array_index(exporter->nodes, 0));
    for (guint i = 0; i < nodes->len; i++) {
        const GgadExportNode *node = g_ptr_array_index(nodes, i);
        const char *keys = node->part->keys;
        if (node->part->class_name && (!keys || !*keys))
            continue;
        g_string_append(out, i > 0 ? "\n" : "");
        if (keys) {
            g_string_append_printf(out, "[%s]\n%s", node->name, keys);
        } else if (node->part->space) {
            ggad_export_space(exporter, out, node->part->space, node->name);
        } else {
            write_coupled(exporter, out, node);
            g_ptr_array_extend(nodes, node->members, NULL, NULL);
        }
    }
    return g_string_free(out, FALSE);
}
