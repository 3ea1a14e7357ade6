/* What becomes of a group's parameters when it is ungrouped. */
#pragma once

#include "engine/model/project.h"

/* A copy of the group's definition whose formulas mean the same in `outer`. A parameter that the group's component
 * computes is replaced by that expression. The others stay, with the component's values and with names that are free in
 * `outer`, to be moved there. NULL if that cannot be done; then `*refusal` says why. */
GgadDefinition *ggad_lift_parameters(const GgadProject *project, const GgadDefinition *outer,
                                     const GgadComponent *group, char **refusal);
/* Points the sweep's settings of those parameters at `outer`. `before` still has the group. */
void ggad_lift_varied(GgadProject *project, const GgadProject *before, GgadId group, const GgadDefinition *lifted);
