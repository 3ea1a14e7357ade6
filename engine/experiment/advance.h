/* Runs that another thread or a signal can call off. */
#pragma once

#include "engine/sim/run.h"

/* Advances to `until`. GGAD_RUN_PAUSED means that `*cancelled` became true.
 * `cancelled` may be NULL, and is read atomically. */
GgadRunStatus ggad_run_advance_unless(GgadRun *run, GgadTime until, const gint *cancelled);
