/* The zones and the cell ports of a space, in the forms that CD++ 2.1 takes. Both change a copy of the space. */
#pragma once

#include "engine/model/cells/space.h"

/* Leaves only zones that lie within the space, and only rule sets that some cell has. `cells_of` is by rule set. */
void ggad_fit_zones_to_cdpp(GgadCellSpace *space, const GgadCellBox *cells_of);

/* Drops repeated links, orders them, and renames the cell ports that CD++ cannot read or would mistake for another.
 * `renamed`, by GGAD_CELL_INPUT and GGAD_CELL_OUTPUT, gets the new names that the rules must use; it owns keys and
 * values. */
void ggad_fit_links_to_cdpp(GgadCellSpace *space, bool rules_send_on_out, GHashTable *const renamed[2]);
