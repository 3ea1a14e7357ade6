/* Turns presses, motion and releases into clicks and gestures. */
#include "ui/canvas/canvas-private.h"
#include "ui/canvas/commands/commands.h"
#include "ui/canvas/tools/gesture.h"
#include "ui/canvas/tools/tool.h"

/* In widget pixels. */
#define REACH 5.0
#define HANDLE_REACH 10.0
#define DRAG_THRESHOLD 4.0
#define SMALLEST_BUBBLE_WITH_RIM 22.0
#define EDGE_SPEED_LIMIT 30.0

#define BUTTON_BACK 8
#define FRAME_MS 16

double ggad_canvas_reach(GgadCanvas *self)
{
    return REACH / self->viewport.zoom;
}

GgadHit ggad_canvas_hit(GgadCanvas *self, GgadPoint point)
{
    const GgadHit cell = ggad_marks_hit(self->live_marks, self->scene, point);
    if (cell.part && self->tool == GGAD_TOOL_SELECT)
        return cell;
    /* Among many selected lines, handles would cover the rims of their states. */
    guint count = 0;
    ggad_view_selection(self->view, &count);
    g_autoptr(GArray) selection = count == 1 && !self->watching ? ggad_canvas_selection(self) : NULL;
    double zoom = self->viewport.zoom;
    GgadHit hit = ggad_scene_hit(self->scene, point, ggad_canvas_reach(self), selection);
    if (hit.kind == GGAD_ELEMENT_TRANSITION && (hit.part == GGAD_PART_SOURCE || hit.part == GGAD_PART_TARGET)) {
        /* The handle of an end leaves the inside of the rim to new transitions. */
        GgadHit bubble = ggad_scene_hit_node(self->scene, point, 0);
        GgadPoint end = ggad_scene_point_along(self->scene, hit.element, hit.part == GGAD_PART_TARGET);
        if (bubble.element != GGAD_NO_ID && ggad_point_distance(point, end) * zoom > REACH / 2)
            hit = bubble;
    }
    if (hit.part == GGAD_PART_RIM &&
        ggad_scene_element_bounds(self->scene, hit.element).height * zoom < SMALLEST_BUBBLE_WITH_RIM)
        hit.part = GGAD_PART_BODY;

    GgadHit box = ggad_scene_hit_node(self->scene, point, HANDLE_REACH / zoom);
    bool free = hit.element == GGAD_NO_ID || hit.part == GGAD_PART_BODY;
    if (free && box.element != GGAD_NO_ID && box.kind == GGAD_ELEMENT_COMPONENT && zoom > 0.3 &&
        ggad_point_distance(point, ggad_canvas_box_handle(self, box.element)) * zoom <= HANDLE_REACH)
        return (GgadHit){box.element, box.kind, GGAD_PART_RIM};
    return hit;
}

static bool same_hit(GgadHit a, GgadHit b)
{
    return a.element == b.element && a.part == b.part && a.port == b.port && a.direction == b.direction &&
           (a.part != GGAD_PART_COPY || a.index == b.index);
}

static void set_cursor(GgadCanvas *self, const char *name)
{
    GdkCursor *cursor = gtk_widget_get_cursor(GTK_WIDGET(self));
    if (g_strcmp0(name, cursor ? gdk_cursor_get_name(cursor) : NULL) != 0)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), name);
}

void ggad_canvas_track_pointer(GgadCanvas *self)
{
    GgadPoint point = ggad_viewport_to_diagram(&self->viewport, self->pointer);
    if (self->gesture) {
        self->gesture->point = point;
        self->gesture->class->move(self->gesture);
        set_cursor(self, self->gesture->cursor);
        gtk_widget_queue_draw(GTK_WIDGET(self));
        return;
    }
    GgadHit hover = self->pointer_inside ? ggad_canvas_hit(self, point) : (GgadHit){0};
    if (!same_hit(hover, self->hover))
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->hover = hover;
    set_cursor(self, self->space_held               ? "grab"
                     : hover.part == GGAD_PART_COPY ? "pointer"
                                                    : ggad_tool_cursor(self, hover));
}

static double overshoot(double position, int size)
{
    double beyond = position - CLAMP(position, 0, size);
    return round(CLAMP(beyond / 2, -EDGE_SPEED_LIMIT, EDGE_SPEED_LIMIT));
}

/* A drag that is held outside the canvas pulls the diagram along. */
static gboolean scroll_at_edge(gpointer data)
{
    GgadCanvas *self = data;
    GgadPoint step = {overshoot(self->pointer.x, self->viewport.width),
                      overshoot(self->pointer.y, self->viewport.height)};
    if (self->press.button && (step.x != 0 || step.y != 0)) {
        ggad_canvas_pan(self, step);
        ggad_canvas_track_pointer(self);
    }
    return G_SOURCE_CONTINUE;
}

static void start_gesture(GgadCanvas *self, GgadGesture *gesture)
{
    self->gesture = gesture;
    if (gesture && !gesture->class->pans)
        self->edge_scroller = g_timeout_add(FRAME_MS, scroll_at_edge, self);
}

