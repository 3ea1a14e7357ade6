#include "engine/experiment/advance.h"

/* A few milliseconds of work. */
#define SLICE 50000U

GgadRunStatus ggad_run_advance_unless(GgadRun *run, GgadTime until, const gint *cancelled)
{
    while (!cancelled || !g_atomic_int_get(cancelled)) {
        const GgadRunStatus status = ggad_run_advance(run, until, SLICE);
        if (status != GGAD_RUN_PAUSED)
            return status;
    }
    return GGAD_RUN_PAUSED;
}
