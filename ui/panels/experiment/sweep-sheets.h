/* A sweep's two tables. Both read `shown`, which must outlive them, and give the statistics of its output. */
#pragma once

#include "ui/panels/common/sheet.h"
#include "ui/run/plot/response.h"

/* A row for each point, with confidence intervals. */
GgadSheet *ggad_summary_sheet_new(const GgadResponsePlot *shown);
/* A row for each run. */
GgadSheet *ggad_runs_sheet_new(const GgadResponsePlot *shown);

/* Empties both, and gives them the columns for this sweep. */
void ggad_sweep_sheets_open(GgadSheet *summary, GgadSheet *runs, const GgadSweep *sweep);
