/* Moving and lining up elements. `scene` shows the definition as it was before the edit, and gives places and sizes. */
#pragma once

#include "ui/diagram/scene.h"

/* Bubbles, boxes, ports, notes and the table of variables move; lines follow their ends. When there are only
 * transitions, their labels move. */
void ggad_edit_move(GgadProject *project, GgadId definition, const GgadScene *scene, const GgadId *elements,
                    guint count, GgadPoint shift);

typedef enum {
    GGAD_AXIS_X,
    GGAD_AXIS_Y,
} GgadAxis;

/* Lines up a side of the elements along one axis: at 0 their left or top, at 0.5 their middle, at 1 the far side. */
void ggad_edit_align(GgadProject *project, GgadId definition, const GgadScene *scene, const GgadId *elements,
                     guint count, GgadAxis axis, double side);
/* Leaves equal gaps between them; the outermost two stay. */
void ggad_edit_distribute(GgadProject *project, GgadId definition, const GgadScene *scene, const GgadId *elements,
                          guint count, GgadAxis axis);

/* Whether an element has a place of its own, rather than following others. */
bool ggad_is_node(GgadElementKind kind);
