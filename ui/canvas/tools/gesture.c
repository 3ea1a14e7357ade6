#include "ui/canvas/tools/gesture.h"

gpointer ggad_gesture_new(const GgadGestureClass *class, GgadCanvas *canvas)
{
    GgadGesture *gesture = g_malloc0(class->size);
    *gesture =
        (GgadGesture){class, canvas, canvas->press.hit, canvas->press.point, canvas->press.point, ggad_marks_new()};
    return gesture;
}

void ggad_gesture_end(GgadGesture *gesture, bool drop)
{
    GgadCanvas *canvas = gesture->canvas;
    if (drop && gesture->class->drop)
        gesture->class->drop(gesture);
    if (gesture->preview)
        ggad_canvas_show_project(canvas, ggad_canvas_project(canvas), false);
    if (gesture->class->clear)
        gesture->class->clear(gesture);
    ggad_project_free(gesture->preview);
    g_array_unref(gesture->marks);
    g_free(gesture);
}

GgadProject *ggad_gesture_preview(GgadGesture *gesture)
{
    if (!gesture->preview)
        gesture->preview = ggad_project_copy(ggad_canvas_project(gesture->canvas));
    return gesture->preview;
}

void ggad_gesture_show_preview(GgadGesture *gesture)
{
    ggad_canvas_show_project(gesture->canvas, gesture->preview, true);
}

void ggad_gesture_commit_preview(GgadGesture *gesture, const char *name)
{
    GgadCanvas *canvas = gesture->canvas;
    if (!gesture->preview)
        return;
    const GgadDefinition *edited = ggad_project_definition(gesture->preview, canvas->shown);
    ggad_project_put_definition(ggad_canvas_begin(canvas, name), ggad_definition_ref(edited));
    ggad_canvas_end(canvas, NULL);
}

bool ggad_gesture_reattaches(const GgadGesture *gesture)
{
    return gesture->hit.part == GGAD_PART_SOURCE || gesture->hit.part == GGAD_PART_TARGET;
}

GgadPoint ggad_gesture_fixed_end(const GgadGesture *gesture)
{
    return ggad_scene_point_along(gesture->canvas->scene, gesture->hit.element,
                                  gesture->hit.part == GGAD_PART_SOURCE ? 1 : 0);
}
