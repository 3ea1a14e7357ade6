/* Two dimensions of a cell space, with the colours of their values. */
#pragma once

#include "engine/model/cells/space.h"

/* What the automatic colours span. Empty while `low` is above `high`. */
typedef struct {
    double low, high;
} GgadCellRange;

#define GGAD_EMPTY_CELL_RANGE ((GgadCellRange){G_MAXDOUBLE, -G_MAXDOUBLE})

typedef struct {
    const GgadCellSpace *space;
    const double *values; /* a whole layer */
    GgadTuple through;    /* a cell of the plane: its third and later coordinates choose the slice */
    GgadCellRange range;
    bool automatic; /* even if the space has a palette */
} GgadCellPlane;

static inline gint32 ggad_plane_rows(const GgadCellPlane *plane)
{
    return plane->space->size.at[0];
}

static inline gint32 ggad_plane_columns(const GgadCellPlane *plane)
{
    return plane->space->size.at[1];
}

/* How far apart in a layer two cells are that lie side by side. */
guint32 ggad_plane_stride(const GgadCellPlane *plane);
guint32 ggad_plane_cell(const GgadCellPlane *plane, gint32 row, gint32 column);
/* Whether the slice passes through this inclusive box. */
bool ggad_plane_meets(const GgadCellPlane *plane, const GgadTuple *low, const GgadTuple *high);

/* Widens the range to hold all of the plane's values. */
void ggad_plane_measure(GgadCellPlane *plane);
bool ggad_plane_has_palette(const GgadCellPlane *plane);
/* As 0xRRGGBB. The second is the automatic scale, from 0 to 1. */
guint32 ggad_plane_colour(const GgadCellPlane *plane, double value);
guint32 ggad_cell_ramp(double fraction);
