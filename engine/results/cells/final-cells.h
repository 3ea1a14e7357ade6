/* The cells as a run leaves them: "space(3,4) 1.00000", by the spaces' names and then row-major. */
#pragma once

#include "engine/results/writer.h"

GgadResultWriter *ggad_cells_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics);
