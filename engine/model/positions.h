/* Positions in an array of elements, by id. Ids that lie close together, as those read from one file do, need no
 * search. */
#pragma once

#include "engine/model/element.h"

typedef struct {
    GgadId least;
    guint32 span;
    guint32 *dense;  /* from 1 */
    guint64 *sparse; /* otherwise: an id above its position for each element, sorted */
    guint32 count;
} GgadPositions;

void ggad_positions_init(GgadPositions *positions, const GPtrArray *elements);
void ggad_positions_clear(GgadPositions *positions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GgadPositions, ggad_positions_clear)
/* GGAD_NO_INDEX if there is no such element. */
guint32 ggad_positions_find(const GgadPositions *positions, GgadId id);
