/* Choosing where things go: snapping, and finding room. */
#pragma once

#include "ui/canvas/canvas-private.h"

/* Lines from a snapped point to the elements that it lines up with. All zero is none. */
typedef struct {
    GgadPoint point;
    bool has_beside, has_above;
    GgadPoint beside, above; /* the element beside it, and the one above or below it */
} GgadGuides;

/* Not when it is turned off, or Alt is held in a drag. */
bool ggad_canvas_is_snapping(GgadCanvas *self);
/* To the grid. */
GgadPoint ggad_canvas_snap(GgadCanvas *self, GgadPoint point);
/* The same, but into line with a bubble, box or port in sight if one is near enough. */
GgadPoint ggad_canvas_snap_to_guides(GgadCanvas *self, GgadPoint point, bool ignore_selection, GgadGuides *guides);
void ggad_guides_paint(const GgadGuides *guides, cairo_t *cr, const GgadPalette *palette, double zoom);

/* The shortest move, in whole grid steps, that takes things whose centres span `extent` clear of everything else, and
 * if possible leaves them in sight. */
GgadPoint ggad_canvas_find_room(GgadCanvas *self, GgadRect extent);
/* For something added without pointing: where the context menu was opened, else beside the selection, else in sight. */
GgadPoint ggad_canvas_next_place(GgadCanvas *self);
