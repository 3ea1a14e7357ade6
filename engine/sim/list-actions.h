/* The instructions that go through a list, and the errors of all instructions on lists. Each sets `run->trouble` on a
 * mistake. */
#pragma once

#include "engine/sim/state.h"

/* Says why the list of `instruction` is full, is empty, or has no position `x`. Returns NaN. */
double ggad_fail_on_list(GgadRun *run, const GgadInstance *instance, const GgadInstruction *instruction, GgadValue x);

/* `position` is for those that take both a position and a value; for the others, all that they take is in `x`.
 * Returns the accumulator. */
GgadValue ggad_run_list_action(GgadRun *run, const GgadInstance *instance, const GgadInstruction *instruction,
                               GgadValue position, GgadValue x);
