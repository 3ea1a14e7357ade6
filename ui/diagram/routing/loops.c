/* A self-loop leaves its state on the side where it and its label have the most room. */
#include "ui/diagram/routing/path.h"
#include "ui/diagram/routing/route.h"

#define LOOP_LENGTH 38.0
#define LEAST_LENGTH 18.0
#define HALF_MOUTH (GGAD_LOOP_MOUTH / 2)
#define SIDE_GAP 5.0
#define DIRECTIONS 16
/* If the best of those costs this much, the directions between them are tried too. */
#define CRAMPED 40.0
#define FINE_STEPS 4
/* Past this many on one state, further loops reach beyond the earlier ones. */
#define LOOPS_PER_RING 8

typedef struct {
    GPtrArray *loops;
    GPtrArray *arrows; /* those that start or end on the state, and the loops that have been routed */
    bool dirty;
} Crowd;

static void crowd_free(Crowd *crowd)
{
    g_ptr_array_unref(crowd->loops);
    g_ptr_array_unref(crowd->arrows);
    g_free(crowd);
}

/* `girth` is 1 for a loop of the usual width. */
static void loop_to(GgadShape *loop, GgadPoint tip, double girth)
{
    const GgadShape *state = loop->from.node;
    GgadPoint out = ggad_point_direction(state->position, tip), left = ggad_point_normal(out);
    GgadPoint start = ggad_shape_rim(state, ggad_point_step(state->position, left, HALF_MOUTH * girth), out);
    GgadPoint end = ggad_shape_rim(state, ggad_point_step(state->position, left, -HALF_MOUTH * girth), out);
    GgadPoint mouth = ggad_point_between(start, end, 0.5);
    double length = fmax(ggad_point_dot(ggad_point_subtract(tip, mouth), out), LEAST_LENGTH);
    double flare = fmin(length * 0.62, 60) * girth;
    /* A cubic's middle lies three quarters of the way to its control points. */
    GgadPoint controls[] = {start, ggad_point_step(ggad_point_step(start, out, length / 0.75), left, flare),
                            ggad_point_step(ggad_point_step(end, out, length / 0.75), left, -flare), end};
    g_array_set_size(loop->curve, 0);
    g_array_append_vals(loop->curve, controls, G_N_ELEMENTS(controls));
    ggad_arrow_finish(loop);
    loop->middle = ggad_bezier_at(controls, 0.5);
    loop->side = 1;
}

static double path_cost(const GArray *path, GgadRect room, GgadPoint centre)
{
    double nearest = ggad_path_distance(path, centre);
    return (ggad_path_meets(path, room) ? 25 : 0) + 4 * fmax(0, 38 - nearest) + 0.1 * fmax(0, 70 - nearest);
}

static double clearance(const GgadShape *loop, const Crowd *crowd)
{
    double least = INFINITY;
    GGAD_EACH(const GgadShape, arrow, crowd->arrows)
        GGAD_EACH_IN(const GgadPoint, point, loop->path)
            least = fmin(least, ggad_path_distance(arrow->path, *point));
    return least;
}

/* In a narrow gap between arrows a loop is slimmer, so as not to touch them. */
static void squeeze_to(GgadShape *loop, GgadPoint tip, const Crowd *crowd)
{
    static const double girths[] = {1, 0.8, 0.6, 0.4};
    for (gsize i = 0; i < G_N_ELEMENTS(girths); i++) {
        loop_to(loop, tip, girths[i]);
        if (clearance(loop, crowd) >= SIDE_GAP)
            return;
    }
}

static GgadRect label_room(const GgadShape *loop, GgadPoint tip)
{
    GgadPoint out = ggad_point_direction(loop->from.at, tip);
    return ggad_rect_move(loop->frame, ggad_label_beside(loop, tip, out, 4));
}

static double tip_cost(const GgadShape *loop, GgadPoint tip, const Crowd *crowd, GgadIndex *index)
{
    GgadPoint centre = ggad_point_step(tip, ggad_point_direction(tip, loop->from.at), LOOP_LENGTH / 2);
    GgadRect label = label_room(loop, tip), ring = ggad_rect_around(centre, 50, 50);
    double cost = 0;
    const GPtrArray *near = ggad_index_find(index, ggad_rect_union(ring, label));
    GGAD_EACH(const GgadIndexItem, item, near)
        if (item->shape != loop->from.node)
            cost += 200 * ggad_rect_meets(item->rect, ring) + 40 * ggad_rect_meets(item->rect, label);
    GGAD_EACH(const GgadShape, arrow, crowd->arrows) {
        cost += path_cost(arrow->path, label, centre);
        if (ggad_shape_is_loop(arrow) &&
            ggad_rect_meets(label_room(arrow, arrow->middle), ggad_rect_union(ring, label)))
            cost += 30;
    }
    return cost;
}

