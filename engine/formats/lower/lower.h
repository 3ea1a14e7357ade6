/* Rewrites an atomic model in the GADscript that CD++'s own interpreter reads. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/registry.h"

/* A definition that behaves as `atomic` does, with the instance values of `instance` (nullable) as initial values.
 * Elements keep their ids; those that it adds have higher ones. Each construct that the base language cannot express
 * stays in the extended one and earns a warning, or with `strict` an error. NULL on an error. */
GgadDefinition *ggad_lower(const GgadDefinition *atomic, const GgadRegistry *registry, const GgadComponent *instance,
                           bool strict, GgadDiagnostics *diagnostics);

/* What `lowered` calls the port of `atomic` that has this name; `name` itself if there is no such port. Borrowed. */
const char *ggad_lowered_port(const GgadDefinition *atomic, const GgadDefinition *lowered, GgadDirection direction,
                              const char *name);
