/* Axes with round ticks, and the frame, text and colours that all plots share. Cairo and Pango only. */
#pragma once

#include "ui/diagram/geometry.h"
#include "ui/diagram/palette.h"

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
} GgadAxis;

/* The range with a margin at each end; never empty. */
GgadRange ggad_range_padded(GgadRange range);
/* Ticks at least `spacing` apart on an axis that is `length` long. */
void ggad_axis_init(GgadAxis *axis, GgadAxisKind kind, GgadRange range, double length, double spacing);

/* Where a value falls in a plot's area. */
double ggad_axis_x(const GgadAxis *axis, GgadRect area, double value);
double ggad_axis_y(const GgadAxis *axis, GgadRect area, double value);

/* Grid lines across `area`, and the labels below it or to its left. */
void ggad_axis_paint_x(cairo_t *cr, const GgadAxis *axis, GgadRect area, const GgadPalette *palette, bool labelled);
void ggad_axis_paint_y(cairo_t *cr, const GgadAxis *axis, GgadRect area, const GgadPalette *palette);
void ggad_plot_frame(cairo_t *cr, GgadRect area, const GgadPalette *palette);

typedef struct {
    double align_x, align_y; /* the share of the text that lies left of and above the point */
    double max_width;        /* 0 for no limit; longer text is cut short */
    bool bold;
} GgadTextStyle;

#define GGAD_PLOT_LINE_HEIGHT 15.0

/* Paints one line of plain text with the current source, and returns its width. */
double ggad_plot_text(cairo_t *cr, GgadPoint at, const char *text, GgadTextStyle style);
double ggad_plot_text_width(cairo_t *cr, const char *text, bool bold);
/* The colour of the nth series, told apart by the colour-blind too. */
GgadColour ggad_plot_colour(const GgadPalette *palette, guint index);
