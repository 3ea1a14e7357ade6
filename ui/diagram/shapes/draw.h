/* Draws single shapes, for the still picture and for the marks over it. */
#pragma once

#include "ui/diagram/shapes/shape.h"

typedef struct {
    cairo_t *cr;
    const GgadPalette *palette;
    double zoom;
    bool fine_text; /* see ggad_words_fill */
} GgadPen;

/* For a scene of that many shapes. */
GgadPen ggad_pen_new(cairo_t *cr, const GgadPalette *palette, double zoom, guint shapes);

/* The palette's width, but never too thin to see. */
double ggad_pen_width(const GgadPen *pen);
/* What the clip lets through. */
GgadRect ggad_pen_visible(const GgadPen *pen);
/* Both take the current path. */
void ggad_pen_stroke(const GgadPen *pen, GgadColour colour, double opacity, double width);
void ggad_pen_fill_and_stroke(const GgadPen *pen, GgadColour fill, GgadColour outline, double width);

/* These add to the current path. An outline starts at the top and runs clockwise. */
void ggad_trace_rounded(cairo_t *cr, GgadRect rect, double radius);
void ggad_trace_circle(cairo_t *cr, GgadPoint centre, double radius);
void ggad_trace_outline(cairo_t *cr, const GgadShape *shape, double margin);
void ggad_trace_line(cairo_t *cr, const GgadShape *line);
/* Points to the right. */
void ggad_trace_triangle(cairo_t *cr, GgadRect bounds);

void ggad_draw_arrowhead(const GgadPen *pen, GgadPoint from, GgadPoint tip, GgadColour colour, double opacity,
                         double width);
void ggad_draw_dashes(const GgadPen *pen, bool dashed);
void ggad_draw_line(const GgadPen *pen, const GgadShape *line, GgadColour colour, double opacity, double width);
/* Its arrowhead, junction dots and loose ends. */
void ggad_draw_line_signs(const GgadPen *pen, const GgadShape *line, GgadColour colour, double opacity, double width);
void ggad_draw_words(const GgadPen *pen, const GgadShape *shape);
void ggad_draw_bubble(const GgadPen *pen, const GgadShape *state, GgadColour fill, GgadColour outline);
void ggad_draw_node(const GgadPen *pen, const GgadShape *node);
