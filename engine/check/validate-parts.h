/* Validation of each kind of definition. `diagnostics` is not NULL. */
#pragma once

#include "engine/check/validate.h"

void ggad_validate_atomic(const GgadProject *project, const GgadDefinition *atomic, GgadDiagnostics *diagnostics);
/* `definitions` is the project's index. */
void ggad_validate_coupled(const GgadProject *project, GHashTable *definitions, const GgadDefinition *coupled,
                           GgadDiagnostics *diagnostics);
void ggad_validate_arrays(const GgadProject *project, const GgadDefinition *coupled, GgadDiagnostics *diagnostics);
/* A component's class and parameters, or its values for the variables of `definition`, which may be NULL. */
void ggad_validate_component(const GgadProject *project, const GgadDefinition *parent, const GgadComponent *component,
                             const GgadDefinition *definition, GgadDiagnostics *diagnostics);

/* The top, and then the models that no other uses. Free with g_ptr_array_unref. */
GPtrArray *ggad_outermost_models(const GgadProject *project);

/* That none of the `used` definitions contains itself, or would expand past a limit. */
bool ggad_validate_extents(const GPtrArray *used, GHashTable *definitions, GgadDiagnostics *diagnostics);
/* That the links of each of `tops`, whose extents are valid, neither go round for ever nor expand past a limit. */
bool ggad_validate_routes(const GPtrArray *tops, GHashTable *definitions, GgadDiagnostics *diagnostics);
