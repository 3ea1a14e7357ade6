/* The pointer and the keys on the grid. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "ui/panels/cells/editor-private.h"
#include "ui/panels/common/popovers.h"
#include "ui/panels/common/refresh.h"

#define ZOOM_A_NOTCH 1.25
#define PIXELS_A_NOTCH 40
#define CLICK_SLACK 4

static void drag_begun(GgadCellEditor *self, double x, double y, GtkGestureSingle *gesture)
{
    if (!ggad_cell_editor_sync(self))
        return;
    gtk_widget_grab_focus(self->grid);
    GgadTuple cell;
    const bool inside = ggad_cell_grid_locate(self, (GgadPoint){x, y}, &cell);
    const guint button = gtk_gesture_single_get_current_button(gesture);
    self->panning =
        button == GDK_BUTTON_MIDDLE || (button == GDK_BUTTON_PRIMARY && self->tool == GGAD_CELL_TOOL_SELECT);
    self->pan_origin = (GgadPoint){self->layout.x, self->layout.y};
    if (button == GDK_BUTTON_SECONDARY && inside) {
        ggad_cell_editor_select(self, &cell);
        g_autoptr(GMenuModel) menu = ggad_cell_menu_new();
        graphene_point_t at = {0};
        if (gtk_widget_compute_point(self->grid, GTK_WIDGET(self), &GRAPHENE_POINT_INIT((float)x, (float)y), &at))
            ggad_pop_up_menu(GTK_WIDGET(self), menu, at.x, at.y);
        gtk_gesture_set_state(GTK_GESTURE(gesture), GTK_EVENT_SEQUENCE_DENIED);
    } else if (button == GDK_BUTTON_PRIMARY && (inside || ggad_cell_tool_takes_box(self->tool))) {
        ggad_cell_tool_begin(self, &cell);
    } else if (button == GDK_BUTTON_PRIMARY) {
        self->selected = false;
        ggad_refresh_queue(self);
    }
}

static void dragged(GgadCellEditor *self, double across, double down, GtkGestureDrag *gesture)
{
    GgadPoint start;
    gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y);
    if (self->panning && hypot(across, down) > CLICK_SLACK)
        ggad_cell_grid_pan(self, (GgadPoint){self->pan_origin.x + across, self->pan_origin.y + down});
    if (self->panning || !self->dragging)
        return;
    GgadTuple cell;
    ggad_cell_grid_locate(self, (GgadPoint){start.x + across, start.y + down}, &cell);
    ggad_cell_tool_extend(self, &cell);
}

static void drag_ended(GgadCellEditor *self, double across, double down, GtkGestureDrag *gesture)
{
    dragged(self, across, down, gesture);
    self->panning = false;
    ggad_cell_tool_end(self);
}

static void follow_pointer(GgadCellEditor *self)
{
    if (!self->definition || self->dragging)
        return;
    const GgadTuple before = self->hover;
    const bool was_hovering = self->hovering;
    self->hovering = ggad_cell_grid_locate(self, self->pointer, &self->hover);
    if (self->hovering != was_hovering || !ggad_tuple_equal(&before, &self->hover))
        ggad_refresh_queue(self);
}

/* GTK repeats the last motion after each layout, which must not take the report back from the keyboard. */
static void pointer_moved(GgadCellEditor *self, double x, double y)
{
    if (hypot(x - self->pointer.x, y - self->pointer.y) < 1)
        return;
    self->pointer = (GgadPoint){x, y};
    follow_pointer(self);
}

static void pointer_left(GgadCellEditor *self)
{
    self->hovering = false;
    ggad_refresh_queue(self);
}

static gboolean scrolled(GgadCellEditor *self, double across, double down, GtkEventController *controller)
{
    if (!ggad_cell_editor_sync(self))
        return FALSE;
    const GdkModifierType held = gtk_event_controller_get_current_event_state(controller);
    const bool notched =
        gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(controller)) == GDK_SCROLL_UNIT_WHEEL;
    const double pixels = notched ? PIXELS_A_NOTCH : 1;
    const GgadPoint by = held & GDK_SHIFT_MASK ? (GgadPoint){down, across} : (GgadPoint){across, down};
    if (held & GDK_CONTROL_MASK)
        ggad_cell_grid_zoom(self, pow(ZOOM_A_NOTCH, -down * pixels / PIXELS_A_NOTCH), &self->pointer);
    else if (!self->fitted)
        ggad_cell_grid_pan(self, (GgadPoint){self->layout.x - by.x * pixels, self->layout.y - by.y * pixels});
    follow_pointer(self);
    return TRUE;
}

