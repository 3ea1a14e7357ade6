/* Dragging a transition or a link into shape. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/tools/gesture.h"
#include "ui/canvas/tools/placing.h"

static void move(GgadGesture *gesture)
{
    GgadCanvas *canvas = gesture->canvas;
    GgadHit *hit = &gesture->hit;
    GgadPoint point = hit->kind == GGAD_ELEMENT_LINK ? ggad_canvas_snap(canvas, gesture->point) : gesture->point;
    GgadDefinition *definition = ggad_project_edit(ggad_gesture_preview(gesture), canvas->shown);
    hit->index =
        ggad_scene_store_bend(canvas->scene, definition, hit->element, hit->index, hit->part == GGAD_PART_LINE, point);
    hit->part = GGAD_PART_BEND;
    ggad_gesture_show_preview(gesture);
}

static void drop(GgadGesture *gesture)
{
    ggad_gesture_commit_preview(gesture, _("Bend"));
}

GgadGesture *ggad_bend_gesture_new(GgadCanvas *canvas)
{
    static const GgadGestureClass class = {sizeof(GgadGesture), .move = move, .drop = drop};
    GgadGesture *gesture = ggad_gesture_new(&class, canvas);
    gesture->cursor = "grabbing";
    gesture->hint = _("Esc cancels.");
    return gesture;
}
