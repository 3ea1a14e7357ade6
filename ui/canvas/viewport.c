/* Panning and zooming. */
#include "ui/canvas/canvas-private.h"

/* In widget pixels. */
#define FIT_MARGIN 28.0
#define SIGHT_MARGIN 24.0
#define WHEEL_STEP 60.0

#define WHEEL_ZOOM 1.15

static void moved(GgadCanvas *self)
{
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
    ggad_canvas_queue_items(self);
}

static void set_zoom(GgadCanvas *self, double zoom)
{
    zoom = CLAMP(zoom, GGAD_ZOOM_MIN, GGAD_ZOOM_MAX);
    if (zoom == self->viewport.zoom)
        return;
    self->viewport.zoom = zoom;
    g_object_notify(G_OBJECT(self), "zoom");
}

void ggad_canvas_fit(GgadCanvas *self)
{
    GgadViewport *viewport = &self->viewport;
    GgadRect bounds = ggad_marks_bounds(self->live_marks, self->scene);
    self->fitting = true;
    if (ggad_rect_is_none(bounds) || viewport->width == 0) {
        set_zoom(self, 1);
        viewport->origin = (GgadPoint){0, 0};
    } else {
        double across = (viewport->width - 2 * FIT_MARGIN) / MAX(bounds.width, 1);
        double down = (viewport->height - 2 * FIT_MARGIN) / MAX(bounds.height, 1);
        set_zoom(self, MIN(1, MIN(across, down)));
        GgadPoint corner = ggad_point_step(ggad_rect_centre(bounds), (GgadPoint){viewport->width, viewport->height},
                                           -0.5 / viewport->zoom);
        viewport->origin = (GgadPoint){round(corner.x), round(corner.y)};
    }
    moved(self);
}

void ggad_canvas_keep_fit(GgadCanvas *self)
{
    if (self->fitting &&
        !ggad_rect_encloses(ggad_viewport_visible(&self->viewport), ggad_marks_bounds(self->live_marks, self->scene)))
        ggad_canvas_fit(self);
}

void ggad_canvas_resize(GgadCanvas *self, int width, int height)
{
    if (width == self->viewport.width && height == self->viewport.height)
        return;
    self->viewport.width = width;
    self->viewport.height = height;
    if (self->fitting)
        ggad_canvas_fit(self);
    ggad_canvas_queue_items(self);
}

void ggad_canvas_switch_viewport(GgadCanvas *self, GgadId left)
{
    if (self->fitting)
        g_hash_table_remove(self->viewports, GUINT_TO_POINTER(left));
    else
        g_hash_table_insert(self->viewports, GUINT_TO_POINTER(left), g_memdup2(&self->viewport, sizeof self->viewport));
    const GgadViewport *last = g_hash_table_lookup(self->viewports, GUINT_TO_POINTER(self->shown));
    if (!last) {
        ggad_canvas_fit(self);
        return;
    }
    self->fitting = false;
    self->viewport.origin = last->origin;
    set_zoom(self, last->zoom);
    moved(self);
}

void ggad_canvas_zoom_at(GgadCanvas *self, double zoom, GgadPoint fixed)
{
    GgadPoint point = ggad_viewport_to_diagram(&self->viewport, fixed);
    set_zoom(self, zoom);
    self->viewport.origin = ggad_point_step(point, fixed, -1 / self->viewport.zoom);
    self->fitting = false;
    moved(self);
}

void ggad_canvas_pan(GgadCanvas *self, GgadPoint distance)
{
    self->viewport.origin = ggad_point_step(self->viewport.origin, distance, 1 / self->viewport.zoom);
    self->fitting = false;
    moved(self);
}

/* How far a window on a line must slide to show a stretch, or to be filled by a longer one. */
static double slide(double start, double length, double window, double window_length)
{
    double to_start = start - window, to_end = start + length - (window + window_length);
    return CLAMP(0, MIN(to_start, to_end), MAX(to_start, to_end));
}

