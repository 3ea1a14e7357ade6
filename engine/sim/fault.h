/* Run-time errors: each names the time, the instance, its state and the rules involved, and ends the run. */
#pragma once

#include "engine/sim/state.h"

/* More than this in one message and nobody reads it. */
#define GGAD_MOST_LISTED 6U

/* The state if the instance is drawn, and otherwise its component. */
GgadPlace ggad_place_of_instance(const GgadRun *run, const GgadInstance *instance, const GgadStateCode *state);

/* Takes `message`, which says it all. */
void ggad_fail_with(GgadRun *run, GgadNode node, GgadPlace place, char *message);
/* `rule` may be NULL. `what` is a clause followed by its mend. */
void ggad_fail(GgadRun *run, const GgadInstance *instance, const GgadRuleCode *rule, const char *what);
/* Makes a fault of `run->trouble`. */
void ggad_fail_in_rule(GgadRun *run, const GgadInstance *instance, const GgadRuleCode *rule);
/* The same outside any rule: `node` may be a coupled model. */
void ggad_fail_in_node(GgadRun *run, GgadNode node);
void ggad_fail_at_start(GgadRun *run, const GgadInstance *instance);
/* For a time that `state` cannot have, whether the interpreter's trouble or this status says why. */
void ggad_fail_lifetime(GgadRun *run, const GgadInstance *instance, const GgadStateCode *state, GgadTimeStatus status,
                        double seconds);

/* `first` and `second` both hold; with NULL for both, none of the rules does. */
void ggad_fail_input(GgadRun *run, const GgadInstance *instance, const GgadRuleCode *first, const GgadRuleCode *second,
                     bool skipped);
void ggad_fail_timeout(GgadRun *run, const GgadInstance *instance, const GgadRuleCode *first,
                       const GgadRuleCode *second);

/* For a run that has passed its limit on transitions at one instant. */
void ggad_fail_endless_instant(GgadRun *run);
