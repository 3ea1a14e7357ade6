/* The keys that are no command: moving among elements, nudging and backing out. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/canvas-private.h"
#include "ui/canvas/commands/commands.h"
#include "ui/document/edit/position.h"

/* In widget pixels. */
#define PAN_STEP 40.0

static void go_to(GgadCanvas *self, GgadId id, bool extend)
{
    if (!extend)
        ggad_view_select_one(self->view, id);
    else if (!ggad_view_is_selected(self->view, id))
        ggad_view_toggle(self->view, id);
    ggad_canvas_scroll_to(self, ggad_scene_element_bounds(self->scene, id));
}

static GgadId last_selected(GgadCanvas *self)
{
    guint count = 0;
    const GgadId *selection = ggad_view_selection(self->view, &count);
    return count ? selection[count - 1] : GGAD_NO_ID;
}

static GgadId line_start(const GgadElement *line)
{
    return line->kind == GGAD_ELEMENT_LINK ? ((const GgadLink *)line)->from.component
                                           : ((const GgadTransition *)line)->source;
}

static void append_lines_from(GPtrArray *order, const GPtrArray *lines, GgadId start)
{
    GGAD_EACH(GgadElement, line, lines)
        if (line_start(line) == start)
            g_ptr_array_add(order, line);
}

/* Each state or component is followed by the lines that leave it. */
static GPtrArray *reading_order(const GgadDefinition *definition)
{
    bool atomic = definition->kind == GGAD_DEFINITION_ATOMIC;
    const GPtrArray *lines = atomic ? definition->transitions : definition->links;
    GPtrArray *order = g_ptr_array_new();
    GGAD_EACH(GgadElement, node, atomic ? definition->states : definition->components) {
        g_ptr_array_add(order, node);
        append_lines_from(order, lines, node->id);
    }
    g_ptr_array_extend(order, definition->ports, NULL, NULL);
    append_lines_from(order, lines, GGAD_NO_ID);
    g_ptr_array_extend(order, definition->variables, NULL, NULL);
    g_ptr_array_extend(order, definition->notes, NULL, NULL);
    return order;
}

/* False past either end, where the focus leaves the canvas. */
static bool select_next(GgadCanvas *self, bool forwards)
{
    g_autoptr(GPtrArray) order = reading_order(ggad_canvas_definition(self));
    guint index = 0;
    if (g_ptr_array_find(order, ggad_canvas_element(self, last_selected(self)), &index))
        index = forwards ? index + 1 : index - 1;
    else if (!forwards)
        return false;
    if (index >= order->len)
        return false;
    go_to(self, ((const GgadElement *)order->pdata[index])->id, false);
    return true;
}

static void select_towards(GgadCanvas *self, GgadPoint way, bool extend)
{
    GgadId from = last_selected(self), best = GGAD_NO_ID;
    GgadPoint start = from ? ggad_rect_centre(ggad_scene_element_bounds(self->scene, from))
                           : ggad_rect_centre(ggad_viewport_visible(&self->viewport));
    double least = INFINITY;
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++) {
        const GPtrArray *elements = ggad_definition_elements(ggad_canvas_definition(self), kind);
        GGAD_EACH(const GgadElement, node, ggad_is_node(kind) ? elements : NULL) {
            GgadPoint offset =
                ggad_point_subtract(ggad_rect_centre(ggad_scene_element_bounds(self->scene, node->id)), start);
            double ahead = ggad_point_dot(offset, way), aside = fabs(ggad_point_dot(offset, ggad_point_normal(way)));
            double cost = fabs(ahead) + 2 * aside;
            if ((ahead > 1 || !from) && cost < least) {
                least = cost;
                best = node->id;
            }
        }
    }
    if (best)
        go_to(self, best, extend);
}

static void nudge(GgadCanvas *self, GgadPoint way, double distance)
{
    g_autoptr(GArray) selection = ggad_canvas_selection(self);
    if (selection->len == 0 || self->watching) {
        ggad_canvas_pan(self, (GgadPoint){way.x * PAN_STEP, way.y * PAN_STEP});
        return;
    }
    g_autofree char *key = g_strdup_printf("nudge %u %u", ggad_ids(selection)[0], selection->len);
    ggad_edit_move(ggad_canvas_begin(self, _("Move")), self->shown, self->scene, ggad_ids(selection), selection->len,
                   (GgadPoint){way.x * distance, way.y * distance});
    ggad_document_commit_merging(self->document, key);
    ggad_canvas_scroll_to(self, ggad_scene_element_bounds(self->scene, last_selected(self)));
}

/* One step back at a time. */
static bool back_out(GgadCanvas *self)
{
    if (self->arranging)
        g_cancellable_cancel(self->arranging);
    else if (self->tool != GGAD_TOOL_SELECT)
        ggad_canvas_set_tool(self, GGAD_TOOL_SELECT);
    else if (last_selected(self))
        ggad_view_select_one(self->view, GGAD_NO_ID);
    else
        return false;
    return true;
}

static bool arrow_way(guint key, GgadPoint *way)
{
    *way = (GgadPoint){(key == GDK_KEY_Right) - (key == GDK_KEY_Left), (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
    return way->x != 0 || way->y != 0;
}

/* A gesture takes every key: Escape ends it, and Shift and Alt change it. */
static void key_in_gesture(GgadCanvas *self, guint key, bool down)
{
    GdkModifierType mask = key == GDK_KEY_Shift_L || key == GDK_KEY_Shift_R ? GDK_SHIFT_MASK
                           : key == GDK_KEY_Alt_L || key == GDK_KEY_Alt_R   ? GDK_ALT_MASK
                                                                            : 0;
    self->modifiers = down ? self->modifiers | mask : self->modifiers & ~mask;
    if (down && key == GDK_KEY_Escape)
        ggad_canvas_cancel_gesture(self);
    else if (mask)
        ggad_canvas_track_pointer(self);
}

static void hold_space(GgadCanvas *self, bool held)
{
    self->space_held = held;
    if (!self->gesture)
        ggad_canvas_track_pointer(self);
}

static gboolean key_pressed(GgadCanvas *self, guint key, guint code, GdkModifierType state)
{
    if (!ggad_canvas_has_keys(self) || !ggad_canvas_definition(self))
        return FALSE;
    self->menu_point_known = false;
    if (self->gesture) {
        key_in_gesture(self, key, true);
        return TRUE;
    }
    bool shift = state & GDK_SHIFT_MASK, control = state & GDK_CONTROL_MASK;
    GgadPoint way;
    if (state & GDK_ALT_MASK)
        return FALSE;
    if (key == GDK_KEY_Escape)
        return back_out(self);
    if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
        return !control && select_next(self, !shift);
    if (key == GDK_KEY_space)
        hold_space(self, true);
    else if (!arrow_way(key, &way))
        return FALSE;
    else if (control)
        select_towards(self, way, shift);
    else
        nudge(self, way, shift ? 1 : GGAD_GRID);
    return TRUE;
}

static void key_released(GgadCanvas *self, guint key)
{
    if (key == GDK_KEY_space)
        hold_space(self, false);
    else if (self->gesture)
        key_in_gesture(self, key, false);
}

static void focus_left(GgadCanvas *self)
{
    self->space_held = false;
}

void ggad_canvas_init_keyboard(GgadCanvas *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);
    g_signal_connect_swapped(keys, "key-released", G_CALLBACK(key_released), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "enter", G_CALLBACK(ggad_canvas_queue_items), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(focus_left), self);
    gtk_widget_add_controller(GTK_WIDGET(self), focus);
}
