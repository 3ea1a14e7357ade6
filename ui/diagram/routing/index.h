/* Finds the bodies, labels and pieces of lines near a place. */
#pragma once

#include "ui/diagram/shapes/shape.h"

typedef struct GgadIndex GgadIndex;

typedef struct {
    const GgadShape *shape;
    bool is_piece;  /* of a line's path; otherwise the shape's body or label */
    GgadPoint a, b; /* a piece's ends */
    GgadRect rect;
    guint stamp;
} GgadIndexItem;

GgadIndex *ggad_index_new(void);
void ggad_index_free(GgadIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadIndex, ggad_index_free)

void ggad_index_add_body(GgadIndex *index, const GgadShape *shape);
void ggad_index_add_piece(GgadIndex *index, const GgadShape *line, GgadPoint a, GgadPoint b);
void ggad_index_add_path(GgadIndex *index, const GgadShape *line);
/* Takes out those of the shape's pieces, or its body, that meet `area`. */
void ggad_index_remove(GgadIndex *index, const GgadShape *shape, bool pieces, GgadRect area);

/* GgadIndexItem whose rectangles meet `area`. The array belongs to the index and is good until its next use. */
const GPtrArray *ggad_index_find(GgadIndex *index, GgadRect area);
/* How many items all searches have looked at: a measure of effort that is the same on every machine. */
gsize ggad_index_effort(const GgadIndex *index);
