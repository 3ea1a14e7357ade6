/* Stress majorisation, which shows the symmetry of a small state machine far better than columns do. */
#include "ui/diagram/layout/graph.h"

#define ROUNDS 80

/* The distance wanted between each two vertices: the shortest way along edges that are long enough for their labels. */
static double *wanted_distances(const GgadGraph *graph)
{
    gsize n = graph->vertex_count;
    double *wanted = g_new(double, n *n), length = 0;
    /* One length for all keeps the symmetry. */
    for (guint i = 0; i < graph->edge_count; i++) {
        const GgadEdge *edge = &graph->edges[i];
        double ends = (edge->shape->from.node->frame.width + edge->shape->to.node->frame.width) / 2;
        length += (ends + 50 + 0.5 * edge->shape->frame.width + 0.5 * edge->shape->frame.height) / graph->edge_count;
    }
    length = fmax(length, 140);
    for (gsize i = 0; i < n * n; i++)
        wanted[i] = i / n == i % n ? 0 : INFINITY;
    for (guint i = 0; i < graph->edge_count; i++)
        wanted[graph->edges[i].from * n + graph->edges[i].to] = wanted[graph->edges[i].to * n + graph->edges[i].from] =
            length;
    for (gsize via = 0; via < n; via++)
        for (gsize i = 0; i < n; i++)
            for (gsize j = 0; j < n; j++)
                wanted[i * n + j] = MIN(wanted[i * n + j], wanted[i * n + via] + wanted[via * n + j]);
    for (gsize i = 0; i < n * n; i++)
        wanted[i] = isinf(wanted[i]) ? length * sqrt((double)n) / 1.5 : wanted[i];
    return wanted;
}

static void relax_vertex(GgadGraph *graph, guint number, const double *wanted)
{
    GgadPoint sum = {0, 0}, here = graph->vertices[number].position;
    double weights = 0;
    for (guint other = 0; other < graph->vertex_count; other++) {
        if (other == number)
            continue;
        GgadPoint there = graph->vertices[other].position;
        double weight = 1 / (wanted[other] * wanted[other]);
        sum = ggad_point_step(sum, ggad_point_step(there, ggad_point_direction(there, here), wanted[other]), weight);
        weights += weight;
    }
    graph->vertices[number].position = (GgadPoint){sum.x / weights, sum.y / weights};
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
    g_autofree double *wanted = wanted_distances(graph);
    /* Vertices that start in one line would stay in it. */
    for (guint i = 0; i < graph->vertex_count; i++)
        graph->vertices[i].position.y += i * 7 % 5;
    for (int round = 0; round < ROUNDS; round++)
        for (guint i = 0; i < graph->vertex_count; i++)
            relax_vertex(graph, i, wanted + (gsize)i * graph->vertex_count);
    level(graph);
}
