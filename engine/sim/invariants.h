/* What must be true of a run whenever it stops. The step loop relies on these and never checks them. */
#pragma once

#include "engine/sim/state.h"

/* Aborts if one is false. It takes time for every instance, so only sanitizer builds and tests call it. */
void ggad_run_assert_invariants(const GgadRun *run);
