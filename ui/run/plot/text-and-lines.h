/* The text, lines and colours that plots and sequence diagrams share. */
#pragma once

#include "ui/diagram/geometry.h"
#include "ui/diagram/palette.h"

typedef struct {
    double align_x, align_y; /* the share of the text that lies left of and above the point */
    double max_width;        /* 0 for no limit; longer text is cut short */
    bool bold;
} GgadTextStyle;

#define GGAD_PLOT_LINE_HEIGHT 15.0

/* Paints one line of plain text with the current source, and returns its width. */
double ggad_plot_text(cairo_t *cr, GgadPoint at, const char *text, GgadTextStyle style);
double ggad_plot_text_width(cairo_t *cr, const char *text, bool bold);
/* With the current source and width. */
void ggad_plot_line(cairo_t *cr, GgadPoint from, GgadPoint to);
/* The colour of the nth series, told apart by the colour-blind too. */
GgadColour ggad_plot_colour(const GgadPalette *palette, guint index);
