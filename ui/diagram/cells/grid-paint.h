/* Paints a plane of cells, for the window and for pictures alike. The cost follows the pixels, not the cells. */
#pragma once

#include "ui/diagram/cells/plane.h"
#include "ui/diagram/palette.h"

#define GGAD_LEGEND_HEIGHT 24.0

typedef struct {
    double x, y;          /* of the corner of the cell (0,0) */
    double side;          /* of a cell */
    double width, height; /* of the area, from 0,0, that needs painting */
    double density;       /* pixels to a unit */
    guint most_boxes;     /* for a vector picture: how many rectangles it may take; 0 for a bitmap */
} GgadGridLayout;

/* With lines between the cells, and their values, where there is room. */
void ggad_paint_cells(cairo_t *cr, const GgadCellPlane *plane, const GgadGridLayout *layout,
                      const GgadPalette *palette);
/* The outlines of zones, and a triangle on each linked cell. */
void ggad_paint_cell_marks(cairo_t *cr, const GgadCellPlane *plane, const GgadGridLayout *layout,
                           const GgadPalette *palette);
/* Outlines an inclusive box so that it shows on any colour. */
void ggad_paint_cell_box(cairo_t *cr, const GgadGridLayout *layout, const GgadTuple *low, const GgadTuple *high,
                         GgadColour colour);
/* What the colours mean, in a strip of GGAD_LEGEND_HEIGHT. */
void ggad_paint_cell_legend(cairo_t *cr, const GgadCellPlane *plane, double x, double y, double width,
                            const GgadPalette *palette);
/* Plain text, starting at x and centred on y. Returns its width. */
double ggad_paint_cell_text(cairo_t *cr, const char *text, double x, double y, double size);
