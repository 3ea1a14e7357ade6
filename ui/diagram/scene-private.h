/* The inside of a scene, for the files of this folder. */
#pragma once

#include "ui/diagram/shapes/shape.h"

/* How many changed areas are remembered. A cache that has missed more paints everything again. */
#define GGAD_DAMAGE_LOG 256U

struct GgadScene {
    PangoContext *context;
    GgadId definition;
    GHashTable *shapes; /* GgadId -> GgadShape, owned */
    GPtrArray *nodes;   /* in painting order */
    GPtrArray *lines;
    GgadShape *settings; /* owned; a caption that belongs to no element */
    GgadRect bounds;
    guint visit;
    guint64 routed; /* a digest of what the lines were last fully routed from */

    guint serial; /* differs between any two scenes */
    guint64 damage_count;
    GgadRect damage[GGAD_DAMAGE_LOG]; /* a ring */
};

static inline GgadShape *ggad_scene_shape(const GgadScene *scene, GgadId id)
{
    return g_hash_table_lookup(scene->shapes, GUINT_TO_POINTER(id));
}

/* Gives positions to the nodes, showing those that have none beside the others. */
void ggad_scene_position_nodes(GgadScene *scene, bool quickly);
/* Finds the nodes that the lines end on, and makes dirty those whose ends or bends have changed. */
void ggad_scene_attach_lines(GgadScene *scene);

/* As ggad_paint_scene, but only the shapes that are lifted, or only those that are not. */
void ggad_paint_shapes(cairo_t *cr, const GgadScene *scene, const GgadPalette *palette, double zoom, bool lifted);
