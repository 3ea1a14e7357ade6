/* A sweep: every combination of some values, each run several times. What a run gives depends on its index alone, so
 * runs may be done in any order, anywhere. A sweep never changes, and threads may share it. */
#pragma once

#include "engine/compile/program.h"
#include "engine/experiment/factor.h"
#include "engine/experiment/point-programs.h"
#include "engine/experiment/sweep-row.h"

typedef struct {
    GgadProgram *program; /* for the first point */
    GgadPointPrograms *programs;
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

/* The outputs and then `parts`, as from ggad_parts_of, are what the tables have statistics of. This gives the count of
 * the one at `position`. */
GgadResponse ggad_sweep_response(const GgadSweep *sweep, const GPtrArray *parts, guint position);
/* As the user spelled it, or for tables in lower case. */
const char *ggad_response_name(const GgadSweep *sweep, GgadResponse response, bool folded);

/* An array with a NULL slot for each run, which frees the rows put in it. */
GPtrArray *ggad_sweep_rows_new(const GgadSweep *sweep);

/* Does one run. NULL if `*cancelled`, which may be NULL, became true. */
GgadSweepRow *ggad_sweep_perform(const GgadSweep *sweep, guint index, const gint *cancelled);