/* Directions are numbered clockwise from the top. */
static GgadPoint tip_at(const GgadShape *state, double direction, double length)
{
    double angle = 2 * G_PI * direction / DIRECTIONS;
    GgadPoint out = {sin(angle), -cos(angle)};
    return ggad_point_step(ggad_shape_rim(state, state->position, out), out, length);
}

/* Above is best, then below, the sides, and the diagonals. */
static double distaste(guint direction)
{
    return direction == 0 ? 0 : direction % 8 == 0 ? 1 : direction % 4 == 0 ? 3 : direction % 2 == 0 ? 7 : 12;
}

static GgadPoint choose_tip(const GgadShape *loop, const Crowd *crowd, double length, GgadIndex *index)
{
    const GgadShape *state = loop->from.node;
    GgadPoint best = state->position;
    double least = INFINITY;
    for (guint step = 0; step < FINE_STEPS && least > CRAMPED; step++) {
        for (guint i = 0; i < DIRECTIONS; i++) {
            GgadPoint tip = tip_at(state, i + (double)step / FINE_STEPS, length);
            double cost = distaste(step ? 1 : i) + tip_cost(loop, tip, crowd, index);
            if (cost < least - 1e-6) {
                least = cost;
                best = tip;
            }
        }
    }
    return best;
}

static void route_crowd(Crowd *crowd, GgadIndex *index)
{
    GGAD_EACH(GgadShape, loop, crowd->loops) {
        loop->dirty = true;
        if (loop->bends->len) {
            loop_to(loop, GGAD_POINTS(loop->bends)[0], 1);
            g_array_set_size(loop->bends, 0);
            ggad_path_add(loop->bends, loop->middle);
            g_ptr_array_add(crowd->arrows, loop);
        }
    }
    guint routed = 0;
    GGAD_EACH(GgadShape, loop, crowd->loops) {
        if (loop->bends->len)
            continue;
        guint ring = routed / LOOPS_PER_RING;
        double length = LOOP_LENGTH * (1 + ring);
        if (ring == 0)
            squeeze_to(loop, choose_tip(loop, crowd, length, index), crowd);
        else if (ring == 1)
            loop_to(loop, choose_tip(loop, crowd, length, index), 1);
        else /* with that many there is no room to be found, and looking is slow */
            loop_to(loop, tip_at(loop->from.node, 2 * (routed % LOOPS_PER_RING), length), 1);
        routed++;
        g_ptr_array_add(crowd->arrows, loop);
    }
}

static void join_crowd(GHashTable *crowds, const GgadShape *state, GgadShape *arrow)
{
    Crowd *crowd = state ? g_hash_table_lookup(crowds, state) : NULL;
    if (crowd) {
        g_ptr_array_add(ggad_shape_is_loop(arrow) ? crowd->loops : crowd->arrows, arrow);
        crowd->dirty |= arrow->dirty;
    }
}

void ggad_route_loops(const GPtrArray *lines, GgadIndex *index)
{
    g_autoptr(GHashTable) crowds = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)crowd_free);
    GGAD_EACH(GgadShape, line, lines) {
        if (ggad_shape_is_loop(line) && !g_hash_table_contains(crowds, line->from.node)) {
            Crowd crowd = {g_ptr_array_new(), g_ptr_array_new(), false};
            g_hash_table_insert(crowds, line->from.node, g_memdup2(&crowd, sizeof crowd));
        }
    }
    GGAD_EACH(GgadShape, line, lines) {
        join_crowd(crowds, line->from.node, line);
        if (!ggad_shape_is_loop(line))
            join_crowd(crowds, line->to.node, line);
    }
    GHashTableIter iterator;
    gpointer crowd;
    g_hash_table_iter_init(&iterator, crowds);
    while (g_hash_table_iter_next(&iterator, NULL, &crowd))
        if (((Crowd *)crowd)->dirty)
            route_crowd(crowd, index);
}
