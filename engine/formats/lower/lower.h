/* Rewrites an atomic model in the GADscript that CD++'s own interpreter reads. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/registry.h"

/* A definition that behaves as `atomic` does, with the instance values of `instance` (nullable) as initial values.
 * Elements keep their ids; those that it adds have higher ones. Each construct that the base language cannot express
 * stays in the extended one and earns a warning, or with `strict` an error. NULL on an error. */
GgadDefinition *ggad_lower(const GgadDefinition *atomic, const GgadRegistry *registry, const GgadComponent *instance,
                           bool strict, GgadDiagnostics *diagnostics);

/* The old name of each port that `lowered` renames, to its new one. Free with g_hash_table_unref. */
GHashTable *ggad_lowered_ports(const GgadDefinition *atomic, const GgadDefinition *lowered);
