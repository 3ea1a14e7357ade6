/* Finishes a coupled model whose boxes have their columns and their order. */
#include "ui/diagram/layout/graph.h"

#define BOX_GAP 40.0
/* A run shows the copies of an array under its box. */
#define ARRAY_GAP 130.0
#define LABEL_MARGIN 40.0
#define PORT_PITCH (2 * GGAD_GRID)
#define LEAST_CHANNEL 50.0
#define WIDEST_CHANNEL 400.0
#define SWEEPS 3
/* A vertex with more links than this is aligned by its first ones. */
#define MOST_LINKS 24U

static bool is_box(const GgadVertex *vertex)
{
    return vertex->shape->kind == GGAD_ELEMENT_COMPONENT;
}

/* Links that run backwards pass between boxes, and need room there. */
static double gap_below(const GgadGraph *graph, const GgadVertex *box)
{
    guint backward = 0;
    GGAD_EACH_IN(const guint, number, box->edges)
        backward += graph->edges[*number].backward;
    return (box->shape->stacked ? ARRAY_GAP : BOX_GAP) + (backward ? GGAD_GRID * MIN(backward + 1, 3U) : 0);
}

static double least_distance(const GgadGraph *graph, const GgadVertex *upper, const GgadVertex *lower)
{
    return ggad_snap((upper->height + lower->height) / 2 + gap_below(graph, upper) + GGAD_LAP_PITCH * lower->laps);
}

static void separate(const GgadGraph *graph, const GPtrArray *column)
{
    GgadVertex **boxes = (GgadVertex **)column->pdata;
    double pushed = 0;
    for (guint i = 1; i < column->len; i++) {
        double least = boxes[i - 1]->position.y + least_distance(graph, boxes[i - 1], boxes[i]);
        pushed += fmax(0, least - boxes[i]->position.y) / column->len;
        boxes[i]->position.y = fmax(boxes[i]->position.y, least);
    }
    double first = column->len ? boxes[0]->position.y : 0, start = ggad_snap(first - pushed);
    for (guint i = column->len; i-- > 0;)
        boxes[i]->position.y = start + ceil((boxes[i]->position.y - first) / GGAD_GRID - 0.01) * GGAD_GRID;
}

static guint straight_links(const GgadGraph *graph, const GgadVertex *box, double y)
{
    guint count = 0;
    GGAD_EACH_IN(const guint, number, box->edges) {
        const GgadEdge *edge = &graph->edges[*number];
        const GgadVertex *from = &graph->vertices[edge->from], *to = &graph->vertices[edge->to];
        count += is_box(from) && is_box(to) && to->column == from->column + 1 &&
                 fabs(ggad_edge_straight_y(graph, edge, box) - y) < 1;
    }
    return count;
}

static void align_boxes(const GgadGraph *graph, const GPtrArray *column)
{
    GgadVertex **boxes = (GgadVertex **)column->pdata;
    for (guint i = 0; i < column->len; i++) {
        GgadVertex *box = boxes[i];
        double top = i > 0 ? boxes[i - 1]->position.y + least_distance(graph, boxes[i - 1], box) : -INFINITY;
        double bottom =
            i + 1 < column->len ? boxes[i + 1]->position.y - least_distance(graph, box, boxes[i + 1]) : INFINITY;
        guint best = straight_links(graph, box, box->position.y);
        for (guint k = 0; k < MIN(box->edges->len, MOST_LINKS); k++) {
            double y = ggad_edge_straight_y(graph, &graph->edges[g_array_index(box->edges, guint, k)], box);
            guint count =
                y >= top && y <= bottom && fabs(y - box->position.y) <= 80 ? straight_links(graph, box, y) : 0;
            if (count > best) {
                best = count;
                box->position.y = y;
            }
        }
    }
}

/* Whether a link could run level at `y` through the columns between two others. */
static bool is_open(const GPtrArray *columns, guint a, guint b, double y)
{
    for (guint i = MIN(a, b) + 1; i < MAX(a, b) && i < MIN(a, b) + 16; i++)
        GGAD_EACH(const GgadVertex, box, (GPtrArray *)columns->pdata[i])
            if (fabs(box->position.y - y) < box->height / 2 + PORT_PITCH)
                return false;
    return true;
}

typedef struct {
    GgadVertex *port;
    guint column; /* of the box that it lines up with */
    guint order;
} Wish;

static int compare_wishes(gconstpointer a, gconstpointer b)
{
    const Wish *first = a, *second = b;
    return (first->order > second->order) - (first->order < second->order);
}

/* Aims a port at the middle one of its links. Those that can be reached straight choose first; unlinked ones, last. */
static Wish make_wish(const GgadGraph *graph, const GPtrArray *columns, GgadVertex *port)
{
    Wish wish = {port, port->column, G_MAXUINT};
    guint count = MIN(port->edges->len, MOST_LINKS);
    double mean = 0, least = INFINITY;
    for (guint k = 0; k < count; k++)
        mean += ggad_edge_straight_y(graph, &graph->edges[g_array_index(port->edges, guint, k)], port) / count;
    for (guint k = 0; k < count; k++) {
        const GgadEdge *edge = &graph->edges[g_array_index(port->edges, guint, k)];
        guint column = graph->vertices[port == &graph->vertices[edge->to] ? edge->from : edge->to].column;
        double y = ggad_edge_straight_y(graph, edge, port);
        bool open = is_open(columns, column, port->column, y);
        double cost = fabs(y - mean) + (open ? 0 : 1000);
        if (cost < least - 0.01) {
            least = cost;
            port->position.y = y;
            wish = (Wish){port, column, open ? count : MOST_LINKS + count};
        }
    }
    return wish;
}

