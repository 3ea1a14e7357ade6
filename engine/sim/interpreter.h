/* Runs bytecode. */
#pragma once

#include "engine/sim/state.h"

double ggad_execute_numbers(GgadRun *run, const GgadInstance *instance, const GgadInstruction *code);
/* The same machine, which also checks the kind of each value that it computes with. */
GgadValue ggad_execute_mixed(GgadRun *run, const GgadInstance *instance, const GgadInstruction *code);

/* Returns the accumulator. On a mistake it stops short and sets `run->trouble`. */
GGAD_HOT GgadValue ggad_execute(GgadRun *run, const GgadInstance *instance, const GgadInstruction *code)
{
    return G_UNLIKELY(run->mixed) ? ggad_execute_mixed(run, instance, code) : ggad_execute_numbers(run, instance, code);
}