/* With Shift, a box grows from where the cursor was. */
static void move_cursor(GgadCellEditor *self, guint axis, gint32 by, bool extend)
{
    const GgadTuple *size = &self->definition->space->size;
    GgadTuple cell = self->cursor;
    if (extend && !self->dragging && ggad_cell_tool_takes_box(self->tool) && axis < 2)
        ggad_cell_tool_begin(self, &cell);
    if (axis < size->rank && (axis >= 2 ? !self->dragging : self->selected))
        cell.at[axis] = CLAMP(cell.at[axis] + by, 0, size->at[axis] - 1);
    if (axis >= 2)
        self->range = GGAD_EMPTY_CELL_RANGE;
    self->hover = cell;
    self->hovering = false;
    ggad_cell_editor_select(self, &cell);
    ggad_cell_grid_reveal_cursor(self);
}

static bool follow_arrow(GgadCellEditor *self, guint key, bool extend)
{
    static const struct {
        guint key, axis;
        gint32 by;
    } arrows[] = {
        {GDK_KEY_Up, 0, -1},   {GDK_KEY_Down, 0, 1},     {GDK_KEY_Left, 1, -1},
        {GDK_KEY_Right, 1, 1}, {GDK_KEY_Page_Up, 2, -1}, {GDK_KEY_Page_Down, 2, 1},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(arrows); i++) {
        if (arrows[i].key == key) {
            move_cursor(self, arrows[i].axis, arrows[i].by, extend);
            return true;
        }
    }
    return false;
}

static gboolean key_pressed(GgadCellEditor *self, guint key, guint code, GdkModifierType held)
{
    if (held & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !ggad_cell_editor_sync(self))
        return FALSE;
    if (follow_arrow(self, key, held & GDK_SHIFT_MASK))
        return TRUE;
    if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && self->selected) {
        if (!self->dragging)
            ggad_cell_tool_begin(self, &self->cursor);
        ggad_cell_tool_end(self);
    } else if (key == GDK_KEY_Escape && (self->dragging || self->selected)) {
        self->selected &= self->dragging;
        self->dragging = false;
        ggad_cell_editor_set_layer(self, self->layer);
    } else {
        return FALSE;
    }
    return TRUE;
}

static const GgadCommand keyed_commands[] = {
    {GGAD_COMMANDS_CELLS, NULL, N_("Move the Selected Cell"), "Left Right Up Down"},
    {GGAD_COMMANDS_CELLS, NULL, N_("Show Another Slice"), "Page_Up Page_Down"},
    {GGAD_COMMANDS_CELLS, NULL, N_("Apply the Tool"), "Return"},
    {GGAD_COMMANDS_CELLS, "cells.break", N_("Set or Clear Breakpoint"), "F9"},
    {GGAD_COMMANDS_CELLS, "cells.zoom-in", N_("Zoom In"), "plus <Control>plus <Control>equal KP_Add <Control>KP_Add"},
    {GGAD_COMMANDS_CELLS, "cells.zoom-out", N_("Zoom Out"), "minus <Control>minus KP_Subtract <Control>KP_Subtract"},
    {GGAD_COMMANDS_CELLS, "cells.zoom-fit", N_("Fit to Window"), "f <Control>9 <Control>0"},
    {GGAD_COMMANDS_CELLS, "win.up", N_("Go Up"), "<Alt>Up"},
};

const GgadCommand *ggad_cell_editor_command(guint index)
{
    return index < G_N_ELEMENTS(keyed_commands) ? &keyed_commands[index] : NULL;
}

void ggad_cell_grid_add_controllers(GgadCellEditor *self, GtkWidget *grid)
{
    GtkGesture *drag = g_object_new(GTK_TYPE_GESTURE_DRAG, "button", 0, NULL);
    GtkEventController *motion = gtk_event_controller_motion_new(), *keys = gtk_event_controller_key_new();
    GtkEventController *scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(drag_begun), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(dragged), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(drag_ended), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(pointer_moved), self);
    g_signal_connect_object(motion, "leave", G_CALLBACK(pointer_left), self, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(scrolled), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);
    GtkEventController *controllers[] = {GTK_EVENT_CONTROLLER(drag), motion, scroll, keys};
    for (gsize i = 0; i < G_N_ELEMENTS(controllers); i++)
        gtk_widget_add_controller(grid, controllers[i]);
    for (gsize i = 0; i < G_N_ELEMENTS(keyed_commands); i++)
        if (keyed_commands[i].action)
            ggad_widget_bind_action(grid, keyed_commands[i].keys, keyed_commands[i].action);
}
