/* Runs that another thread or a signal can cancel. */
#pragma once

#include "engine/sim/slicer.h"

/* As ggad_run_advance, but also pauses once `*cancelled` is true. */
GgadRunStatus ggad_run_advance_unless(GgadRun *run, GgadTime until, guint64 budget, const gint *cancelled);

static inline bool ggad_is_cancelled(const gint *cancelled)
{
    return cancelled && g_atomic_int_get(cancelled);
}
