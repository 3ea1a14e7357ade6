/* The rows of a trace that pass a test. They are found a few milliseconds' worth at a time, so that neither a long
 * trace nor a growing one holds up the window. */
#pragma once

#include "ui/run/trace/trace.h"

typedef bool (*GgadRowTest)(const GgadTraceRow *row, gpointer data);

typedef struct GgadRowSelection GgadRowSelection;

/* `trace` is borrowed. */
GgadRowSelection *ggad_row_selection_new(const GgadTrace *trace, GgadRowTest test, gpointer data);
void ggad_row_selection_free(GgadRowSelection *selection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadRowSelection, ggad_row_selection_free)

/* Call it after the trace has changed, before any of the rest. Returns whether every row has now been tested. */
bool ggad_row_selection_update(GgadRowSelection *selection);

guint ggad_row_selection_count(const GgadRowSelection *selection);
/* NULL past the end, or if the row has left the trace since the last update. */
const GgadTraceRow *ggad_row_selection_row(const GgadRowSelection *selection, guint index);
/* How many of them have happened at the moment shown. */
guint ggad_row_selection_count_shown(const GgadRowSelection *selection);
