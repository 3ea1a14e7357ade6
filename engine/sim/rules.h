/* Choosing a GADscript instance's transition by its guards. Each of these may end the run with a fault. */
#pragma once

#include <math.h>

#include "engine/sim/state.h"

/* The rule for a lone input, where the compiler could tell; otherwise NULL. To any(), +infinity is no message. */
GGAD_HOT const GgadRuleCode *ggad_certain_rule(const GgadStateCode *state, GgadMode mode, guint32 port, double value)
{
    return state->certain[mode] && value < INFINITY ? state->certain[mode][port] : NULL;
}

/* For the run's bag. Gives &ggad_ignoring_rule for an input to ignore, and NULL after a fault. */
const GgadRuleCode *ggad_choose_external(GgadRun *run, const GgadInstance *instance);
/* NULL after a fault, and in a state with no internal rule. */
const GgadRuleCode *ggad_choose_internal(GgadRun *run, const GgadInstance *instance);

/* When an instance that enters `state` now will time out. */
GgadTime ggad_timeout_on_entry(GgadRun *run, const GgadInstance *instance, const GgadStateCode *state);
