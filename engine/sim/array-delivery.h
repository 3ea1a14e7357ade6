/* Messages whose routes enter every copy of an array. Those routes are stored once, and walked for each message. */
#pragma once

#include "engine/sim/state.h"

/* The targets that `routes`, the list of one source, leads to for `run->address`, as GgadTarget in the order of a flat
 * route. Good until the next call. NULL with `run->trouble` set on a mistake. */
const GArray *ggad_run_array_targets(GgadRun *run, const GgadArrayRoutes *routes);
