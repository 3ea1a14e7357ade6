/* Under "simultaneous: each", the inputs that an instance has not taken yet. They are a list after its own lists, in
 * which a port and a value alternate. Between steps it holds any only while the instance is due. */
#pragma once

#include "engine/sim/state.h"

static inline GgadList *ggad_waiting_line(const GgadRun *run, const GgadInstance *instance)
{
    return &run->lists[instance->extra + instance->state->type->type.lists.count];
}

/* Moves the inbox, which is not empty, to the line: by port, then in sending order. Sets `run->trouble` if it is full.
 */
void ggad_line_up_inbox(GgadRun *run, GgadInstance *instance);
/* Moves the first input of the line to the run's bag. */
void ggad_fill_bag_from_line(GgadRun *run, GgadInstance *instance);
