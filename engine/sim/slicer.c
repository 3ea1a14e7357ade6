#include "engine/sim/slicer.h"

#define BACKGROUND_MICROSECONDS 20000
#define INTERACTIVE_MICROSECONDS 2000
#define MOST_PER_INTERACTIVE_SLICE 32768U
#define BYTES_PER_INTERACTIVE_SLICE ((gsize)32 << 20)

/* One transition may go over all of a run's state, as a round of cells does, and may follow many cheap ones. */
GgadSlicer ggad_slicer_interactive(const GgadRun *run)
{
    const gsize affordable = BYTES_PER_INTERACTIVE_SLICE / ggad_run_size(run);
    return (GgadSlicer){INTERACTIVE_MICROSECONDS, CLAMP(affordable, 1, MOST_PER_INTERACTIVE_SLICE)};
}

guint64 ggad_slicer_begin(GgadSlicer *slicer)
{
    slicer->began = g_get_monotonic_time();
    slicer->budget = MAX(slicer->budget, 1);
    return slicer->budget;
}

gint64 ggad_slicer_end(GgadSlicer *slicer, guint64 taken)
{
    const gint64 spent = g_get_monotonic_time() - slicer->began;
    const gint64 allowed = slicer->microseconds ? slicer->microseconds : BACKGROUND_MICROSECONDS;
    if (spent > allowed)
        slicer->budget = taken * (guint64)allowed / (guint64)spent;
    else if (taken >= slicer->budget && spent < allowed / 2)
        slicer->budget = MIN(slicer->budget * 2, slicer->most ? slicer->most : G_MAXUINT64);
    return spent;
}

guint64 ggad_run_transition_count(const GgadRun *run)
{
    return ggad_run_internal_count(run) + ggad_run_external_count(run);
}

GgadRunStatus ggad_run_advance_slice(GgadRun *run, GgadTime until, guint64 budget, GgadSlicer *slicer)
{
    const guint64 before = ggad_run_transition_count(run), slice = ggad_slicer_begin(slicer);
    const GgadRunStatus status = ggad_run_advance(run, until, MIN(budget, slice));
    ggad_slicer_end(slicer, ggad_run_transition_count(run) - before);
    return status;
}
