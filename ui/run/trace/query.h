/* What the user is looking for in a trace. */
#pragma once

#include "ui/run/trace/trace.h"

typedef struct GgadTraceQuery GgadTraceQuery;

/* Rows of these kinds, in or inside this instance, that match every word of `search`: a number matches the value or
 * one of its fields, a
 * time with a unit or colons matches the time, and any other word a part of the row's names, words or fields, in any
 * case. The trace, the program and the project are borrowed. */
GgadTraceQuery *ggad_trace_query_new(const GgadTrace *trace, const GgadProgram *program, const GgadProject *project,
                                     guint kinds, GgadNode within, const char *search);
void ggad_trace_query_free(GgadTraceQuery *query);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadTraceQuery, ggad_trace_query_free)

/* A GgadRowTest. */
bool ggad_trace_query_matches(const GgadTraceRow *row, gpointer query);
