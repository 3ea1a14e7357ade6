/* A label that the user has not placed tries spots along its arrow, and takes the one that is least in the way. */
#include "ui/diagram/routing/path.h"
#include "ui/diagram/routing/route.h"

#define GAP 4.0
/* A stranger's arrow this close makes it doubtful whose label it is. */
#define DOUBT 13.0
#define TIE_FROM 20.0

#define COST_OVERLAP 1000.0
#define COST_CROSSED 100.0
#define COST_DOUBTFUL 14.0
#define COST_INNER_SIDE 8.0
#define COST_OFF_MIDDLE 30.0
#define COST_PER_GAP 1.6

/* In a hopelessly dense drawing, labels stop looking for room after this much searching. */
#define EFFORT_LIMIT 4000000U
#define HURRIED_LIMIT 150000U
/* During a drag, labels pay heed to no more than this many other arrows. */
#define HURRIED_ARROWS 200U

typedef struct {
    GgadPoint centre;
    double cost;
} Spot;

GgadPoint ggad_label_beside(const GgadShape *line, GgadPoint point, GgadPoint direction, double gap)
{
    /* Beside a slanting line, it is the label's corner that should come next to the point. */
    GgadPoint offset = {CLAMP(direction.x * 2, -1, 1) * line->frame.width / 2,
                        CLAMP(direction.y * 2, -1, 1) * line->frame.height / 2};
    double shortfall = ggad_rect_reach(line->frame, direction) - ggad_point_dot(offset, direction);
    return ggad_point_step(ggad_point_add(point, offset), direction, shortfall + gap);
}

double ggad_label_cost(const GgadShape *line, GgadPoint centre, GgadIndex *index)
{
    GgadRect rect = ggad_rect_move(line->frame, centre), surroundings = ggad_rect_grow(rect, DOUBT);
    const GgadShape *crossing = NULL;
    double cost = 0;
    bool doubtful = false;
    const GPtrArray *near = ggad_index_find(index, surroundings);
    GGAD_EACH(const GgadIndexItem, item, near) {
        if (!item->is_piece) {
            if (item->shape != line)
                cost += ggad_rect_meets(item->rect, ggad_rect_grow(rect, 2))    ? COST_OVERLAP
                        : ggad_rect_meets(item->rect, ggad_rect_grow(rect, 10)) ? COST_DOUBTFUL
                                                                                : 0;
        } else if (ggad_segment_meets_rect(item->a, item->b, ggad_rect_grow(rect, 1))) {
            cost += item->shape != crossing ? COST_CROSSED : 0;
            crossing = item->shape;
        } else if (item->shape != line && !doubtful) {
            doubtful = ggad_segment_meets_rect(item->a, item->b, surroundings);
        }
    }
    return cost + (doubtful ? COST_DOUBTFUL : 0);
}

static void consider(Spot *best, const GgadShape *line, GgadPoint centre, double handicap, GgadIndex *index)
{
    if (handicap >= best->cost)
        return;
    double cost = handicap + ggad_label_cost(line, centre, index);
    if (cost < best->cost)
        *best = (Spot){centre, cost};
}

static void try_along(Spot *best, const GgadShape *line, double gap, GgadIndex *index)
{
    static const double fractions[] = {0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.17, 0.83};
    double length = ggad_path_length(line->path);
    for (gsize i = 0; i < G_N_ELEMENTS(fractions); i++) {
        double handicap = fabs(fractions[i] - 0.5) * COST_OFF_MIDDLE + (gap - GAP) * COST_PER_GAP;
        if (handicap >= best->cost)
            return;
        GgadPathPlace place = ggad_path_at(line->path, fractions[i] * length);
        GgadPoint outer = ggad_point_step((GgadPoint){0, 0}, ggad_point_normal(place.heading), line->side);
        if (ggad_shape_is_loop(line) && i == 0) {
            place.at = line->middle;
            outer = ggad_point_direction(line->from.at, line->middle);
        }
        GgadPoint inner = {-outer.x, -outer.y};
        consider(best, line, ggad_label_beside(line, place.at, outer, gap), handicap, index);
        if (!ggad_shape_is_loop(line))
            consider(best, line, ggad_label_beside(line, place.at, inner, gap), handicap + COST_INNER_SIDE, index);
    }
}

