/* The copies of an array during a run: a cell for each, and a legend that counts them. It hangs from the array's box,
 * and is in diagram units, so that zooming in makes small cells large. */
#pragma once

#include "ui/diagram/palette.h"
#include "ui/diagram/scene.h"

typedef struct {
    guint32 count;
    guint32 *states;  /* of each copy: an index into `names` */
    GPtrArray *names; /* owned strings */
    GArray *acting;   /* guint32: copies that have just made a transition */
    guint32 pointed;  /* the copy under the pointer, or GGAD_NO_INDEX */
} GgadCopyGrid;

/* `count` is above 0. Every copy is in state 0, and there are no names yet. */
GgadCopyGrid *ggad_copy_grid_new(guint32 count);
void ggad_copy_grid_free(GgadCopyGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadCopyGrid, ggad_copy_grid_free)

/* The legend in words: "idle 49, holding 1". Free with g_free. */
char *ggad_copy_grid_summary(const GgadCopyGrid *grid);

/* What the cells of the grid of that array cover. */
GgadRect ggad_copy_grid_bounds(const GgadCopyGrid *grid, const GgadScene *scene, GgadId array);
/* The same with the legend and the frame, if the names are of a usual length. */
GgadRect ggad_copy_grid_extent(const GgadCopyGrid *grid, const GgadScene *scene, GgadId array);
/* These two take the bounds. GGAD_NO_INDEX if no cell is there. */
guint32 ggad_copy_grid_copy_at(const GgadCopyGrid *grid, GgadRect bounds, GgadPoint point);
GgadRect ggad_copy_grid_cell(const GgadCopyGrid *grid, GgadRect bounds, guint32 copy);

void ggad_copy_grid_paint(cairo_t *cr, const GgadCopyGrid *grid, const GgadScene *scene, GgadId array,
                          const GgadPalette *palette, double zoom);
