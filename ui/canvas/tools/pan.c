/* Dragging the whole diagram. */
#include "ui/canvas/tools/gesture.h"

static void move(GgadGesture *gesture)
{
    GgadPoint back = ggad_point_subtract(gesture->start, gesture->point);
    double zoom = gesture->canvas->viewport.zoom;
    ggad_canvas_pan(gesture->canvas, (GgadPoint){round(back.x * zoom), round(back.y * zoom)});
}

GgadGesture *ggad_pan_gesture_new(GgadCanvas *canvas)
{
    static const GgadGestureClass class = {sizeof(GgadGesture), .pans = true, .move = move};
    GgadGesture *gesture = ggad_gesture_new(&class, canvas);
    gesture->cursor = "grabbing";
    return gesture;
}