/* Far from its arrow, a label is tied to it by a thin line. */
static void try_further(Spot *best, const GgadShape *line, GgadIndex *index)
{
    for (int ring = 1; ring <= 16 && best->cost >= COST_OVERLAP; ring++) {
        for (int i = 0; i < 12; i++) {
            GgadPoint direction = {sin(i * G_PI / 6), -cos(i * G_PI / 6)};
            consider(best, line, ggad_label_beside(line, line->middle, direction, 25.0 * ring), 150 + 20.0 * ring,
                     index);
        }
    }
}

/* Returns whether the spot is a good one. */
static bool place(GgadShape *line, GgadIndex *index, gsize limit)
{
    Spot best = {line->middle, INFINITY};
    if (ggad_index_effort(index) < limit) {
        static const double gaps[] = {GAP, 11, 24, 44};
        for (gsize i = 0; i < G_N_ELEMENTS(gaps); i++)
            try_along(&best, line, gaps[i], index);
        try_further(&best, line, index);
    }
    line->position = best.centre;
    ggad_index_add_body(index, line);
    return best.cost < COST_INNER_SIDE;
}

/* A loop's label has the fewest places to go, and after it the largest. */
static int compare_need(gconstpointer a, gconstpointer b)
{
    const GgadShape *first = *(GgadShape *const *)a, *second = *(GgadShape *const *)b;
    if (ggad_shape_is_loop(first) != ggad_shape_is_loop(second))
        return ggad_shape_is_loop(first) ? -1 : 1;
    double difference = second->frame.width * second->frame.height - first->frame.width * first->frame.height;
    return (difference > 0) - (difference < 0);
}

static bool is_placed(const GgadShape *line)
{
    return line->kind == GGAD_ELEMENT_TRANSITION && line->element->placed;
}

void ggad_place_labels(const GPtrArray *lines, GgadIndex *index, bool hurried)
{
    gsize limit = ggad_index_effort(index) + (hurried ? HURRIED_LIMIT : EFFORT_LIMIT);
    guint others = 0;
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    GgadRect area = GGAD_RECT_NONE;
    GGAD_EACH(GgadShape, line, lines) {
        if (!line->dirty || (line->kind == GGAD_ELEMENT_LINK && !ggad_shape_has_label(line)))
            continue;
        line->position = line->middle;
        if (is_placed(line))
            line->position = ggad_point_confine(ggad_point_add(line->middle, line->element->position));
        else if (line->words->len)
            g_ptr_array_add(waiting, line);
        area = ggad_rect_union(area, ggad_rect_grow(ggad_shape_bounds(line), line->frame.width + line->frame.height));
    }
    GGAD_EACH(const GgadShape, line, lines) {
        if (!line->dirty && (!ggad_rect_meets(line->extent, area) || others++ >= HURRIED_ARROWS))
            continue;
        ggad_index_add_path(index, line);
        if (line->words->len && (!line->dirty || is_placed(line) || !ggad_shape_has_label(line)))
            ggad_index_add_body(index, line);
    }

    g_ptr_array_sort(waiting, compare_need);
    g_autoptr(GPtrArray) cramped = g_ptr_array_new();
    GGAD_EACH(GgadShape, line, waiting)
        if (!place(line, index, limit))
            g_ptr_array_add(cramped, line);
    /* Those placed early did not know of the later ones. */
    GGAD_EACH(GgadShape, line, cramped) {
        if (ggad_index_effort(index) >= limit / 2)
            break;
        ggad_index_remove(index, line, false, ggad_shape_body(line));
        place(line, index, limit);
    }
}

bool ggad_label_tie(const GgadShape *line, GgadPoint ends[2])
{
    if (!ggad_shape_has_label(line))
        return false;
    GgadRect label = ggad_shape_body(line);
    if (ggad_path_meets(line->path, ggad_rect_grow(label, TIE_FROM)))
        return false;
    double length = ggad_path_length(line->path), nearest = ggad_path_nearest(line->path, line->position).travelled;
    ends[0] = ggad_path_at(line->path, CLAMP(nearest, length * 0.25, length * 0.75)).at;
    ends[1] = ggad_rect_nearest(label, ends[0]);
    return true;
}
