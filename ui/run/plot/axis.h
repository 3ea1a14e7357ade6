/* Axes with round ticks, and the border of a plot. */
#pragma once

#include "ui/run/plot/text-and-lines.h"

typedef struct {
    double low, high;
} GgadRange;

typedef enum {
    GGAD_AXIS_NUMBERS,
    GGAD_AXIS_WHOLE,   /* ticks fall on whole numbers */
    GGAD_AXIS_SECONDS, /* labelled in the unit that suits the range */
} GgadAxisKind;

#define GGAD_MAX_TICKS 32

typedef struct {
    double value;
    char label[40];
} GgadTick;

typedef struct {
    GgadRange range;
    const char *unit; /* "ms", "min"...; NULL unless the axis is of time */
    guint count;
    GgadTick ticks[GGAD_MAX_TICKS];
} GgadPlotAxis;

/* The range with a margin at each end; never empty. */
GgadRange ggad_range_padded(GgadRange range);
/* Ticks at least `spacing` apart on an axis that is `length` long. */
void ggad_plot_axis_init(GgadPlotAxis *axis, GgadAxisKind kind, GgadRange range, double length, double spacing);

/* Where a value falls in a plot's area. */
double ggad_plot_axis_x(const GgadPlotAxis *axis, GgadRect area, double value);
double ggad_plot_axis_y(const GgadPlotAxis *axis, GgadRect area, double value);

/* Grid lines across `area`, and the labels below it or to its left. */
void ggad_plot_axis_paint_x(cairo_t *cr, const GgadPlotAxis *axis, GgadRect area, const GgadPalette *palette,
                            bool labelled);
void ggad_plot_axis_paint_y(cairo_t *cr, const GgadPlotAxis *axis, GgadRect area, const GgadPalette *palette);
void ggad_plot_border(cairo_t *cr, GgadRect area, const GgadPalette *palette);
