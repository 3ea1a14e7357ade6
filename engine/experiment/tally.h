/* Sums up the outputs of one run of a sweep. */
#pragma once

#include "engine/experiment/sweep-row.h"
#include "engine/sim/run.h"

typedef struct GgadTally GgadTally;

/* Observes the run, from `warm_up` on. */
GgadTally *ggad_tally_new(GgadRun *run, GgadTime warm_up);
/* Puts the statistics in the row, stops observing and frees the tally. */
void ggad_tally_finish(GgadTally *tally, GgadSweepRow *row);
