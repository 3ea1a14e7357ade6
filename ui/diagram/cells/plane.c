#include "ui/diagram/cells/plane.h"

#include <math.h>

#include "engine/model/cells/vocabulary.h"

#define UNDEFINED_COLOUR 0x9A9996U
#define UNLISTED_COLOUR 0xFFFFFFU

guint32 ggad_plane_stride(const GgadCellPlane *plane)
{
    return ggad_size_count(&plane->space->size) / (guint32)ggad_plane_rows(plane) / (guint32)ggad_plane_columns(plane);
}

guint32 ggad_plane_cell(const GgadCellPlane *plane, gint32 row, gint32 column)
{
    GgadTuple position = plane->through;
    position.at[0] = row;
    position.at[1] = column;
    return ggad_size_index(&plane->space->size, &position);
}

bool ggad_plane_meets(const GgadCellPlane *plane, const GgadTuple *low, const GgadTuple *high)
{
    bool meets = low->rank == plane->through.rank && high->rank == low->rank;
    for (guint axis = 2; meets && axis < low->rank; axis++)
        meets = low->at[axis] <= plane->through.at[axis] && plane->through.at[axis] <= high->at[axis];
    return meets;
}

void ggad_plane_measure(GgadCellPlane *plane)
{
    const guint32 stride = ggad_plane_stride(plane), cells = ggad_size_count(&plane->space->size);
    GgadCellRange range = plane->range;
    for (guint32 cell = ggad_plane_cell(plane, 0, 0); cell < cells; cell += stride) {
        const double value = plane->values[cell];
        range.low = value < range.low ? value : range.low;
        range.high = value > range.high ? value : range.high;
    }
    plane->range = range;
}

bool ggad_plane_has_palette(const GgadCellPlane *plane)
{
    return !plane->automatic && plane->space->palette->len > 0;
}

/* It darkens all the way, so that it reads in grey and to the colour-blind. */
guint32 ggad_cell_ramp(double fraction)
{
    static const guint32 stops[] = {0xF7F4E4, 0xF8D270, 0xEE8A3C, 0xBE3D52, 0x47206B};
    const guint last = G_N_ELEMENTS(stops) - 1;
    const double along = (fraction > 0 ? MIN(fraction, 1) : 0) * last;
    const guint stop = MIN((guint)along, last - 1);
    guint32 rgb = 0;
    for (guint shift = 0; shift <= 16; shift += 8) {
        const double from = stops[stop] >> shift & 0xFF, to = stops[stop + 1] >> shift & 0xFF;
        rgb |= (guint32)(from + (to - from) * (along - stop) + 0.5) << shift;
    }
    return rgb;
}

/* Neighbouring ranges share their ends, and such a value belongs to the range that starts there. */
static guint32 listed_colour(const GArray *palette, double value)
{
    guint32 at_end = UNLISTED_COLOUR;
    GGAD_EACH_IN(const GgadCellColour, colour, palette) {
        const double low = ggad_cell_single(colour->low), high = ggad_cell_single(colour->high);
        if (value >= MIN(low, colour->low) && value < MIN(high, colour->high))
            return colour->rgb;
        if (ggad_cell_near(value, high) || ggad_cell_near(value, colour->high))
            at_end = colour->rgb;
    }
    return at_end;
}

guint32 ggad_plane_colour(const GgadCellPlane *plane, double value)
{
    if (isnan(value))
        return UNDEFINED_COLOUR;
    if (ggad_plane_has_palette(plane))
        return listed_colour(plane->space->palette, value);
    const double span = plane->range.high / 2 - plane->range.low / 2;
    return ggad_cell_ramp(span > 0 ? (value / 2 - plane->range.low / 2) / span : 0);
}