static bool end_gesture(GgadCanvas *self, bool drop)
{
    GgadGesture *gesture = g_steal_pointer(&self->gesture);
    if (!gesture)
        return false;
    self->press.button = 0;
    g_clear_handle_id(&self->edge_scroller, g_source_remove);
    ggad_gesture_end(gesture, drop);
    ggad_canvas_track_pointer(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return true;
}

bool ggad_canvas_cancel_gesture(GgadCanvas *self)
{
    return end_gesture(self, false);
}

/* Events on the editor and in popovers bubble up to the canvas too. */
static bool is_on_diagram(GgadCanvas *self, GtkEventController *controller, GgadPoint at)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GdkEvent *event = gtk_event_controller_get_current_event(controller);
    if (event && gdk_event_get_surface(event) != gtk_native_get_surface(gtk_widget_get_native(widget)))
        return false;
    return gtk_widget_pick(widget, at.x, at.y, GTK_PICK_DEFAULT) == widget;
}

static bool is_second_click(GgadCanvas *self, guint32 time, GgadPoint at)
{
    int interval = 0, distance = 0;
    g_object_get(gtk_widget_get_settings(GTK_WIDGET(self)), "gtk-double-click-time", &interval,
                 "gtk-double-click-distance", &distance, NULL);
    const GgadPress *last = &self->press;
    return !last->second && !last->dragged && time - last->time <= (guint32)interval &&
           ggad_point_distance(at, last->in_widget) <= distance;
}

static void pressed(GtkGestureDrag *drag, double x, double y, GgadCanvas *self)
{
    GtkEventController *controller = GTK_EVENT_CONTROLLER(drag);
    GgadPoint at = {x, y};
    if (!is_on_diagram(self, controller, at)) {
        gtk_gesture_set_state(GTK_GESTURE(drag), GTK_EVENT_SEQUENCE_DENIED);
        return;
    }
    ggad_canvas_commit_edit(self);
    if (!ggad_canvas_has_keys(self))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag));
    guint32 time = gtk_event_controller_get_current_event_time(controller);
    GgadPoint point = ggad_viewport_to_diagram(&self->viewport, at);
    bool second = button == GDK_BUTTON_PRIMARY && is_second_click(self, time, at);
    /* The first click has entered the copy, and the second must not add anything there. */
    if (second && self->press.hit.part == GGAD_PART_COPY) {
        self->press.second = true;
        return;
    }
    self->pointer = at;
    self->menu_point_known = false;
    self->modifiers = gtk_event_controller_get_current_event_state(controller);
    /* The first click may have brought up handles, which the second is not meant for. */
    GgadHit hit =
        second && ggad_canvas_element(self, self->press.hit.element) ? self->press.hit : ggad_canvas_hit(self, point);
    self->press = (GgadPress){button, at, point, hit, self->modifiers, time, second};

    if (button == GDK_BUTTON_SECONDARY && !ggad_canvas_cancel_gesture(self))
        ggad_tool_select_under(self, false);
    else if (button == GDK_BUTTON_PRIMARY && !self->gesture && !self->space_held)
        ggad_tool_press(self);
}

static void dragged(GtkGestureDrag *drag, double dx, double dy, GgadCanvas *self)
{
    GgadPress *press = &self->press;
    if (!press->button)
        return;
    self->pointer = ggad_point_add(press->in_widget, (GgadPoint){dx, dy});
    self->modifiers = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag));
    if (!press->dragged && !self->gesture && hypot(dx, dy) >= DRAG_THRESHOLD) {
        press->dragged = true;
        bool pans = press->button != GDK_BUTTON_PRIMARY || self->space_held || self->watching;
        start_gesture(self, pans ? ggad_pan_gesture_new(self) : ggad_tool_drag(self));
    }
    if (self->gesture)
        ggad_canvas_track_pointer(self);
}

/* Editors and menus open on release: one opened while a button is down would lose the keys. */
static void released(GtkGestureDrag *drag, double dx, double dy, GgadCanvas *self)
{
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(drag));
    GdkEventType type = event ? gdk_event_get_event_type(event) : GDK_GRAB_BROKEN;
    if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END)
        dragged(drag, dx, dy, self);
    else if (self->press.button)
        self->press.dragged = true;
    guint button = self->press.button;
    if (!button || end_gesture(self, type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END))
        return;
    self->press.button = 0;
    if (self->press.dragged)
        return;
    if (button == GDK_BUTTON_PRIMARY && self->press.hit.part == GGAD_PART_COPY)
        ggad_view_enter_copy(self->view, self->press.hit.element, self->press.hit.index);
    else if (button == GDK_BUTTON_PRIMARY)
        start_gesture(self, ggad_tool_click(self));
    else if (button == GDK_BUTTON_SECONDARY)
        ggad_canvas_show_menu(self, &self->press.point);
    else if (button == BUTTON_BACK)
        ggad_view_leave(self->view);
    ggad_canvas_track_pointer(self);
}

static void moved(GtkEventController *controller, double x, double y, GgadCanvas *self)
{
    GgadPoint at = {x, y};
    if (self->press.button || (self->pointer_inside && x == self->pointer.x && y == self->pointer.y))
        return;
    self->pointer = at;
    self->pointer_inside = is_on_diagram(self, controller, at);
    self->modifiers = gtk_event_controller_get_current_event_state(controller);
    ggad_canvas_track_pointer(self);
}

static void left(GgadCanvas *self)
{
    self->pointer_inside = false;
    if (!self->gesture)
        ggad_canvas_track_pointer(self);
}

void ggad_canvas_init_pointer(GgadCanvas *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(pressed), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(dragged), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(released), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect(motion, "enter", G_CALLBACK(moved), self);
    g_signal_connect(motion, "motion", G_CALLBACK(moved), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(left), self);
    gtk_widget_add_controller(GTK_WIDGET(self), motion);
}