void ggad_canvas_scroll_to(GgadCanvas *self, GgadRect rect)
{
    GgadRect visible = ggad_viewport_visible(&self->viewport);
    if (ggad_rect_is_none(rect) || self->viewport.width == 0 || ggad_rect_encloses(visible, rect))
        return;
    double zoom = self->viewport.zoom;
    GgadRect wanted = ggad_rect_grow(rect, SIGHT_MARGIN / zoom);
    GgadPoint distance = ggad_point_subtract(ggad_rect_centre(rect), ggad_rect_centre(visible));
    if (ggad_rect_meets(ggad_rect_grow(visible, MIN(visible.width, visible.height) / 2), rect))
        distance = (GgadPoint){slide(wanted.x, wanted.width, visible.x, visible.width),
                               slide(wanted.y, wanted.height, visible.y, visible.height)};
    ggad_canvas_pan(self, (GgadPoint){round(distance.x * zoom), round(distance.y * zoom)});
}

GdkRectangle ggad_canvas_widget_rect(GgadCanvas *self, GgadRect rect)
{
    /* Far enough outside any widget, and well within an int. */
    const double limit = 1e6;
    GgadPoint corner = ggad_viewport_to_widget(&self->viewport, (GgadPoint){rect.x, rect.y});
    double zoom = self->viewport.zoom;
    return (GdkRectangle){(int)round(CLAMP(corner.x, -limit, limit)), (int)round(CLAMP(corner.y, -limit, limit)),
                          (int)round(CLAMP(rect.width * zoom, 1, limit)),
                          (int)round(CLAMP(rect.height * zoom, 1, limit))};
}

/* The wheel stops where the last of the diagram would leave the view, so that nobody gets lost in empty space. */
static double within_reach(double step, double start, double length, double window_length)
{
    double most = start + length - 2 * SIGHT_MARGIN, least = start - window_length + 2 * SIGHT_MARGIN;
    return CLAMP(step, MIN(least, 0), MAX(most, 0));
}

static gboolean scrolled(GtkEventControllerScroll *controller, double dx, double dy, GgadCanvas *self)
{
    GdkModifierType modifiers = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller));
    double step = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL ? WHEEL_STEP : 1;
    GgadRect bounds = ggad_marks_bounds(self->live_marks, self->scene);
    if (modifiers & GDK_CONTROL_MASK) {
        ggad_canvas_zoom_at(self, self->viewport.zoom * pow(WHEEL_ZOOM, -dy * step / WHEEL_STEP), self->pointer);
    } else if (!ggad_rect_is_none(bounds)) {
        GgadPoint way = (modifiers & GDK_SHIFT_MASK) && dx == 0 ? (GgadPoint){dy, 0} : (GgadPoint){dx, dy};
        GdkRectangle shown = ggad_canvas_widget_rect(self, bounds);
        ggad_canvas_pan(self, (GgadPoint){within_reach(way.x * step, shown.x, shown.width, self->viewport.width),
                                          within_reach(way.y * step, shown.y, shown.height, self->viewport.height)});
    }
    ggad_canvas_track_pointer(self);
    return TRUE;
}

static void pinch_began(GgadCanvas *self)
{
    ggad_canvas_cancel_gesture(self);
    self->pinch_start = self->viewport.zoom;
}

static void pinched(GtkGesture *gesture, double scale, GgadCanvas *self)
{
    GgadPoint centre = self->pointer;
    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    ggad_canvas_zoom_at(self, self->pinch_start * scale, centre);
}

void ggad_canvas_init_viewport(GgadCanvas *self)
{
    self->viewport.zoom = 1;
    self->fitting = true;
    self->viewports = g_hash_table_new_full(NULL, NULL, NULL, g_free);

    GtkEventController *wheel = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    g_signal_connect(wheel, "scroll", G_CALLBACK(scrolled), self);
    gtk_widget_add_controller(GTK_WIDGET(self), wheel);
    GtkGesture *pinch = gtk_gesture_zoom_new();
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(pinch_began), self);
    g_signal_connect(pinch, "scale-changed", G_CALLBACK(pinched), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(pinch));
}
