#include "ui/diagram/layout/clutter.h"

#include "ui/diagram/routing/lattice.h"
#include "ui/diagram/routing/path.h"
#include "ui/diagram/routing/route.h"
#include "ui/diagram/scene-private.h"

#define COST_OVERLAP 3000.0
#define COST_THROUGH 500.0
#define COST_CROSSING 90.0
#define COST_LINK_CROSSING 12.0
#define COST_TIE 70.0
#define COST_CLOSE_ENDS 30.0
#define COST_SLANT 9.0
#define COST_BEND 6.0
#define COST_PER_LENGTH 0.035
#define COST_PER_PINCH 25.0
#define COST_PER_SIZE 0.07
#define BUBBLE_GAP 18.0
#define SHORTEST_ARROW 64.0

static double side_of(GgadPoint a, GgadPoint b, GgadPoint point)
{
    return ggad_point_dot(ggad_point_normal(ggad_point_subtract(b, a)), ggad_point_subtract(point, a));
}

static bool pieces_cross(GgadPoint a, GgadPoint b, GgadPoint c, GgadPoint d)
{
    return (side_of(a, b, c) > 0) != (side_of(a, b, d) > 0) && (side_of(c, d, a) > 0) != (side_of(c, d, b) > 0);
}

static double piece_clutter(const GgadShape *line, GgadPoint a, GgadPoint b, GgadIndex *index)
{
    double cost = 0;
    const GPtrArray *near = ggad_index_find(index, ggad_rect_grow(ggad_rect_spanning(a, b), 5));
    GGAD_EACH(const GgadIndexItem, item, near) {
        const GgadShape *other = item->shape;
        if (item->is_piece && other->id < line->id && pieces_cross(a, b, item->a, item->b))
            cost += line->curve ? COST_CROSSING : ggad_links_related(line, other) ? 0 : COST_LINK_CROSSING;
        else if (!item->is_piece && !ggad_shape_is_line(other) && other != line->from.node && other != line->to.node &&
                 ggad_shape_distance(other, ggad_segment_nearest(a, b, other->position)) < 5)
            cost += COST_THROUGH;
    }
    return cost;
}

/* Arrows that meet a bubble at nearly the same place cannot be told apart. */
static double end_clutter(const GgadShape *arrow, GgadPoint end, GgadIndex *index)
{
    GgadRect around = ggad_rect_around(end, 16, 16);
    const GPtrArray *near = ggad_index_find(index, around);
    GGAD_EACH(const GgadIndexItem, item, near)
        if (item->is_piece && item->shape != arrow && ggad_segment_meets_rect(item->a, item->b, around))
            return COST_CLOSE_ENDS;
    return 0;
}

static double arrow_clutter(const GgadShape *arrow, GgadIndex *index)
{
    const GgadPoint *points = GGAD_POINTS(arrow->path);
    GgadPoint tie[2], chord = ggad_point_subtract(arrow->to.at, arrow->from.at);
    double length = ggad_path_length(arrow->path);
    double cost = end_clutter(arrow, points[0], index) + end_clutter(arrow, points[arrow->path->len - 1], index);
    cost += 2 * fmax(0, SHORTEST_ARROW - length) + COST_BEND * arrow->bends->len;
    cost += chord.x != 0 && chord.y != 0 ? COST_SLANT : 0;
    if (ggad_shape_is_loop(arrow))
        cost +=
            COST_PER_PINCH * fmax(0, GGAD_LOOP_MOUTH - ggad_point_distance(points[0], points[arrow->path->len - 1]));
    else
        cost += 0.15 * fabs(ggad_shape_bend_stored(arrow, arrow->middle).y);
    if (arrow->words->len) {
        GgadRect label = ggad_shape_body(arrow);
        cost += 1.5 * ggad_label_cost(arrow, arrow->position, index) + (ggad_label_tie(arrow, tie) ? COST_TIE : 0);
        cost += 0.4 * ggad_point_distance(arrow->middle, ggad_rect_nearest(label, arrow->middle));
    }
    return cost;
}

static double node_clutter(const GgadShape *node, GgadIndex *index)
{
    double cost = 0, gap = node->kind == GGAD_ELEMENT_PORT ? 0 : BUBBLE_GAP;
    const GPtrArray *near = ggad_index_find(index, ggad_rect_grow(ggad_shape_body(node), gap));
    GGAD_EACH(const GgadIndexItem, item, near)
        if (item->shape != node && !ggad_shape_is_line(item->shape))
            cost += COST_OVERLAP;
    return cost;
}

double ggad_scene_clutter(const GgadScene *scene)
{
    g_autoptr(GgadIndex) index = ggad_index_new();
    GGAD_EACH(const GgadShape, node, scene->nodes)
        ggad_index_add_body(index, node);
    GGAD_EACH(const GgadShape, line, scene->lines) {
        ggad_index_add_path(index, line);
        if (line->words->len)
            ggad_index_add_body(index, line);
    }
    /* Screens and pages are wider than they are tall. */
    GgadRect bounds = scene->bounds;
    double cost = COST_PER_SIZE * (bounds.width + bounds.height + 2 * fmax(bounds.width, 1.4 * bounds.height));
    GGAD_EACH(const GgadShape, node, scene->nodes) {
        cost += node_clutter(node, index);
        if (node->kind == GGAD_ELEMENT_STATE && node->doubled)
            cost += 0.02 * (node->position.x - bounds.x + node->position.y - bounds.y);
    }
    GGAD_EACH(const GgadShape, line, scene->lines) {
        const GgadPoint *points = GGAD_POINTS(line->path);
        for (guint i = 1; i < line->path->len; i++)
            cost += piece_clutter(line, points[i - 1], points[i], index);
        cost += COST_PER_LENGTH * ggad_path_length(line->path);
        cost += line->curve ? arrow_clutter(line, index) : COST_BEND / 2 * line->path->len;
        if (!line->curve && ggad_shape_has_label(line))
            cost += ggad_label_cost(line, line->position, index);
    }
    return cost;
}
