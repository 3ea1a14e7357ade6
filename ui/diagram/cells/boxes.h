/* Paints a bitmap of cells as coloured rectangles, which stay sharp at any size in an SVG or a PDF. */
#pragma once

#include <cairo.h>
#include <glib.h>
#include <stdbool.h>

/* Covers the area from 0,0 to `width`,`height`. `image` is RGB24. If it would take more than `most` rectangles, paints
 * nothing and returns false. */
bool ggad_paint_as_boxes(cairo_t *cr, cairo_surface_t *image, double width, double height, guint most);
