/* Arrows between two states each get a lane: how far their middle bows to the left of the line from the state with the
 * lower id to the other. */
#include "ui/diagram/routing/path.h"
#include "ui/diagram/routing/route.h"

#define LANE_GAP 26.0
#define CLEARANCE 12.0
#define DETOUR_STEP 22.0
#define DETOURS 10
/* A longer arrow seldom finds a clear lane, and looking for one is slow. */
#define LONG_ARROW 1500.0
#define LONG_DETOURS 2

static GgadId end_id(const GgadLineEnd *end)
{
    return end->node ? end->node->id : GGAD_NO_ID;
}

static bool runs_forward(const GgadShape *arrow)
{
    return end_id(&arrow->from) < end_id(&arrow->to);
}

static guint64 pair_of(const GgadShape *arrow)
{
    guint64 a = end_id(&arrow->from), b = end_id(&arrow->to);
    return MIN(a, b) << 32 | MAX(a, b);
}

/* By pair, and within it from right to left, so that each arrow keeps to its own left. */
static int compare_arrows(gconstpointer a, gconstpointer b)
{
    const GgadShape *first = *(GgadShape *const *)a, *second = *(GgadShape *const *)b;
    if (pair_of(first) != pair_of(second))
        return pair_of(first) < pair_of(second) ? -1 : 1;
    return runs_forward(first) - runs_forward(second);
}

static void bow(GgadShape *arrow, double lane)
{
    double left = runs_forward(arrow) ? lane : -lane;
    GgadPoint points[] = {arrow->from.at, ggad_shape_bend_shown(arrow, (GgadPoint){0.5, left}), arrow->to.at};
    if (lane == 0)
        points[1] = points[2];
    ggad_curve_through(arrow->curve, points, lane == 0 ? 2 : 3);
}

static bool piece_touches(const GgadShape *node, GgadPoint a, GgadPoint b)
{
    GgadRect body = ggad_shape_body(node);
    if (!ggad_segment_meets_rect(a, b, ggad_rect_grow(body, CLEARANCE)))
        return false;
    /* Closes in on the point of the piece that is nearest to the straight part of the outline. */
    GgadRect core = ggad_rect_grow(body, -node->radius + 0.01);
    GgadPoint nearest = ggad_rect_centre(body);
    for (int i = 0; i < 3; i++)
        nearest = ggad_segment_nearest(a, b, ggad_rect_nearest(core, nearest));
    return ggad_shape_distance(node, nearest) < CLEARANCE;
}

static bool hides_in_an_end(const GgadShape *arrow)
{
    const GgadShape *from = arrow->from.node, *to = arrow->to.node;
    return ggad_path_length(arrow->path) < 2 * GGAD_ARROW_HEAD ||
           (from && ggad_shape_distance(from, arrow->middle) < 5) || (to && ggad_shape_distance(to, arrow->middle) < 5);
}

static bool is_clear(const GgadShape *arrow, GgadIndex *index)
{
    const GgadPoint *points = GGAD_POINTS(arrow->path);
    for (guint i = 1; i < arrow->path->len; i++) {
        const GPtrArray *near =
            ggad_index_find(index, ggad_rect_grow(ggad_rect_spanning(points[i - 1], points[i]), CLEARANCE));
        GGAD_EACH(const GgadIndexItem, item, near)
            if (item->shape != arrow->from.node && item->shape != arrow->to.node &&
                piece_touches(item->shape, points[i - 1], points[i]))
                return false;
    }
    return true;
}

static bool is_free(const double *lanes, guint count, guint own, double lane)
{
    for (guint i = 0; i < count; i++)
        if (i != own && fabs(lanes[i] - lane) < LANE_GAP - 1)
            return false;
    return true;
}

