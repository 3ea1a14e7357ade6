/* A sweep's results as CSV, one line for each run. A line reads back as exactly the row that it came from. */
#pragma once

#include "engine/experiment/sweep.h"
#include "engine/results/csv.h"

/* "count", "mean", "min", "max" or "last". */
const char *ggad_statistic_keyword(GgadStatistic statistic);

/* Lines come with their line end. Free all three with g_free. */
char *ggad_sweep_header(const GgadSweep *sweep);
char *ggad_sweep_line(const GgadSweep *sweep, const GgadSweepRow *row);
/* `rows` is as from ggad_sweep_rows_new; empty slots are left out. */
char *ggad_sweep_table(const GgadSweep *sweep, const GPtrArray *rows);

/* NULL unless `line`, with its line end, is just what this sweep would write for one of its runs. */
GgadSweepRow *ggad_sweep_parse_line(const GgadSweep *sweep, const char *line);
