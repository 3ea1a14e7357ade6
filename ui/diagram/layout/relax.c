/* Stress majorisation, which shows the symmetry of a small state machine far better than columns do. */
#include "ui/diagram/layout/graph.h"

#define ROUNDS 80
#define LEAST_LENGTH 140.0
#define LENGTH_PER_SPOKE 14.0
/* A state with this many arrows has no side free for a self-loop, unless one is kept for it. */
#define HUB_EDGES 8U
#define MOST_KEPT_SIDES 3U

/* The graph's vertices, followed by a stand-in neighbour for each self-loop of a hub. */
typedef struct {
    gsize count;
    GgadPoint *points;
    double *wanted; /* the distance between each two */
} Web;

static guint stand_ins(const GgadVertex *vertex)
{
    return vertex->edges->len >= HUB_EDGES ? MIN(vertex->loops, MOST_KEPT_SIDES) : 0;
}

/* Long enough for the labels. One length for all keeps the symmetry. */
static double edge_length(const GgadGraph *graph)
{
    double length = 0;
    for (guint i = 0; i < graph->edge_count; i++) {
        const GgadEdge *edge = &graph->edges[i];
        double ends = (edge->shape->from.node->frame.width + edge->shape->to.node->frame.width) / 2;
        length += (ends + 50 + 0.5 * edge->shape->frame.width + 0.5 * edge->shape->frame.height) / graph->edge_count;
    }
    /* The more arrows fan out of one state, the further out there is room for labels between them. */
    for (guint i = 0; i < graph->vertex_count; i++)
        length = fmax(length, LENGTH_PER_SPOKE * graph->vertices[i].edges->len);
    return fmax(length, LEAST_LENGTH);
}

static void join(const Web *web, gsize a, gsize b, double length)
{
    web->wanted[a * web->count + b] = web->wanted[b * web->count + a] = length;
}

/* Points that are not joined want the length of the shortest way between them, or `apart` if there is none. */
static void complete_distances(const Web *web, double apart)
{
    gsize n = web->count;
    double *wanted = web->wanted;
    for (gsize via = 0; via < n; via++)
        for (gsize i = 0; i < n; i++)
            for (gsize j = 0; j < n; j++)
                wanted[i * n + j] = MIN(wanted[i * n + j], wanted[i * n + via] + wanted[via * n + j]);
    for (gsize i = 0; i < n * n; i++)
        wanted[i] = isinf(wanted[i]) ? apart : wanted[i];
}

static Web web_of(const GgadGraph *graph)
{
    gsize n = graph->vertex_count, next = n;
    for (guint i = 0; i < graph->vertex_count; i++)
        n += stand_ins(&graph->vertices[i]);
    gsize pairs = n * n;
    Web web = {n, g_new0(GgadPoint, n), g_new0(double, pairs)};
    double length = edge_length(graph);
    for (gsize i = 0; i < pairs; i++)
        web.wanted[i] = i / n == i % n ? 0 : INFINITY;
    for (guint i = 0; i < graph->edge_count; i++)
        join(&web, graph->edges[i].from, graph->edges[i].to, length);
    for (guint i = 0; i < graph->vertex_count; i++) {
        /* Vertices that start in one line would stay in it. */
        web.points[i] = ggad_point_add(graph->vertices[i].position, (GgadPoint){0, i * 7 % 5});
        for (guint k = 0; k < stand_ins(&graph->vertices[i]); k++, next++) {
            web.points[next] = ggad_point_add(web.points[i], (GgadPoint){k, -length});
            join(&web, i, next, length);
        }
    }
    complete_distances(&web, length * sqrt((double)n) / 1.5);
    return web;
}

static void relax_point(const Web *web, gsize number)
{
    const double *wanted = web->wanted + number * web->count;
    GgadPoint sum = {0, 0}, here = web->points[number];
    double weights = 0;
    for (gsize other = 0; other < web->count; other++) {
        if (other == number)
            continue;
        GgadPoint there = web->points[other];
        double weight = 1 / (wanted[other] * wanted[other]);
        sum = ggad_point_step(sum, ggad_point_step(there, ggad_point_direction(there, here), wanted[other]), weight);
        weights += weight;
    }
    web->points[number] = (GgadPoint){sum.x / weights, sum.y / weights};
}

/* Turns the drawing about its centre so that it lies level, with the first vertex on the left. */
static void level(GgadGraph *graph)
{
    GgadPoint mean = {0, 0};
    double spread = 0, skew = 0;
    for (guint i = 0; i < graph->vertex_count; i++)
        mean = ggad_point_step(mean, graph->vertices[i].position, 1.0 / graph->vertex_count);
    for (guint i = 0; i < graph->vertex_count; i++) {
        GgadPoint at = graph->vertices[i].position = ggad_point_subtract(graph->vertices[i].position, mean);
        spread += at.x * at.x - at.y * at.y;
        skew += 2 * at.x * at.y;
    }
    double angle = atan2(skew, spread) / 2;
    GgadPoint axis = {cos(angle), sin(angle)};
    double sign = ggad_point_dot(graph->vertices[0].position, axis) > 0 ? -1 : 1;
    for (guint i = 0; i < graph->vertex_count; i++) {
        GgadPoint at = graph->vertices[i].position;
        graph->vertices[i].position =
            (GgadPoint){sign * ggad_point_dot(at, axis), -ggad_point_dot(at, ggad_point_normal(axis))};
    }
}

void ggad_graph_relax(GgadGraph *graph)
{
    ggad_graph_straighten(graph);
    if (graph->vertex_count < 2)
        return;
    Web web = web_of(graph);
    for (int round = 0; round < ROUNDS; round++)
        for (gsize i = 0; i < web.count; i++)
            relax_point(&web, i);
    for (guint i = 0; i < graph->vertex_count; i++)
        graph->vertices[i].position = web.points[i];
    g_free(web.points);
    g_free(web.wanted);
    level(graph);
}
