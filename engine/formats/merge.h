/* Carries identity over from a definition to the one read from its edited text. */
#pragma once

#include "engine/model/project.h"

/* Gives the elements of `edited` the ids, positions and bends of their counterparts in `old`, copies its notes, and
 * follows renames through the rest of the project. */
void ggad_merge_identity(GgadProject *project, const GgadDefinition *old, GgadDefinition *edited);
