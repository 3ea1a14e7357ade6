/* Links are routed one after another, shortest first, each keeping clear of those before it. */
#include "ui/diagram/routing/lattice.h"
#include "ui/diagram/routing/path.h"
#include "ui/diagram/routing/route.h"

/* Limits on searching, in steps, past which links take a plain way: for one link, a whole drawing, a drag's frame. */
#define MOST_CROSSINGS 40000
#define EFFORT_LIMIT 3000000U
#define HURRIED_LIMIT 60000U
/* Looking at a piece, when finding junctions, is this many times cheaper than a step. */
#define JUNCTION_SHARE 5
/* A larger lattice is searched greedily. */
#define CAREFUL_CROSSINGS 2500
/* A drawing that took less than this is routed a second time, when each link knows of all the others. */
#define SECOND_PASS_LIMIT 400000U
#define SECOND_PASS_LINKS 300U

/* The straight run out of, or into, a triangle. It ends on the grid if the box is on it. */
static GgadPoint stub_end(const GgadShape *link, bool source)
{
    const GgadLineEnd *end = source ? &link->from : &link->to;
    double size = !end->node ? 0 : end->node->kind == GGAD_ELEMENT_PORT ? GGAD_PORT_SIZE : GGAD_PIN_SIZE;
    double length = GGAD_LINK_MARGIN - size, room = link->to.at.x - link->from.at.x;
    if (room > 0 && room < 2 * GGAD_LINK_MARGIN - GGAD_GRID && fabs(link->to.at.y - link->from.at.y) < 100)
        length = room / 2;
    return (GgadPoint){end->at.x + (source ? length : -length), end->at.y};
}

static void add_plain_way(const GArray *stops, GArray *path)
{
    const GgadPoint *points = GGAD_POINTS(stops);
    ggad_path_add(path, points[0]);
    for (guint i = 1; i < stops->len; i++) {
        GgadPoint a = points[i - 1], b = points[i], middle = ggad_point_between(a, b, 0.5);
        ggad_path_add(path, a.x <= b.x ? (GgadPoint){middle.x, a.y} : (GgadPoint){a.x, middle.y});
        ggad_path_add(path, a.x <= b.x ? (GgadPoint){middle.x, b.y} : (GgadPoint){b.x, middle.y});
        ggad_path_add(path, b);
    }
}

static void keep_corners(GArray *path)
{
    GgadPoint *points = GGAD_POINTS(path);
    guint kept = 1;
    for (guint i = 1; i + 1 < path->len; i++)
        if (ggad_point_distance(points[i], ggad_segment_nearest(points[kept - 1], points[i + 1], points[i])) > 0.02)
            points[kept++] = points[i];
    points[kept++] = points[path->len - 1];
    g_array_set_size(path, kept);
}

static void route(GgadShape *link, GgadIndex *index, gsize *effort, gsize limit)
{
    g_autoptr(GArray) stops = ggad_path_new();
    ggad_path_add(stops, stub_end(link, true));
    g_array_append_vals(stops, link->bends->data, link->bends->len);
    /* Over the top, since a run shows the copies under the box. */
    if (link->lap) {
        const GgadRect box = ggad_shape_body(link->from.node);
        ggad_path_add(stops, (GgadPoint){box.x + box.width, box.y - GGAD_LAP_PITCH * link->lap});
        ggad_path_add(stops, (GgadPoint){box.x, box.y - GGAD_LAP_PITCH * link->lap});
    }
    link->side = link->lap ? -1 : 1;
    ggad_path_add(stops, stub_end(link, false));

    gsize before = ggad_index_effort(index);
    g_autoptr(GgadLattice) lattice = *effort < limit ? ggad_lattice_new(link, stops, index, MOST_CROSSINGS) : NULL;
    *effort += (ggad_index_effort(index) - before) / 4;
    g_array_set_size(link->path, 0);
    ggad_path_add(link->path, link->from.at);
    if (lattice)
        *effort +=
            ggad_lattice_search(lattice, stops, lattice->count[0] * lattice->count[1] > CAREFUL_CROSSINGS, link->path);
    else
        add_plain_way(stops, link->path);
    ggad_path_add(link->path, link->to.at);
    keep_corners(link->path);
    link->middle = ggad_path_at(link->path, ggad_path_length(link->path) / 2).at;
    ggad_index_add_path(index, link);
}

