/* An atomic model as one component uses it, without expanding anything: what depends on a parameter is unknown. */
#pragma once

#include "engine/model/analysis/outline.h"
#include "engine/model/project.h"

/* `instance` is a component of `parent`, or both are NULL. The outline may have further variables, which have no id. */
GgadOutline *ggad_outline_of_instance(const GgadProject *project, const GgadDefinition *atomic,
                                      const GgadDefinition *parent, const GgadComponent *instance);
