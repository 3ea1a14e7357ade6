/* Runs that another thread or a signal can call off. */
#pragma once

#include "engine/sim/run.h"

/* How many transitions make a moment's work. A cell space's one transition can cost what a million others do, so it is
 * learnt as the run goes. Start it zeroed. */
typedef struct {
    guint64 transitions;
} GgadPace;

/* As ggad_run_advance, but also pauses after some hundredths of a second. */
GgadRunStatus ggad_run_advance_briefly(GgadRun *run, GgadTime until, guint64 budget, GgadPace *pace);
/* As ggad_run_advance, but also pauses once `*cancelled` is true. */
GgadRunStatus ggad_run_advance_unless(GgadRun *run, GgadTime until, guint64 budget, const gint *cancelled);

static inline bool ggad_is_cancelled(const gint *cancelled)
{
    return cancelled && g_atomic_int_get(cancelled);
}
