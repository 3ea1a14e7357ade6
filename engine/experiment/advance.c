#include "engine/experiment/advance.h"

GgadRunStatus ggad_run_advance_unless(GgadRun *run, GgadTime until, guint64 budget, const gint *cancelled)
{
    const guint64 before = ggad_run_transition_count(run);
    GgadSlicer slicer = {0};
    GgadRunStatus status = GGAD_RUN_PAUSED;
    while (status == GGAD_RUN_PAUSED && ggad_run_transition_count(run) - before < budget &&
           !ggad_is_cancelled(cancelled))
        status = ggad_run_advance_slice(run, until, budget - (ggad_run_transition_count(run) - before), &slicer);
    return status;
}
