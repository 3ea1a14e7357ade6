/* Choosing a GADscript instance's transition by its guards. Each of these may end the run with a fault. */
#pragma once

#include <math.h>

#include "engine/sim/state.h"

/* The rule for a lone input, where the compiler could tell; otherwise NULL. To any(), +infinity is no message. */
GGAD_HOT const GgadRuleCode *ggad_rule_by_port(const GgadStateCode *state, GgadMode mode, guint32 port, double value)
{
    return state->by_port[mode] && value < INFINITY ? state->by_port[mode][port] : NULL;
}

/* Likewise for an inbox, which is not empty. NULL also if it holds several messages, or if the instance is due. */
GGAD_HOT const GgadRuleCode *ggad_rule_for_lone_message(const GgadRun *run, const GgadInstance *instance, GgadMode mode)
{
    const GgadMessage *message = &run->messages[instance->inbox];
    if (instance->due || message->next != instance->inbox)
        return NULL;
    return ggad_rule_by_port(instance->state, mode, message->port, message->value);
}

/* For the run's bag. Gives &ggad_ignoring_rule for an input to ignore, and NULL after a fault. */
const GgadRuleCode *ggad_choose_external(GgadRun *run, const GgadInstance *instance);
/* NULL after a fault, and in a state with no internal rule. */
const GgadRuleCode *ggad_choose_internal(GgadRun *run, const GgadInstance *instance);

/* When an instance that enters `state` now will time out. */
GgadTime ggad_timeout_on_entry(GgadRun *run, const GgadInstance *instance, const GgadStateCode *state);
