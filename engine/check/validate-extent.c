#include "engine/check/validate-parts.h"

#include <glib/gi18n-lib.h>

#include "engine/model/limits.h"

/* What a definition comes to once expanded, worked out without expanding it. */
typedef struct {
    bool done;
    guint depth;
    guint64 instances, variables, cell_values;
} Extent;

typedef struct {
    GHashTable *definitions, *extents;
    GgadDiagnostics *diagnostics;
} Measure;

static bool within_limits(const Measure *measure, const GgadDefinition *definition, const Extent *extent)
{
    const GgadPlace place = ggad_place_of(definition, NULL);
    if (extent->depth > GGAD_MAX_MODEL_DEPTH)
        ggad_error(measure->diagnostics, place,
                   _("models are nested deeper than the limit of %u levels; use fewer levels"), GGAD_MAX_MODEL_DEPTH);
    else if (extent->instances > GGAD_MAX_INSTANCES)
        ggad_error(measure->diagnostics, place,
                   _("'%s' contains more than the limit of %u instances, counting all levels; use fewer components"),
                   definition->name, GGAD_MAX_INSTANCES);
    else if (extent->variables > GGAD_MAX_VARIABLES)
        ggad_error(
            measure->diagnostics, place,
            _("'%s' contains more than the limit of %u ports and variables, counting all levels; use fewer components"),
            definition->name, GGAD_MAX_VARIABLES);
    else if (extent->cell_values > GGAD_MAX_CELL_VALUES && !definition->space)
        ggad_error(measure->diagnostics, place, _("'%s' has more than the limit of %u cell values; make it smaller"),
                   definition->name, GGAD_MAX_CELL_VALUES);
    else
        return true;
    return false;
}

/* NULL after an error. */
static const Extent *extent_of(const Measure *measure, const GgadDefinition *definition, guint level)
{
    Extent *extent = g_new(Extent, 1);
    *extent = (Extent){.depth = level > GGAD_MAX_MODEL_DEPTH ? level : 0,
                       .instances = 1,
                       .variables = definition->variables->len + definition->ports->len};
    if (definition->space)
        extent->cell_values = (guint64)ggad_size_count(&definition->space->size) * definition->space->layers->len;
    g_hash_table_insert(measure->extents, (gpointer)definition, extent);
    GGAD_EACH(const GgadComponent, component, definition->components) {
        if (!within_limits(measure, definition, extent))
            return NULL;
        const GgadDefinition *child =
            g_hash_table_lookup(measure->definitions, GUINT_TO_POINTER(component->definition));
        const Extent *inner = child ? g_hash_table_lookup(measure->extents, child) : &(const Extent){true, 0, 1, 0};
        if (inner && !inner->done) {
            ggad_error(measure->diagnostics, ggad_place_of(definition, &component->element),
                       _("'%s' contains itself; remove it from these components"), child->name);
            return NULL;
        }
        if (!inner && !(inner = extent_of(measure, child, level + 1)))
            return NULL;
        extent->depth = MAX(extent->depth, inner->depth + 1);
        extent->instances += inner->instances;
        extent->variables += inner->variables;
        extent->cell_values += inner->cell_values;
    }
    extent->done = true;
    return within_limits(measure, definition, extent) ? extent : NULL;
}

bool ggad_validate_extents(const GPtrArray *used, GHashTable *definitions, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) extents = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    const Measure measure = {definitions, extents, diagnostics};
    GGAD_EACH(const GgadDefinition, definition, used)
        if (!g_hash_table_contains(extents, definition) && !extent_of(&measure, definition, 0))
            return false;
    return true;
}