static void place_ports(const GgadGraph *graph, const GPtrArray *columns, const GPtrArray *ports)
{
    g_autoptr(GArray) wishes = g_array_new(FALSE, FALSE, sizeof(Wish));
    GGAD_EACH(GgadVertex, port, ports) {
        Wish wish = make_wish(graph, columns, port);
        g_array_append_val(wishes, wish);
    }
    g_array_sort(wishes, compare_wishes);
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    GGAD_EACH_IN(const Wish, wish, wishes) {
        int wanted = (int)lround(wish->port->position.y / GGAD_GRID), slot = wanted;
        int half = (int)ceil(fmax(wish->port->height, PORT_PITCH) / GGAD_GRID / 2);
        for (int step = 1;; step++) {
            bool free = step > 200 || is_open(columns, wish->column, wish->port->column, slot * GGAD_GRID);
            for (int k = -half; k < half; k++)
                free = free && !g_hash_table_contains(taken, GINT_TO_POINTER(slot + k));
            if (free)
                break;
            slot = wanted + (step % 2 ? (step + 1) / 2 : -step / 2);
        }
        for (int k = -half; k < half; k++)
            g_hash_table_add(taken, GINT_TO_POINTER(slot + k));
        wish->port->position.y = slot * GGAD_GRID;
    }
}

/* For each column, how many links change rows in the channel before it; those of one source share a track. */
static guint *count_tracks(const GgadGraph *graph, guint columns)
{
    guint *tracks = g_new0(guint, columns + 1);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < graph->edge_count; i++) {
        const GgadEdge *edge = &graph->edges[i];
        const GgadVertex *from = &graph->vertices[edge->from], *to = &graph->vertices[edge->to];
        bool adjacent = to->column == from->column + 1;
        if (adjacent && fabs(ggad_edge_straight_y(graph, edge, to) - to->position.y) < 1)
            continue;
        tracks[from->column + 1] +=
            (guint)g_hash_table_add(seen, g_strdup_printf("from %u %d", edge->from, (int)edge->from_y));
        if (!adjacent)
            tracks[to->column] += (guint)g_hash_table_add(seen, g_strdup_printf("to %u %d", edge->to, (int)edge->to_y));
    }
    return tracks;
}

/* For each column, how much wider its labels make the channel before it. */
static double *measure_labels(const GgadGraph *graph, guint columns)
{
    double *widths = g_new0(double, columns + 1);
    for (guint i = 0; i < graph->edge_count; i++) {
        const GgadEdge *edge = &graph->edges[i];
        const guint column = graph->vertices[edge->to].column;
        if (ggad_shape_has_label(edge->shape) && column == graph->vertices[edge->from].column + 1)
            widths[column] = fmax(widths[column], edge->shape->frame.width + LABEL_MARGIN - LEAST_CHANNEL);
    }
    return widths;
}

static void space_columns(const GgadGraph *graph, const GPtrArray *columns)
{
    g_autofree guint *tracks = count_tracks(graph, columns->len);
    g_autofree double *labels = measure_labels(graph, columns->len);
    double x = 0;
    for (guint i = 0; i < columns->len; i++) {
        const GPtrArray *column = columns->pdata[i];
        double width = 0;
        GGAD_EACH(const GgadVertex, vertex, column)
            width = fmax(width, is_box(vertex) ? vertex->width : 0);
        /* Links that are far apart in a tall column use the same tracks. */
        double needed = tracks[i] <= 6 ? tracks[i] : 6 + 0.5 * (tracks[i] - 6);
        x += ggad_snap(fmin(LEAST_CHANNEL + GGAD_GRID * fmax(needed, 1), WIDEST_CHANNEL) + labels[i]);
        GGAD_EACH(GgadVertex, vertex, column)
            vertex->position.x = x + width / 2;
        x += width;
    }
}

static bool holds_boxes(const GPtrArray *column)
{
    return column->len && is_box(column->pdata[0]);
}

void ggad_graph_align_columns(GgadGraph *graph)
{
    g_autoptr(GPtrArray) columns = ggad_graph_columns(graph);
    GGAD_EACH(GPtrArray, column, columns)
        if (holds_boxes(column))
            separate(graph, column);
    for (int sweep = 0; sweep < SWEEPS; sweep++)
        GGAD_EACH(GPtrArray, column, columns)
            if (holds_boxes(column))
                align_boxes(graph, column);
    GGAD_EACH(GPtrArray, column, columns)
        if (!holds_boxes(column))
            place_ports(graph, columns, column);
    space_columns(graph, columns);
}
