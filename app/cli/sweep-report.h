/* What `ggad sweep` tells the person who runs it. */
#pragma once

#include <stdio.h>

#include "engine/experiment/sweep.h"

/* A table for each output, with a line for each point. */
void ggad_print_sweep_summary(FILE *stream, const GgadSweep *sweep, const GPtrArray *rows);
/* An error that counts the failed runs and quotes the first, if any failed. */
void ggad_report_failed_runs(const GgadSweep *sweep, const GPtrArray *rows, GgadDiagnostics *diagnostics);
