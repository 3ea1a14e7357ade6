/* Keeps a run in step with the wall clock. Each transition is held long enough to be seen, those that take no time
 * included; the delay is made up in the waits that follow, and the holds shorten as the run falls behind. */
#pragma once

#include "engine/model/simtime.h"

typedef struct {
    double speed;    /* simulated seconds per second */
    bool skip_waits; /* no wait lasts more than a moment */
    double target;   /* where the clock should be, in seconds */
    double held;     /* how long the latest transition has been shown */
} GgadPacer;

typedef struct {
    GgadTime until;
    guint64 budget; /* of transitions; 0 if there is nothing to do yet */
} GgadStride;

void ggad_pacer_start(GgadPacer *pacer, GgadTime clock);
/* How far to go after `seconds` more on the wall, from `clock`, when the next event is at `next`. */
GgadStride ggad_pacer_tick(GgadPacer *pacer, double seconds, GgadTime clock, GgadTime next);
/* The seconds for which a transition is shown when the run is on time. */
double ggad_pacer_hold(double speed);
