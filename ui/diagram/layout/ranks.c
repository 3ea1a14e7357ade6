/* The simple layout: columns by distance from the start, each ordered by where its neighbours are. */
#include "ui/diagram/layout/graph.h"

#define ROW_GAP 50.0
#define COLUMN_GAP 70.0
#define UNREACHED G_MAXUINT

static guint other_end(const GgadEdge *edge, guint vertex)
{
    return edge->from == vertex ? edge->to : edge->from;
}

/* Breadth first, which keeps a state machine short. */
static void rank_by_distance(GgadGraph *graph)
{
    g_autofree guint *queue = g_new(guint, graph->vertex_count);
    for (guint i = 0; i < graph->vertex_count; i++)
        graph->vertices[i].column = UNREACHED;
    for (guint root = 0, head = 0, tail = 0; root < graph->vertex_count; root++) {
        if (graph->vertices[root].column != UNREACHED)
            continue;
        graph->vertices[root].column = 0;
        for (queue[tail++] = root; head < tail; head++) {
            const GgadVertex *vertex = &graph->vertices[queue[head]];
            GGAD_EACH_IN(const guint, number, vertex->edges) {
                guint next = other_end(&graph->edges[*number], queue[head]);
                if (graph->vertices[next].column == UNREACHED) {
                    graph->vertices[next].column = vertex->column + 1;
                    queue[tail++] = next;
                }
            }
        }
    }
}

/* By the longest way there, so that only links that close a cycle run leftwards. */
static void rank_by_flow(GgadGraph *graph)
{
    g_autofree guint *waiting = g_new0(guint, graph->vertex_count);
    g_autofree guint *queue = g_new(guint, graph->vertex_count);
    guint tail = 0, last = 1;
    for (guint i = 0; i < graph->edge_count; i++)
        waiting[graph->edges[i].to] += !graph->edges[i].backward;
    for (guint i = 0; i < graph->vertex_count; i++) {
        graph->vertices[i].column = !ggad_vertex_is_port(&graph->vertices[i], GGAD_INPUT);
        if (!waiting[i])
            queue[tail++] = i;
    }
    for (guint head = 0; head < tail; head++) {
        const GgadVertex *vertex = &graph->vertices[queue[head]];
        if (!ggad_vertex_is_port(vertex, GGAD_OUTPUT))
            last = MAX(last, vertex->column + 1);
        GGAD_EACH_IN(const guint, number, vertex->edges) {
            const GgadEdge *edge = &graph->edges[*number];
            if (edge->from != queue[head] || edge->backward)
                continue;
            graph->vertices[edge->to].column = MAX(graph->vertices[edge->to].column, vertex->column + 1);
            if (--waiting[edge->to] == 0)
                queue[tail++] = edge->to;
        }
    }
    for (guint i = 0; i < graph->vertex_count; i++)
        if (ggad_vertex_is_port(&graph->vertices[i], GGAD_OUTPUT))
            graph->vertices[i].column = last;
}

static int compare_places(gconstpointer a, gconstpointer b)
{
    const GgadVertex *first = *(GgadVertex *const *)a, *second = *(GgadVertex *const *)b;
    return (first->position.y > second->position.y) - (first->position.y < second->position.y);
}

GPtrArray *ggad_graph_columns(const GgadGraph *graph)
{
    GPtrArray *columns = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < graph->vertex_count; i++) {
        while (columns->len <= graph->vertices[i].column)
            g_ptr_array_add(columns, g_ptr_array_new());
        g_ptr_array_add(columns->pdata[graph->vertices[i].column], &graph->vertices[i]);
    }
    GGAD_EACH(GPtrArray, column, columns)
        g_ptr_array_sort(column, compare_places);
    return columns;
}

/* Cuts columns that are too tall into several, so that thousands of unrelated vertices make a block. */
static void split_columns(GgadGraph *graph, guint tallest)
{
    g_autoptr(GPtrArray) columns = ggad_graph_columns(graph);
    guint next = 0;
    GGAD_EACH(GPtrArray, column, columns) {
        for (guint i = 0; i < column->len; i++) {
            GgadVertex *vertex = column->pdata[i];
            /* Links to the later parts would have to get past the earlier ones. */
            bool movable = !graph->coupled || (vertex->shape->kind == GGAD_ELEMENT_COMPONENT && !vertex->edges->len);
            next += i > 0 && i % tallest == 0 && movable;
            vertex->column = next;
        }
        next += column->len > 0;
    }
}

