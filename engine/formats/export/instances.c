/* Expands shared definitions into a tree of instances. */
#include "engine/formats/export/exporter.h"

#include <glib/gi18n-lib.h>

#include "engine/model/limits.h"

#define MAX_CHECKED_INSTANCES 20000U

/* `counts` remembers each coupled part's. Stops counting above `limit`. */
static guint count_instances(const GgadExportPart *part, guint limit, GHashTable *counts)
{
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, part));
    if (count > 0 || !part->coupled)
        return MAX(count, 1);
    count = 1;
    GGAD_EACH(const GgadExportPart, child, part->children)
        count += count <= limit ? count_instances(child, limit, counts) : 0;
    count = MIN(count, limit + 1);
    g_hash_table_insert(counts, (gpointer)part, GUINT_TO_POINTER(count));
    return count;
}

static GgadExportNode *expand(const GgadExporter *exporter, const GgadExportPart *part, GgadExportNode *parent)
{
    GgadExportNode *node = ggad_exporter_new_node(exporter, part, parent);
    if (!part->coupled)
        return node;
    node->children = g_ptr_array_new();
    node->members = g_ptr_array_new();
    for (guint32 i = 0; i < part->children->len; i++) {
        GgadExportNode *child = expand(exporter, g_ptr_array_index(part->children, i), node);
        child->component = g_ptr_array_index(part->coupled->components, i);
        child->position = i;
        g_ptr_array_add(node->children, child);
    }
    return node;
}

bool ggad_export_instances(GgadExporter *exporter, const GgadExportPart *top)
{
    const guint limit = exporter->files ? GGAD_MAX_INSTANCES : MAX_CHECKED_INSTANCES;
    g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);
    if (count_instances(top, limit, counts) > limit) {
        ggad_error(exporter->files ? exporter->diagnostics : NULL, ggad_place_of(top->coupled, NULL),
                   _("'%s' contains more than the limit of %u instances, counting all levels; use fewer components"),
                   top->coupled->name, limit);
        return false;
    }
    expand(exporter, top, NULL);
    return true;
}
