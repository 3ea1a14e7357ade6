#include "ui/diagram/routing/lattice.h"

#include "ui/diagram/routing/path.h"

#include <stdlib.h>

#define SAME 0.01
#define BLOCKED_MARGIN 7.0
#define TOO_NEAR (GGAD_LINK_SPACING - 3)
#define WINDOW_MARGIN 90.0

static double along(GgadPoint point, int axis)
{
    return axis ? point.y : point.x;
}

static GgadPoint low_corner(GgadRect rect)
{
    return (GgadPoint){rect.x, rect.y};
}

static GgadPoint high_corner(GgadRect rect)
{
    return (GgadPoint){rect.x + rect.width, rect.y + rect.height};
}

bool ggad_ends_coincide(GgadLineEnd a, GgadLineEnd b)
{
    return fabs(a.at.x - b.at.x) < SAME && fabs(a.at.y - b.at.y) < SAME;
}

bool ggad_links_related(const GgadShape *a, const GgadShape *b)
{
    return ggad_ends_coincide(a->from, b->from) || ggad_ends_coincide(a->to, b->to);
}

/* The stops with some room around, widened to get round whatever boxes lie there. */
static GgadRect choose_window(const GArray *stops, GgadIndex *index)
{
    GgadRect core = ggad_rect_grow(ggad_path_bounds(stops), 2 * GGAD_LINK_MARGIN), window = core;
    const GPtrArray *near = ggad_index_find(index, core);
    GGAD_EACH(const GgadIndexItem, item, near)
        if (!item->is_piece)
            window = ggad_rect_union(window, item->rect);
    return ggad_rect_grow(window, WINDOW_MARGIN);
}

static int compare_numbers(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static void add_line(GArray *lines, double value, double low, double high)
{
    if (value >= low && value <= high)
        g_array_append_val(lines, value);
}

static void lay_lines(GgadLattice *lattice, int axis, const GArray *stops, const GPtrArray *items, GgadRect window)
{
    double low = along(low_corner(window), axis), high = along(high_corner(window), axis);
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < stops->len; i++) {
        double stop = along(GGAD_POINTS(stops)[i], axis);
        add_line(lines, stop, low, high);
        add_line(lines, stop - GGAD_LINK_MARGIN, low, high);
        add_line(lines, stop + GGAD_LINK_MARGIN, low, high);
        if (i > 0)
            add_line(lines, ggad_snap((stop + along(GGAD_POINTS(stops)[i - 1], axis)) / 2), low, high);
    }
    GGAD_EACH(const GgadIndexItem, item, items) {
        double from = along(low_corner(item->rect), axis), to = along(high_corner(item->rect), axis);
        if (!item->is_piece) {
            add_line(lines, ggad_snap(from - GGAD_LINK_MARGIN), low, high);
            add_line(lines, ggad_snap(to + GGAD_LINK_MARGIN), low, high);
        } else if (to - from < SAME) {
            for (int side = -1; side <= 1; side++)
                add_line(lines, from + side * GGAD_LINK_SPACING, low, high);
        }
    }
    double *values = (double *)(void *)lines->data;
    qsort(values, lines->len, sizeof *values, compare_numbers);
    int count = 0;
    for (guint i = 0; i < lines->len; i++)
        if (count == 0 || values[i] - values[count - 1] > SAME)
            values[count++] = values[i];
    lattice->count[axis] = count;
    lattice->lines[axis] = (double *)(void *)g_array_free(lines, FALSE);
}

/* The first line beyond `value`. */
static int line_after(const GgadLattice *lattice, int axis, double value)
{
    int low = 0, high = lattice->count[axis];
    while (low < high) {
        int middle = (low + high) / 2;
        if (lattice->lines[axis][middle] > value)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Marks the stretches along an axis that pass through the inside of a rectangle. */
static void mark(GgadLattice *lattice, int axis, GgadRect rect, GgadLaneFlags track)
{
    int first[2], end[2];
    for (int i = 0; i < 2; i++) {
        first[i] = line_after(lattice, i, along(low_corner(rect), i) + SAME);
        end[i] = line_after(lattice, i, along(high_corner(rect), i) - SAME);
    }
    first[axis] = MAX(first[axis] - 1, 0);
    for (int row = first[1]; row < end[1]; row++)
        for (int column = first[0]; column < end[0]; column++)
            lattice->tracks[axis][row * lattice->count[0] + column] |= (guint8)track;
}

static GgadRect widen(GgadRect rect, int axis, double from, double to)
{
    return axis ? (GgadRect){rect.x + from, rect.y, to - from, rect.height}
                : (GgadRect){rect.x, rect.y + from, rect.width, to - from};
}

static void mark_item(GgadLattice *lattice, const GgadShape *link, const GgadIndexItem *item)
{
    if (!item->is_piece) {
        for (int axis = 0; axis < 2; axis++) {
            mark(lattice, axis, ggad_rect_grow(item->rect, BLOCKED_MARGIN), GGAD_LANE_BLOCKED);
            mark(lattice, axis, ggad_rect_grow(item->rect, GGAD_LINK_MARGIN - 5), GGAD_LANE_TIGHT);
        }
        return;
    }
    if (item->shape == link)
        return;
    int axis = item->rect.height > item->rect.width;
    if (ggad_links_related(link, item->shape)) {
        mark(lattice, axis, widen(item->rect, axis, -0.1, 0.1), GGAD_LANE_SHARED);
        mark(lattice, axis, widen(item->rect, axis, -TOO_NEAR, -0.1), GGAD_LANE_TIGHT);
        mark(lattice, axis, widen(item->rect, axis, 0.1, TOO_NEAR), GGAD_LANE_TIGHT);
    } else {
        mark(lattice, axis, widen(item->rect, axis, -TOO_NEAR, TOO_NEAR), GGAD_LANE_TAKEN);
    }
}

GgadLattice *ggad_lattice_new(const GgadShape *link, const GArray *stops, GgadIndex *index, int most)
{
    GgadRect window = choose_window(stops, index);
    const GPtrArray *items = ggad_index_find(index, window);
    g_autoptr(GgadLattice) lattice = g_new0(GgadLattice, 1);
    for (int axis = 0; axis < 2; axis++)
        lay_lines(lattice, axis, stops, items, window);
    gsize crossings = (gsize)lattice->count[0] * (gsize)lattice->count[1];
    if (crossings > (gsize)most)
        return NULL;
    for (int axis = 0; axis < 2; axis++)
        lattice->tracks[axis] = g_new0(guint8, crossings);
    GGAD_EACH(const GgadIndexItem, item, items)
        mark_item(lattice, link, item);
    return g_steal_pointer(&lattice);
}

void ggad_lattice_free(GgadLattice *lattice)
{
    for (int axis = 0; axis < 2; axis++) {
        g_free(lattice->lines[axis]);
        g_free(lattice->tracks[axis]);
    }
    g_free(lattice);
}

int ggad_lattice_crossing(const GgadLattice *lattice, GgadPoint point)
{
    int column = line_after(lattice, 0, point.x + SAME) - 1, row = line_after(lattice, 1, point.y + SAME) - 1;
    return row * lattice->count[0] + column;
}

GgadPoint ggad_lattice_point(const GgadLattice *lattice, int crossing)
{
    return (GgadPoint){lattice->lines[0][crossing % lattice->count[0]],
                       lattice->lines[1][crossing / lattice->count[0]]};
}
