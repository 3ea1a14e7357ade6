#include "engine/check/validate.h"

#include <glib/gi18n-lib.h>

#include "engine/check/cells/check-space.h"
#include "engine/check/validate-parts.h"

static void validate_one(const GgadProject *project, GHashTable *definitions, const GgadDefinition *definition,
                         GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    if (definition->kind == GGAD_DEFINITION_ATOMIC)
        ggad_validate_atomic(project, definition, found);
    else if (definition->space)
        ggad_validate_space(definition, found);
    else
        ggad_validate_coupled(project, definitions, definition, found);
    ggad_diagnostics_sort(found);
    ggad_diagnostics_merge(diagnostics, found);
}

bool ggad_validate_definition(const GgadProject *project, const GgadDefinition *definition,
                              GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    g_autoptr(GHashTable) definitions = ggad_project_index(project);
    validate_one(project, definitions, definition, found);
    return ggad_diagnostics_merge(diagnostics, found);
}

static bool validate_expansion(const GPtrArray *tops, GHashTable *definitions, GgadDiagnostics *diagnostics)
{
    return ggad_validate_extents(tops, definitions, diagnostics) &&
           ggad_validate_routes(tops, definitions, diagnostics);
}

bool ggad_validate(const GgadProject *project, GgadId root, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    g_autoptr(GHashTable) definitions = ggad_project_index(project);
    g_autoptr(GPtrArray) used =
        root == GGAD_NO_ID ? g_ptr_array_ref(project->definitions) : ggad_project_used_definitions(project, root);
    const GgadDefinition *top = ggad_project_definition(project, root == GGAD_NO_ID ? project->top : root);
    if (!top)
        ggad_error(found, (GgadPlace){0}, _("the project has no model; draw one first"));
    GGAD_EACH(const GgadDefinition, definition, used)
        validate_one(project, definitions, definition, found);

    /* These stop at their first error, so the model that runs goes first: no other may hide what refuses it. */
    g_autoptr(GPtrArray) tops = g_ptr_array_new();
    if (top)
        g_ptr_array_add(tops, (gpointer)top);
    if (validate_expansion(tops, definitions, found) && root == GGAD_NO_ID)
        validate_expansion(used, definitions, found);
    return ggad_diagnostics_merge(diagnostics, found);
}
