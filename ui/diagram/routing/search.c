/* A* over a lattice. A state is a crossing and the heading on arrival. Nothing is forbidden, only dear, so there is
 * always a way. */
#include "ui/diagram/routing/lattice.h"
#include "ui/diagram/routing/path.h"

/* In units of length. */
#define COST_TURN 30.0
#define COST_CROSSING 70.0
#define COST_TOUCHING 150.0
#define COST_TAKEN 400.0
#define COST_BLOCKED 5000.0
#define RATE_SHARED 0.6
#define RATE_GREEDY 1.5
#define RATE_TIGHT 2.5
#define RATE_TAKEN 12.0
/* Breaks ties in favour of changing rows halfway, which leaves room for other links on both sides. */
#define RATE_OFF_CENTRE 0.01

enum {
    RIGHT,
    DOWN,
    LEFT,
    UP,
    HEADINGS,
    ANY_HEADING = -1
};

typedef struct {
    double estimate;
    int state;
} Lead;

typedef struct {
    const GgadLattice *lattice;
    GgadPoint goal;
    double centre;
    double outlook; /* what a unit of the remaining way is expected to cost */
    double *cost;   /* 0 until reached */
    int *previous;
    bool *settled;
    Lead *heap;
    gsize leads, capacity, steps;
} Search;

static void push(Search *search, Lead lead)
{
    if (search->leads == search->capacity) {
        search->capacity = 2 * search->capacity + 256;
        search->heap = g_renew(Lead, search->heap, search->capacity);
    }
    gsize at = search->leads++;
    for (; at > 0 && search->heap[(at - 1) / 2].estimate > lead.estimate; at = (at - 1) / 2)
        search->heap[at] = search->heap[(at - 1) / 2];
    search->heap[at] = lead;
}

