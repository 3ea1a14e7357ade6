/* Reports where a model needs something of a value that no value arriving there has. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

/* `top` and all that it uses must be valid, and need no expansion. What `diagnostics` has already is not repeated. */
void ggad_validate_flow(const GgadProject *project, const GgadDefinition *top, GgadDiagnostics *diagnostics);
