/* A sweep: every combination of some values, each run several times. What a run gives depends on its index alone, so
 * runs may be done in any order, anywhere. A sweep never changes, and threads may share it. */
#pragma once

#include "engine/compile/program.h"
#include "engine/experiment/factor.h"

typedef struct {
    GgadProgram *program;
    const GgadSymbols *outputs; /* of the top */
    GgadScenario *scenario;     /* the inputs, mode and stop time of every run */
    GStrv fixed;                /* settings that all runs share */
    GPtrArray *factors;         /* GgadFactor; the last one changes fastest */
    guint points, replications; /* run `index` is replication index % replications of point index / replications */
    guint run_count;
    guint64 seed;
    GgadTime warm_up;
    char *fingerprint; /* equal for sweeps that must give equal tables */
} GgadSweep;

/* Compiles the project's top and tries each value. `scenario` and `fixed` may be NULL. A plan without a stop time takes
 * the scenario's. NULL on an error. */
GgadSweep *ggad_sweep_new(const GgadProject *project, const GgadScenario *scenario, const GgadSweepPlan *plan,
                          const char *const *fixed, GgadDiagnostics *diagnostics);
void ggad_sweep_free(GgadSweep *sweep);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadSweep, ggad_sweep_free)

/* Which of a factor's values a point has, and that value. */
guint ggad_sweep_level(const GgadSweep *sweep, guint point, guint factor);
const char *ggad_sweep_value(const GgadSweep *sweep, guint point, guint factor);

/* No two runs have the same, and more replications leave the earlier ones as they were. */
guint64 ggad_sweep_seed(const GgadSweep *sweep, guint index);
/* With these two, any simulator repeats the run. Both are the caller's. */
GStrv ggad_sweep_settings(const GgadSweep *sweep, guint index);
GgadScenario *ggad_sweep_scenario(const GgadSweep *sweep, guint index);

typedef enum {
    GGAD_STATISTIC_COUNT,
    GGAD_STATISTIC_MEAN,
    GGAD_STATISTIC_MINIMUM,
    GGAD_STATISTIC_MAXIMUM,
    GGAD_STATISTIC_LAST,
} GgadStatistic;
#define GGAD_STATISTICS (GGAD_STATISTIC_LAST + 1U)

typedef struct {
    guint32 output;
    GgadStatistic statistic;
} GgadResponse;

typedef struct {
    guint index;
    char *failure;      /* NULL unless the run failed */
    char *untranslated; /* NULL unless `failure` is translated: a table file is the same in any language */
    double values[][GGAD_STATISTICS]; /* for each output, from the end of the warm-up on */
} GgadSweepRow;

GgadSweepRow *ggad_sweep_row_new(const GgadSweep *sweep, guint index);
void ggad_sweep_row_free(GgadSweepRow *row);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadSweepRow, ggad_sweep_row_free)
/* False if the row is NULL or failed, or if the output sent nothing to take the statistic of. */
bool ggad_sweep_row_value(const GgadSweepRow *row, GgadResponse response, double *value);

/* An array with a NULL slot for each run, which frees the rows put in it. */
GPtrArray *ggad_sweep_rows_new(const GgadSweep *sweep);

/* Does one run. NULL if `*cancelled`, which may be NULL, became true. */
GgadSweepRow *ggad_sweep_perform(const GgadSweep *sweep, guint index, const gint *cancelled);
