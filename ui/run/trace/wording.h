/* A row of the trace in words. `project` is the one that the program was compiled from. */
#pragma once

#include "ui/run/trace/trace.h"

/* Translated: "receives", "internal". */
const char *ggad_row_event(const GgadTraceRow *row);
/* What it concerns, without the value: "request", "Wait → StdByFail", or a guard. Free with g_free. */
char *ggad_row_subject(const GgadTraceRow *row, const GgadProgram *program, const GgadProject *project);
/* The subject with the value: "request = 9", "next[3] = go". Free with g_free. */
char *ggad_row_details(const GgadTrace *trace, const GgadTraceRow *row, const GgadProgram *program,
                       const GgadProject *project);
/* "9", "green", "(kind = 2, size = 0.5)". Free with g_free. */
char *ggad_row_value_text(const GgadTrace *trace, const GgadTraceRow *row);
/* The same for any value. `records` may be NULL for a scalar. */
char *ggad_value_shown(const GgadRecords *records, GgadValue value);
