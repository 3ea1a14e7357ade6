#include "engine/experiment/advance.h"

#define SLICE_MICROSECONDS 20000

GgadRunStatus ggad_run_advance_briefly(GgadRun *run, GgadTime until, guint64 budget, GgadPace *pace)
{
    const guint64 slice = MIN(budget, MAX(pace->transitions, 1));
    const gint64 start = g_get_monotonic_time();
    const GgadRunStatus status = ggad_run_advance(run, until, slice);
    pace->transitions = g_get_monotonic_time() - start < SLICE_MICROSECONDS ? slice * 2 : slice / 2;
    return status;
}

static guint64 transitions_of(const GgadRun *run)
{
    return ggad_run_internal_count(run) + ggad_run_external_count(run);
}

GgadRunStatus ggad_run_advance_unless(GgadRun *run, GgadTime until, guint64 budget, const gint *cancelled)
{
    const guint64 before = transitions_of(run);
    GgadPace pace = {0};
    GgadRunStatus status = GGAD_RUN_PAUSED;
    while (status == GGAD_RUN_PAUSED && transitions_of(run) - before < budget && !ggad_is_cancelled(cancelled))
        status = ggad_run_advance_briefly(run, until, budget - (transitions_of(run) - before), &pace);
    return status;
}
