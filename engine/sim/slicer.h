/* Divides a run into slices of work that each take about the same time on the wall, so that whoever drives it can look
 * for a request to stop in between. One transition of a cell space can cost what a million others do, so the number of
 * transitions in a slice is learnt as the run goes. */
#pragma once

#include "engine/sim/run.h"

/* Start it zeroed for work in the background, or from ggad_slicer_interactive. */
typedef struct {
    gint64 microseconds; /* for one slice; 0 for some hundredths of a second */
    guint64 most;        /* transitions in one slice; 0 for no limit */
    guint64 budget;
    gint64 began;
} GgadSlicer;

/* For a run that a user is watching: its slices take a few milliseconds. */
GgadSlicer ggad_slicer_interactive(const GgadRun *run);
/* Returns how many transitions to take now. */
guint64 ggad_slicer_begin(GgadSlicer *slicer);
/* Returns the microseconds spent. */
gint64 ggad_slicer_end(GgadSlicer *slicer, guint64 taken);

/* The internal and external transitions taken so far, which is what a budget counts. */
guint64 ggad_run_transition_count(const GgadRun *run);
/* As ggad_run_advance, but also pauses at the end of one slice. */
GgadRunStatus ggad_run_advance_slice(GgadRun *run, GgadTime until, guint64 budget, GgadSlicer *slicer);
