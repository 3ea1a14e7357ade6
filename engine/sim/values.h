/* Words and records within a run. A function that meets a mistake sets `run->trouble`, and then gives NaN or false. */
#pragma once

#include "engine/sim/state.h"

/* Says that a word or a record stands where a number is needed. Returns NaN. */
double ggad_fail_for_number(GgadRun *run, GgadValue value);

static inline bool ggad_run_need_number(GgadRun *run, GgadValue value)
{
    if (G_LIKELY(ggad_is_number(value)))
        return true;
    ggad_fail_for_number(run, value);
    return false;
}

GgadValue ggad_run_field(GgadRun *run, GgadValue record, GQuark name);
/* 0 if there is no such field yet. */
GgadValue ggad_run_field_or_zero(GgadRun *run, GgadValue record, GQuark name);
/* `record` may be 0, which every variable starts as, for one that has no fields. */
GgadValue ggad_run_with(GgadRun *run, GgadValue record, const GQuark *names, const GgadValue *values, guint32 count);
/* A value from outside the run, as the run's own. `records` may be NULL for a scalar. */
GgadValue ggad_run_adopt(GgadRun *run, const GgadRecords *records, GgadValue value);
/* Makes the run check the kinds of its values from now on. */
void ggad_run_expect_mixed(GgadRun *run);

/* Drops the records that nothing holds, if there are enough of them. Only between transitions. */
void ggad_run_collect_records(GgadRun *run);
