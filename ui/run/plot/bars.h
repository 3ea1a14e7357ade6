/* A track as a histogram: of a port's values by count, and of a variable's values or of states by time. */
#pragma once

#include "ui/run/plot/chart.h"

/* The labels go below `area` and to its left. */
void ggad_paint_histogram(cairo_t *cr, const GgadChart *chart, const GgadTrack *track, GgadColour colour,
                          GgadRect area);
/* The place of a name among a track's states, or GGAD_NO_INDEX. */
guint32 ggad_state_index(GStrv states, const char *name);
