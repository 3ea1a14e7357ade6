/* Runs bytecode. */
#pragma once

#include "engine/sim/state.h"

/* Returns the accumulator. On a mistake it stops short and sets `run->trouble`. */
double ggad_execute(GgadRun *run, const GgadInstance *instance, const GgadInstruction *code);