/* A bit for each way in which a piece leads on from a point that lies on it. */
static guint ways_from(const GgadIndexItem *piece, GgadPoint point)
{
    GgadRect rect = piece->rect;
    return (guint)(rect.x < point.x - 0.5) | (guint)(rect.x + rect.width > point.x + 0.5) << 1 |
           (guint)(rect.y < point.y - 0.5) << 2 | (guint)(rect.y + rect.height > point.y + 0.5) << 3;
}

/* Where a link leaves one line to join another that merely crosses it, a dot would suggest that the two are connected.
 * Its rounded corner shows the way instead. */
static bool is_junction(const GgadShape *link, GgadPoint corner, GgadIndex *index)
{
    guint from_source = 0, to_target = 0;
    const GPtrArray *near = ggad_index_find(index, ggad_rect_around(corner, 0.2, 0.2));
    GGAD_EACH(const GgadIndexItem, item, near) {
        if (item->is_piece && ggad_ends_coincide(link->from, item->shape->from))
            from_source |= ways_from(item, corner);
        if (item->is_piece && ggad_ends_coincide(link->to, item->shape->to))
            to_target |= ways_from(item, corner);
    }
    return (__builtin_popcount(from_source) > 2) != (__builtin_popcount(to_target) > 2);
}

static void find_junctions(GgadShape *link, GgadIndex *index)
{
    g_array_set_size(link->junctions, 0);
    for (guint i = 1; i + 1 < link->path->len; i++)
        if (is_junction(link, GGAD_POINTS(link->path)[i], index))
            ggad_path_add(link->junctions, GGAD_POINTS(link->path)[i]);
}

static double span(const GgadShape *link)
{
    GgadPoint way = ggad_point_subtract(link->to.at, link->from.at);
    /* Those whose way is given go first, and those that run backwards last. */
    return link->bends->len || link->lap ? link->lap : fabs(way.x) + 2 * fabs(way.y) + (way.x < 0 ? 2000 : 0);
}

static int compare_spans(gconstpointer a, gconstpointer b)
{
    double difference = span(*(GgadShape *const *)a) - span(*(GgadShape *const *)b);
    return (difference > 0) - (difference < 0);
}

/* Links to one port are taken up together, or each would keep to the detours of the others. */
static void route_again(const GPtrArray *links, GgadIndex *index, gsize *effort)
{
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    GGAD_EACH(const GgadShape, first, links) {
        g_autoptr(GPtrArray) group = g_ptr_array_new();
        GGAD_EACH(GgadShape, link, links) {
            if (ggad_ends_coincide(first->to, link->to) && g_hash_table_add(done, link)) {
                ggad_index_remove(index, link, true, ggad_path_bounds(link->path));
                g_ptr_array_add(group, link);
            }
        }
        GGAD_EACH(GgadShape, link, group)
            route(link, index, effort, EFFORT_LIMIT);
    }
}

void ggad_route_links(const GPtrArray *lines, GgadIndex *index, bool hurried)
{
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    GGAD_EACH(GgadShape, link, lines) {
        if (!link->dirty) {
            ggad_index_add_path(index, link);
            continue;
        }
        /* Until its turn comes, a link reserves the way out of its ports. */
        ggad_index_add_piece(index, link, link->from.at, ggad_point_add(stub_end(link, true), (GgadPoint){1, 0}));
        ggad_index_add_piece(index, link, ggad_point_add(stub_end(link, false), (GgadPoint){-1, 0}), link->to.at);
        g_ptr_array_add(waiting, link);
    }
    g_ptr_array_sort(waiting, compare_spans);
    gsize effort = 0;
    GGAD_EACH(GgadShape, link, waiting) {
        ggad_index_remove(index, link, true, ggad_rect_around(link->from.at, 1, 1));
        ggad_index_remove(index, link, true, ggad_rect_around(link->to.at, 1, 1));
        route(link, index, &effort, hurried ? HURRIED_LIMIT : EFFORT_LIMIT);
    }
    if (!hurried && effort < SECOND_PASS_LIMIT && waiting->len <= SECOND_PASS_LINKS)
        route_again(waiting, index, &effort);
    gsize limit = ggad_index_effort(index) + JUNCTION_SHARE * (hurried ? HURRIED_LIMIT : EFFORT_LIMIT);
    GGAD_EACH(GgadShape, link, lines) {
        if (ggad_index_effort(index) < limit)
            find_junctions(link, index);
        else if (link->dirty)
            g_array_set_size(link->junctions, 0);
    }
}
