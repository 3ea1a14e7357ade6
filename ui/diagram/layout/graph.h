/* States or components as plain rectangles joined by edges: what the layout methods work on. */
#pragma once

#include "ui/diagram/scene-private.h"

#include <gio/gio.h>

typedef struct {
    const GgadShape *shape;
    GgadPoint position;
    double width, height; /* with room for self-loops */
    guint loops, laps;    /* laps: the links that go over the top of an array */
    guint column;
    GArray *edges; /* guint: those that start or end here */
} GgadVertex;

typedef struct {
    const GgadShape *shape;
    guint from, to;
    double from_y, to_y; /* of a link's ports, from the centres of their vertices */
    bool backward;       /* closes a cycle */
    bool bent;
    GgadPoint bend;
} GgadEdge;

typedef struct {
    bool coupled;
    guint vertex_count, edge_count;
    GgadVertex *vertices; /* the initial state, or the inputs, first; a coupled model's own ports are vertices too */
    GgadEdge *edges;      /* without self-loops and loose lines */
} GgadGraph;

/* Borrows the scene's shapes. */
GgadGraph *ggad_graph_new(const GgadScene *scene, const GgadDefinition *definition);
void ggad_graph_free(GgadGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadGraph, ggad_graph_free)

bool ggad_vertex_is_port(const GgadVertex *vertex, GgadDirection direction);
/* Marks the backward edges as seen from one vertex. Returns whether that changed any. */
bool ggad_graph_break_cycles(GgadGraph *graph, guint start);
/* The y of one of its vertices at which an edge would be level. */
double ggad_edge_straight_y(const GgadGraph *graph, const GgadEdge *edge, const GgadVertex *vertex);
void ggad_graph_straighten(GgadGraph *graph);
/* For each column, a GPtrArray of its vertices from top to bottom. */
GPtrArray *ggad_graph_columns(const GgadGraph *graph);
/* Stores positions, on the grid, and bends. */
void ggad_graph_store(const GgadGraph *graph, GgadDefinition *definition);

/* GgadId -> element. */
GHashTable *ggad_elements_by_id(const GgadDefinition *definition);

/* The methods. Each sets every vertex's position. */

/* Columns in the order of the edges: quick at any size. */
void ggad_graph_rank(GgadGraph *graph);
/* Graphviz's columns, or rows if `downwards`. False if it is absent, fails, or is not done by the monotonic `deadline`.
 */
bool ggad_graph_ask_dot(GgadGraph *graph, bool downwards, gint64 deadline, GCancellable *cancellable);
/* Moves the vertices until their distances match those along the edges, with the longest side level. */
void ggad_graph_relax(GgadGraph *graph);
/* For a coupled model in columns: leaves channels for the links, and lines up boxes and ports to make links straight.
 */
void ggad_graph_align_columns(GgadGraph *graph);
/* Cuts a very long run of columns into bands, one under another. */
void ggad_graph_fold(GgadGraph *graph);