static int pop(Search *search)
{
    Lead *heap = search->heap, last = heap[--search->leads];
    int state = heap[0].state;
    gsize at = 0;
    for (gsize child = 1; child < search->leads; at = child, child = 2 * at + 1) {
        if (child + 1 < search->leads && heap[child + 1].estimate < heap[child].estimate)
            child++;
        if (heap[child].estimate >= last.estimate)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return state;
}

/* The next crossing, or -1 at the edge. */
static int neighbour(const GgadLattice *lattice, int crossing, int heading)
{
    int columns = lattice->count[0];
    switch (heading) {
    case RIGHT:
        return crossing % columns + 1 < columns ? crossing + 1 : -1;
    case LEFT:
        return crossing % columns > 0 ? crossing - 1 : -1;
    case DOWN:
        return crossing + columns < columns * lattice->count[1] ? crossing + columns : -1;
    default:
        return crossing >= columns ? crossing - columns : -1;
    }
}

static guint track_from(const GgadLattice *lattice, int crossing, int heading)
{
    int start = heading < LEFT ? crossing : neighbour(lattice, crossing, heading);
    return start < 0 ? 0 : lattice->tracks[heading % 2][start];
}

static bool is_shared(guint track)
{
    return (track & (GGAD_LANE_SHARED | GGAD_LANE_TAKEN)) == GGAD_LANE_SHARED;
}

static double passage_cost(const Search *search, int crossing, int arrival, int heading)
{
    const GgadLattice *lattice = search->lattice;
    bool sharing = is_shared(track_from(lattice, crossing, heading));
    bool shared = is_shared(track_from(lattice, crossing, arrival ^ 2));
    if (sharing && shared)
        return arrival == heading ? 0 : COST_TURN / 3;
    if (arrival == heading) {
        guint across = track_from(lattice, crossing, (heading + 1) % HEADINGS) |
                       track_from(lattice, crossing, (heading + 3) % HEADINGS);
        bool crosses = across & GGAD_LANE_TAKEN || (across & GGAD_LANE_SHARED && !sharing && !shared);
        return crosses ? COST_CROSSING : 0;
    }
    /* A corner against another link would look like a junction. */
    guint beyond = track_from(lattice, crossing, arrival) | track_from(lattice, crossing, heading ^ 2);
    double off_centre = fabs(ggad_lattice_point(lattice, crossing).x - search->centre);
    return COST_TURN + RATE_OFF_CENTRE * off_centre + (beyond & GGAD_LANE_TAKEN ? COST_TOUCHING : 0);
}

static double stretch_cost(guint track, double length)
{
    double cost = length * (is_shared(track) ? RATE_SHARED : track & GGAD_LANE_TIGHT ? RATE_TIGHT : 1);
    if (track & GGAD_LANE_TAKEN)
        cost += COST_TAKEN + length * RATE_TAKEN;
    if (track & GGAD_LANE_BLOCKED)
        cost += COST_BLOCKED + length * RATE_TAKEN;
    return cost;
}

static double blocks(GgadPoint a, GgadPoint b)
{
    return fabs(a.x - b.x) + fabs(a.y - b.y);
}

static void expand(Search *search, int state, int goal, int last_heading)
{
    const GgadLattice *lattice = search->lattice;
    int crossing = state / HEADINGS, arrival = state % HEADINGS;
    GgadPoint here = ggad_lattice_point(lattice, crossing);
    for (int heading = 0; heading < HEADINGS; heading++) {
        int next = neighbour(lattice, crossing, heading), reached = next * HEADINGS + heading;
        if (next < 0 || heading == (arrival ^ 2) || search->settled[reached])
            continue;
        GgadPoint there = ggad_lattice_point(lattice, next);
        double cost = search->cost[state] + passage_cost(search, crossing, arrival, heading) +
                      stretch_cost(track_from(lattice, crossing, heading), blocks(here, there));
        if (next == goal && last_heading != ANY_HEADING)
            cost += heading == (last_heading ^ 2) ? COST_BLOCKED : passage_cost(search, next, heading, last_heading);
        if (search->cost[reached] > 0 && search->cost[reached] <= cost)
            continue;
        search->cost[reached] = cost;
        search->previous[reached] = state;
        push(search, (Lead){cost + search->outlook * blocks(there, search->goal), reached});
    }
}

/* Returns the state in which the leg ends. */
static int search_leg(Search *search, int start, int last_heading, GArray *path)
{
    gsize states = (gsize)search->lattice->count[0] * (gsize)search->lattice->count[1] * HEADINGS;
    g_autofree double *cost = search->cost = g_new0(double, states);
    g_autofree int *previous = search->previous = g_new(int, states);
    g_autofree bool *settled = search->settled = g_new0(bool, states);
    int goal = ggad_lattice_crossing(search->lattice, search->goal), state = start;
    search->leads = 0;
    cost[start] = 1;
    push(search, (Lead){0, start});
    while (search->leads > 0 && (state = pop(search)) / HEADINGS != goal) {
        if (settled[state])
            continue;
        settled[state] = true;
        search->steps++;
        expand(search, state, goal, last_heading);
    }
    guint end = path->len;
    for (int at = state; at != start; at = previous[at]) {
        GgadPoint point = ggad_lattice_point(search->lattice, at / HEADINGS);
        g_array_insert_val(path, end, point);
    }
    return state;
}

gsize ggad_lattice_search(const GgadLattice *lattice, const GArray *stops, bool greedy, GArray *path)
{
    const GgadPoint *points = GGAD_POINTS(stops);
    Search search = {.lattice = lattice, .outlook = greedy ? RATE_GREEDY : RATE_SHARED};
    int state = ggad_lattice_crossing(lattice, points[0]) * HEADINGS + RIGHT;
    ggad_path_add(path, points[0]);
    for (guint i = 1; i < stops->len; i++) {
        search.goal = points[i];
        search.centre = (points[i - 1].x + points[i].x) / 2;
        state = search_leg(&search, state, i + 1 == stops->len ? RIGHT : ANY_HEADING, path);
    }
    g_free(search.heap);
    return search.steps;
}
