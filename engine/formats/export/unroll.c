/* CD++ has no arrays, parameters or functions, so the export is made from the expanded project. */
#include "engine/formats/export/exporter.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/expand.h"

/* Links from all copies to all copies are n² in CD++. A check runs after every edit, so it writes out fewer. */
#define MAX_UNROLLED_LINKS 1000000U
#define MAX_CHECKED_LINKS 20000U

/* `heights` has, for each model seen, the levels inside it plus 1. A model that contains itself has no end of them. */
static guint height_of(GHashTable *definitions, const GgadDefinition *model, guint depth, GHashTable *heights)
{
    guint height = GPOINTER_TO_UINT(g_hash_table_lookup(heights, model));
    if (height > 0 || depth > GGAD_MAX_MODEL_DEPTH)
        return height > 0 ? height : depth;
    height = 1;
    GGAD_EACH(const GgadComponent, component, model->components) {
        const GgadDefinition *inner = g_hash_table_lookup(definitions, GUINT_TO_POINTER(component->definition));
        const guint below =
            inner && height <= GGAD_MAX_MODEL_DEPTH ? height_of(definitions, inner, depth + 1, heights) : 0;
        height = MAX(height, below + 1);
    }
    g_hash_table_insert(heights, (gpointer)model, GUINT_TO_POINTER(height));
    return height;
}

/* How many links stand for those that end at every copy. Sets `*largest` to the place of one that adds most. */
static guint64 count_links_to_copies(const GgadProject *expanded, GgadPlace *largest)
{
    guint64 count = 0;
    guint32 most = 0;
    GGAD_EACH(const GgadDefinition, model, expanded->definitions) {
        g_autoptr(GHashTable) components = NULL;
        GGAD_EACH(const GgadLink, link, model->links) {
            if (!link->to_every_copy)
                continue;
            components = components ? components : ggad_definition_index(model, GGAD_ELEMENT_COMPONENT);
            const GgadComponent *first = g_hash_table_lookup(components, GUINT_TO_POINTER(link->to.component));
            const guint32 copies = first ? first->copy_count : 0;
            count += copies;
            if (copies > most || (copies == most && link->from.component == link->to.component))
                *largest = ggad_place_of(model, &link->element);
            most = MAX(most, copies);
        }
    }
    return count;
}

static void mention_parameters(const GgadExporter *exporter, const GgadDefinition *root)
{
    g_autoptr(GPtrArray) used = ggad_project_used_definitions(exporter->project, root->id);
    GGAD_EACH(const GgadDefinition, model, used)
        if (model->kind == GGAD_DEFINITION_COUPLED && model->variables->len > 0)
            ggad_note(exporter->diagnostics, ggad_place_of(model, NULL),
                      _("CD++ has no parameters, so those of '%s' are written as their values; to change them, export "
                        "again"),
                      model->name);
}

const GgadDefinition *ggad_export_unroll(GgadExporter *exporter, const GgadDefinition *root)
{
    g_autoptr(GHashTable) heights = g_hash_table_new(NULL, NULL);
    /* The next step reports a model that is nested too deeply. */
    if (!ggad_needs_expansion(exporter->project, root->id) ||
        height_of(exporter->definitions, root, 0, heights) > GGAD_MAX_MODEL_DEPTH + 2)
        return root;
    exporter->lowering->simplified = true;
    mention_parameters(exporter, root);

    /* Validation reports the same errors, and a check goes on with the model as it is drawn. */
    GgadDiagnostics *diagnostics = exporter->files ? exporter->diagnostics : NULL;
    g_autoptr(GgadProject) expanded = ggad_expand(exporter->project, root->id, NULL, diagnostics);
    GgadPlace largest = {0};
    const guint64 links = expanded ? count_links_to_copies(expanded, &largest) : 0;
    exporter->links_are_whole = expanded && links <= (exporter->files ? MAX_UNROLLED_LINKS : MAX_CHECKED_LINKS);
    if (links > MAX_UNROLLED_LINKS) {
        exporter->lowering->extended = true;
        ggad_warn(exporter->diagnostics, largest,
                  _("CD++ needs a link for each pair of copies, which is more than the limit of %u links here; use "
                    "fewer copies"),
                  MAX_UNROLLED_LINKS);
    } else if (links > 0 && exporter->links_are_whole) {
        ggad_project_free(expanded);
        expanded = ggad_expand(exporter->project, root->id, &(GgadExpandOptions){.link_each_copy = true}, diagnostics);
    }
    if (!expanded)
        return exporter->files ? NULL : root;

    root = ggad_project_definition(expanded, expanded->top);
    expanded->top = exporter->project->top;
    ggad_project_free(exporter->project);
    exporter->project = g_steal_pointer(&expanded);
    g_hash_table_unref(exporter->definitions);
    exporter->definitions = ggad_project_index(exporter->project);
    return root;
}
