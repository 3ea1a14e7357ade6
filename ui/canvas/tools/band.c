/* Selecting with a rubber band. */
#include "ui/canvas/tools/gesture.h"

static GArray *caught(const GgadGesture *gesture)
{
    return ggad_scene_query(gesture->canvas->scene, ggad_rect_spanning(gesture->start, gesture->point));
}

static void move(GgadGesture *gesture)
{
    g_autoptr(GArray) ids = caught(gesture);
    g_array_set_size(gesture->marks, 0);
    for (guint i = 0; i < ids->len; i++)
        ggad_marks_add(gesture->marks, GGAD_MARK_SELECTED, ggad_ids(ids)[i], 0, NULL);
}

/* The press has cleared the selection unless it is to be extended. */
static void drop(GgadGesture *gesture)
{
    g_autoptr(GArray) ids = caught(gesture);
    g_autoptr(GArray) selection = ggad_canvas_selection(gesture->canvas);
    g_array_append_vals(selection, ids->data, ids->len);
    ggad_view_select(gesture->canvas->view, ggad_ids(selection), selection->len);
}

static void paint(GgadGesture *gesture, cairo_t *cr, const GgadPalette *palette)
{
    GgadRect band = ggad_rect_spanning(gesture->start, gesture->point);
    cairo_rectangle(cr, band.x, band.y, band.width, band.height);
    ggad_colour_use(cr, palette->accent, 0.12);
    cairo_fill_preserve(cr);
    ggad_colour_use(cr, palette->accent, 1);
    cairo_set_line_width(cr, 1 / gesture->canvas->viewport.zoom);
    cairo_stroke(cr);
}

GgadGesture *ggad_band_gesture_new(GgadCanvas *canvas)
{
    static const GgadGestureClass class = {sizeof(GgadGesture), .move = move, .drop = drop, .paint = paint};
    return ggad_gesture_new(&class, canvas);
}
