/* The marks inside a plot's border. Their cost follows the plot's width, not the number of samples. */
#pragma once

#include "engine/model/study.h"
#include "engine/results/series.h"
#include "ui/run/plot/axis.h"

typedef struct {
    cairo_t *cr;
    GgadRect area;
    const GgadPlotAxis *x, *y;
    double columns; /* per unit of width */
    GgadColour colour;
    bool previous; /* drawn hollow, dashed or thin, so that colour is not all that sets it apart */
    GgadTime end;  /* up to which the last value holds */
} GgadTracePen;

/* The nearest time that there is. */
GgadTime ggad_time_near(double seconds);
/* The values that show within a range of seconds; empty if there are none. */
GgadRange ggad_series_range(const GgadSeries *series, GgadRange seconds, GgadPlotStyle style);

void ggad_paint_stems(const GgadTracePen *pen, const GgadSeries *series);
void ggad_paint_steps(const GgadTracePen *pen, const GgadSeries *series);
/* Joins each value to the next. It breaks at those that are not finite, and ends at the last. */
void ggad_paint_line(const GgadTracePen *pen, const GgadSeries *series);
/* `lane_of` gives each of `states` states its lane out of `lanes`, or GGAD_NO_INDEX. */
void ggad_paint_lanes(const GgadTracePen *pen, const GgadSeries *series, const guint32 *lane_of, guint states,
                      guint lanes);
