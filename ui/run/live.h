/* What a run shows on a drawing. Fetch the marks anew on the playback's "redraw" and when the view navigates. */
#pragma once

#include "ui/diagram/marks.h"
#include "ui/run/playback.h"

/* Appends the breakpoints of the definition shown and, while the run is live, the activity of the instance shown. */
void ggad_playback_add_marks(GgadPlayback *playback, GgadView *view, GgadMarks *marks);

/* A variable's value or, with `list`, as many of a list's items as take about `room` characters. Free with g_free. */
char *ggad_variable_text(const GgadRun *run, GgadNode node, bool list, guint32 index, gsize room);
