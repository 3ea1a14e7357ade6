/* Changes to a rule set that its zones, its ports and the `else` of other sets must follow. */
#pragma once

#include "engine/model/cells/space.h"

void ggad_rule_set_rename(GgadCellSpace *space, guint32 index, const char *name);
/* With its zones and its uses on ports. If it was the default, the first that is left takes its place. */
void ggad_rule_set_remove(GgadCellSpace *space, guint32 index);
