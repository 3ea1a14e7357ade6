#include "ui/diagram/layout/graph.h"

#include "ui/diagram/routing/path.h"

#define LOOP_ROOM 42.0

bool ggad_vertex_is_port(const GgadVertex *vertex, GgadDirection direction)
{
    return vertex->shape->kind == GGAD_ELEMENT_PORT &&
           g_array_index(vertex->shape->pins, GgadPin, 0).direction == direction;
}

static void add_vertices(GgadGraph *graph, const GgadScene *scene, const GgadDefinition *definition,
                         GHashTable *numbers)
{
    for (int pass = 0; pass < 2; pass++) {
        GGAD_EACH(GgadShape, node, scene->nodes) {
            GgadVertex vertex = {node, node->position, node->frame.width, node->frame.height};
            bool wanted = node->kind == GGAD_ELEMENT_STATE || node->kind == GGAD_ELEMENT_COMPONENT ||
                          (graph->coupled && node->kind == GGAD_ELEMENT_PORT);
            bool leads = node->id == definition->initial || ggad_vertex_is_port(&vertex, GGAD_INPUT);
            if (!wanted || leads != (pass == 0))
                continue;
            vertex.edges = g_array_new(FALSE, FALSE, sizeof(guint));
            g_hash_table_insert(numbers, node, GUINT_TO_POINTER(graph->vertex_count));
            graph->vertices[graph->vertex_count++] = vertex;
        }
    }
}

static void add_edges(GgadGraph *graph, const GgadScene *scene, GHashTable *numbers)
{
    GGAD_EACH(const GgadShape, line, scene->lines) {
        if (!line->from.node || !line->to.node)
            continue;
        guint from = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, line->from.node));
        guint to = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, line->to.node));
        if (from == to) {
            GgadVertex *vertex = &graph->vertices[from];
            vertex->loops++;
            vertex->laps = MAX(vertex->laps, line->lap);
            vertex->height += graph->coupled ? GGAD_GRID : LOOP_ROOM + line->frame.height;
            vertex->width = fmax(vertex->width, 0.7 * line->frame.width);
            continue;
        }
        g_array_append_val(graph->vertices[from].edges, graph->edge_count);
        g_array_append_val(graph->vertices[to].edges, graph->edge_count);
        graph->edges[graph->edge_count++] = (GgadEdge){line, from, to, line->from.at.y - line->from.node->position.y,
                                                       line->to.at.y - line->to.node->position.y};
    }
}

/* Depth first, with a stack of its own since a chain may be very long. */
bool ggad_graph_break_cycles(GgadGraph *graph, guint start)
{
    bool changed = false;
    enum {
        UNSEEN,
        OPEN,
        DONE
    };
    g_autofree guint8 *progress = g_new0(guint8, graph->vertex_count);
    g_autofree guint *next_edge = g_new0(guint, graph->vertex_count);
    g_autofree guint *stack = g_new(guint, graph->vertex_count);
    for (guint i = 0; i < graph->vertex_count; i++) {
        guint depth = 0, root = i == 0 ? start : i <= start ? i - 1 : i;
        if (progress[root] == UNSEEN)
            stack[depth++] = root;
        while (depth > 0) {
            guint at = stack[depth - 1];
            const GArray *edges = graph->vertices[at].edges;
            progress[at] = next_edge[at] < edges->len ? OPEN : DONE;
            if (progress[at] == DONE) {
                depth--;
                continue;
            }
            GgadEdge *edge = &graph->edges[g_array_index(edges, guint, next_edge[at]++)];
            if (edge->from != at)
                continue;
            changed |= edge->backward != (progress[edge->to] == OPEN);
            edge->backward = progress[edge->to] == OPEN;
            if (progress[edge->to] == UNSEEN)
                stack[depth++] = edge->to;
        }
    }
    return changed;
}

GgadGraph *ggad_graph_new(const GgadScene *scene, const GgadDefinition *definition)
{
    GgadGraph *graph = g_new0(GgadGraph, 1);
    graph->coupled = definition->kind != GGAD_DEFINITION_ATOMIC;
    graph->vertices = g_new(GgadVertex, scene->nodes->len);
    graph->edges = g_new(GgadEdge, scene->lines->len);
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    add_vertices(graph, scene, definition, numbers);
    add_edges(graph, scene, numbers);
    ggad_graph_break_cycles(graph, 0);
    return graph;
}

void ggad_graph_free(GgadGraph *graph)
{
    for (guint i = 0; i < graph->vertex_count; i++)
        g_array_unref(graph->vertices[i].edges);
    g_free(graph->vertices);
    g_free(graph->edges);
    g_free(graph);
}

double ggad_edge_straight_y(const GgadGraph *graph, const GgadEdge *edge, const GgadVertex *vertex)
{
    if (vertex == &graph->vertices[edge->to])
        return graph->vertices[edge->from].position.y + edge->from_y - edge->to_y;
    return graph->vertices[edge->to].position.y + edge->to_y - edge->from_y;
}

void ggad_graph_straighten(GgadGraph *graph)
{
    for (guint i = 0; i < graph->edge_count; i++)
        graph->edges[i].bent = false;
}

static void store_bend(const GgadGraph *graph, const GgadEdge *edge, GgadTransition *transition)
{
    GgadShape line = {.kind = GGAD_ELEMENT_TRANSITION,
                      .from.at = graph->vertices[edge->from].position,
                      .to.at = graph->vertices[edge->to].position};
    GgadPoint bend = ggad_shape_bend_stored(&line, edge->bend);
    if (!edge->bent || fabs(bend.y) < GGAD_GRID)
        return;
    transition->bends = ggad_path_new();
    ggad_path_add(transition->bends, (GgadPoint){round(bend.x * 100) / 100, round(bend.y)});
}

void ggad_graph_store(const GgadGraph *graph, GgadDefinition *definition)
{
    g_autoptr(GHashTable) elements = ggad_elements_by_id(definition);
    for (guint i = 0; i < graph->vertex_count; i++)
        ggad_element_place(g_hash_table_lookup(elements, GUINT_TO_POINTER(graph->vertices[i].shape->id)),
                           ggad_point_snap(graph->vertices[i].position));
    for (guint i = 0; i < graph->edge_count && !graph->coupled; i++) {
        GgadTransition *transition = g_hash_table_lookup(elements, GUINT_TO_POINTER(graph->edges[i].shape->id));
        g_clear_pointer(&transition->bends, g_array_unref);
        store_bend(graph, &graph->edges[i], transition);
    }
}

GHashTable *ggad_elements_by_id(const GgadDefinition *definition)
{
    GHashTable *elements = g_hash_table_new(NULL, NULL);
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        GGAD_EACH(GgadElement, element, ggad_definition_elements(definition, kind))
            g_hash_table_insert(elements, GUINT_TO_POINTER(element->id), element);
    return elements;
}