static double widest_label(const GgadGraph *graph, const GgadVertex *vertex, double *tallest)
{
    double widest = 0;
    *tallest = 0;
    GGAD_EACH_IN(const guint, number, vertex->edges) {
        widest = fmax(widest, graph->edges[*number].shape->frame.width);
        *tallest = fmax(*tallest, graph->edges[*number].shape->frame.height);
    }
    return widest;
}

/* Sorts a column by its neighbours in earlier columns, and stacks it about their mean. Returns its width. */
static double stack_column(const GgadGraph *graph, GPtrArray *column)
{
    double mean = 0, width = 0, y = 0;
    GGAD_EACH(GgadVertex, vertex, column) {
        double sum = 0, count = 0;
        GGAD_EACH_IN(const guint, number, vertex->edges) {
            const GgadEdge *edge = &graph->edges[*number];
            const GgadVertex *other = &graph->vertices[other_end(edge, (guint)(vertex - graph->vertices))];
            if (other->column < vertex->column) {
                sum += ggad_edge_straight_y(graph, edge, vertex);
                count++;
            }
        }
        vertex->position.y = count > 0 ? sum / count : 0;
        mean += vertex->position.y / column->len;
    }
    g_ptr_array_sort(column, compare_places);
    GGAD_EACH(GgadVertex, vertex, column) {
        double label_height, label_width = widest_label(graph, vertex, &label_height);
        double room = vertex->height + ROW_GAP + label_height;
        vertex->position.y = y + room / 2;
        y += room;
        width = fmax(width, vertex->width + label_width);
    }
    GGAD_EACH(GgadVertex, vertex, column)
        vertex->position.y += mean - y / 2;
    return width;
}

void ggad_graph_fold(GgadGraph *graph)
{
    g_autoptr(GPtrArray) columns = ggad_graph_columns(graph);
    guint per_band = (guint)fmax(12, 1.5 * sqrt(graph->vertex_count));
    double top = 0;
    for (guint first = 0; first < columns->len && columns->len > per_band; first += per_band) {
        guint end = MIN(first + per_band, columns->len);
        GgadRect band = GGAD_RECT_NONE;
        for (guint i = first; i < end; i++)
            GGAD_EACH(const GgadVertex, vertex, (GPtrArray *)columns->pdata[i])
                band = ggad_rect_union(band, ggad_rect_around(vertex->position, vertex->width, vertex->height));
        /* Arrows can run either way, so every other band of states turns back. */
        bool mirrored = !graph->coupled && first / per_band % 2 == 1;
        GgadPoint shift = ggad_point_snap((GgadPoint){-band.x, top - band.y});
        for (guint i = first; i < end; i++) {
            GGAD_EACH(GgadVertex, vertex, (GPtrArray *)columns->pdata[i]) {
                vertex->position = ggad_point_add(vertex->position, shift);
                vertex->position.x = mirrored ? band.width - vertex->position.x : vertex->position.x;
            }
        }
        top += band.height + 2 * ROW_GAP;
    }
}

void ggad_graph_rank(GgadGraph *graph)
{
    ggad_graph_straighten(graph);
    for (guint i = 0; i < graph->vertex_count; i++)
        graph->vertices[i].position = (GgadPoint){0, 0};
    if (graph->coupled)
        rank_by_flow(graph);
    else
        rank_by_distance(graph);
    split_columns(graph, (guint)fmax(12, 1.5 * sqrt(graph->vertex_count)));
    g_autoptr(GPtrArray) columns = ggad_graph_columns(graph);
    double x = 0;
    GGAD_EACH(GPtrArray, column, columns) {
        double width = stack_column(graph, column) + COLUMN_GAP;
        GGAD_EACH(GgadVertex, vertex, column)
            vertex->position.x = x + width / 2;
        x += width;
    }
}
