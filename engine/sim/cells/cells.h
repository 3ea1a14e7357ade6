/* Reads the cells of a run between transitions. `node` is an instance of a cell space. */
#pragma once

#include "engine/sim/run.h"

/* One layer, by cell. Good until the run next moves. */
const double *ggad_run_cells(const GgadRun *run, GgadNode node, guint32 layer);

typedef struct {
    const GgadRuleSet *set; /* NULL if there is no such rule */
    guint32 number;         /* within the set, from 1 */
    guint32 offset, length; /* in bytes, within the set's text */
} GgadFiredRule;

/* The rule whose result the cell published last. */
GgadFiredRule ggad_run_cell_cause(const GgadRun *run, GgadNode node, guint32 cell);
/* The rule that was true when the cell last evaluated. */
GgadFiredRule ggad_run_cell_choice(const GgadRun *run, GgadNode node, guint32 cell);
/* When it next publishes on that layer, and what; GGAD_TIME_INFINITE if nothing is on its way. */
GgadTime ggad_run_cell_pending(const GgadRun *run, GgadNode node, guint32 layer, guint32 cell, double *value);

/* The cell at which the run failed, or GGAD_NO_INDEX. */
guint32 ggad_run_faulty_cell(const GgadRun *run, GgadNode node);
/* Adds what every space has warned of so far: each kind of trouble once for each rule set. */
void ggad_run_cell_warnings(const GgadRun *run, GgadDiagnostics *diagnostics);