/* The nearest lane to its own in which the arrow is visible and, if there is one, passes through nothing. */
static double choose_lane(GgadShape *arrow, const double *lanes, guint count, guint own, GgadIndex *index)
{
    double outwards = lanes[own] < 0 ? -1 : 1, fallback = NAN;
    int detours = ggad_point_distance(arrow->from.at, arrow->to.at) > LONG_ARROW ? LONG_DETOURS : DETOURS;
    for (int attempt = 0; attempt <= 2 * detours; attempt++) {
        int steps = attempt % 2 ? (attempt + 1) / 2 : -attempt / 2;
        double lane = lanes[own] + outwards * steps * DETOUR_STEP;
        if (attempt > 0 && !is_free(lanes, count, own, lane))
            continue;
        bow(arrow, lane);
        ggad_arrow_finish(arrow);
        if (hides_in_an_end(arrow))
            continue;
        if (is_clear(arrow, index))
            return lane;
        if (isnan(fallback))
            fallback = lane;
    }
    fallback = isnan(fallback) ? lanes[own] : fallback;
    bow(arrow, fallback);
    ggad_arrow_finish(arrow);
    return fallback;
}

/* Labels lie on the outer side of their arrows, so an inner arrow needs room for its label before the next lane. */
static void spread_lanes(GgadShape *const *group, guint count, double *lanes)
{
    GgadPoint from = group[0]->from.at, to = group[0]->to.at;
    GgadPoint across = ggad_point_normal(ggad_point_direction(from, to));
    double least = CLAMP(ggad_point_distance(from, to) * 0.17, LANE_GAP + 4, 2.4 * LANE_GAP);
    guint half = count / 2;
    lanes[0] = 0;
    for (guint i = 1; i < count; i++) {
        const GgadShape *between = i < half ? group[i] : i > half ? group[i - 1] : NULL;
        double label = between && between->words->len ? 2 * ggad_rect_reach(between->frame, across) + 22 : 0;
        lanes[i] = lanes[i - 1] + fmax(least, label);
    }
    double centre = count % 2 ? lanes[half] : (lanes[half - 1] + lanes[half]) / 2;
    for (guint i = 0; i < count; i++)
        lanes[i] -= centre;
}

static void follow_bends(GgadShape *arrow)
{
    g_autoptr(GArray) points = ggad_path_new();
    ggad_path_add(points, arrow->from.at);
    g_array_append_vals(points, arrow->bends->data, arrow->bends->len);
    ggad_path_add(points, arrow->to.at);
    ggad_curve_through(arrow->curve, GGAD_POINTS(points), points->len);
    ggad_arrow_finish(arrow);
    arrow->side = ggad_shape_bend_stored(arrow, arrow->middle).y < 0 ? -1 : 1;
}

/* A bent arrow keeps its lane, so that bending one does not move its neighbours. */
static void route_group(GgadShape *const *group, guint count, GgadIndex *index)
{
    g_autofree double *lanes = g_new(double, count);
    spread_lanes(group, count, lanes);
    for (guint i = 0; i < count; i++) {
        GgadShape *arrow = group[i];
        arrow->dirty = true;
        if (arrow->bends->len) {
            follow_bends(arrow);
            continue;
        }
        lanes[i] = choose_lane(arrow, lanes, count, i, index);
    }
    for (guint i = 0; i < count; i++) {
        GgadShape *arrow = group[i];
        if (arrow->bends->len)
            continue;
        double outwards = count == 2 ? lanes[i] - lanes[1 - i] : lanes[i];
        if (count == 1 && outwards == 0)
            arrow->side = arrow->from.at.x <= arrow->to.at.x ? 1 : -1; /* above */
        else
            arrow->side = (outwards >= 0) == runs_forward(arrow) ? 1 : -1;
    }
}

void ggad_route_arrows(const GPtrArray *lines, GgadIndex *index)
{
    g_autoptr(GPtrArray) arrows = g_ptr_array_sized_new(lines->len);
    GGAD_EACH(GgadShape, line, lines)
        if (!ggad_shape_is_loop(line))
            g_ptr_array_add(arrows, line);
    g_ptr_array_sort(arrows, compare_arrows);
    GgadShape **sorted = (GgadShape **)arrows->pdata;
    for (guint start = 0, end = 0; start < arrows->len; start = end) {
        bool dirty = false;
        for (; end < arrows->len && pair_of(sorted[end]) == pair_of(sorted[start]); end++)
            dirty |= sorted[end]->dirty;
        if (dirty)
            route_group(sorted + start, end - start, index);
    }
}
