/* Rewrites an atomic model in the GADscript that CD++'s own interpreter reads. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/registry.h"

/* A definition that behaves as `atomic` does, with the instance values of `instance` (nullable) as initial values.
 * Elements keep their ids, and ports their order; added elements have higher ids. Whatever would not behave so in CD++
 * gives a warning, and what the base language cannot express stays in the extended one. NULL on an error. */
GgadDefinition *ggad_lower(const GgadDefinition *atomic, const GgadRegistry *registry, const GgadComponent *instance,
                           GgadDiagnostics *diagnostics);
