/* The pointer and the keys on the grid. One gesture is one undo step. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/model/names.h"
#include "ui/panels/cells/editor-private.h"
#include "ui/panels/common/popovers.h"
#include "ui/panels/common/refresh.h"

#define ZOOM_A_NOTCH 1.25
#define PIXELS_A_NOTCH 40

static void paint_cell(GgadCellEditor *self, const GgadTuple *position)
{
    const guint32 cell = ggad_size_index(&self->definition->space->size, position);
    self->initial[cell] = self->brush;
    g_array_append_val(self->stroke, cell);
}

static void paint_line(GgadCellEditor *self, const GgadTuple *to)
{
    const GgadTuple from = self->anchor;
    const double down = to->at[0] - from.at[0], across = to->at[1] - from.at[1];
    const gint32 steps = (gint32)MAX(MAX(fabs(down), fabs(across)), 1);
    for (gint32 step = 0; step <= steps; step++) {
        self->anchor.at[0] = from.at[0] + (gint32)round(down * step / steps);
        self->anchor.at[1] = from.at[1] + (gint32)round(across * step / steps);
        paint_cell(self, &self->anchor);
    }
}

static void commit_stroke(GgadCellEditor *self)
{
    GgadCellField *field = &ggad_space_layer(ggad_cell_editor_begin(self, _("Paint Cells")), self->layer)->initial;
    GGAD_EACH_IN(const guint32, cell, self->stroke) {
        if (ggad_cell_value_identical(self->brush, field->fallback))
            ggad_cell_field_unset(field, *cell);
        else
            ggad_cell_field_set(field, *cell, self->brush);
    }
    g_array_set_size(self->stroke, 0);
    ggad_cell_editor_commit(self);
}

/* Zones that the new one covers go. The default rules need a zone only where another still lies beneath. */
static void commit_zone(GgadCellEditor *self, const GgadTuple *low, const GgadTuple *high)
{
    g_autofree char *rules = g_strdup(ggad_rules_pane_chosen(self->rules));
    if (!rules)
        return;
    GgadCellSpace *space = ggad_cell_editor_begin(self, _("Paint a Zone"));
    bool beneath = false;
    for (guint i = space->zones->len; i-- > 0;) {
        const GgadZone *zone = &g_array_index(space->zones, GgadZone, i);
        bool covered = true, touched = true;
        for (guint axis = 0; axis < low->rank; axis++) {
            covered &= zone->low.at[axis] >= low->at[axis] && zone->high.at[axis] <= high->at[axis];
            touched &= zone->high.at[axis] >= low->at[axis] && zone->low.at[axis] <= high->at[axis];
        }
        beneath |= touched && !covered;
        if (covered)
            g_array_remove_index(space->zones, i);
    }
    const bool usual = space->default_rules && ggad_name_equal(rules, space->default_rules);
    if (beneath || !usual)
        ggad_space_add_zone(space, rules, low, high);
    else if (space->zones->len == self->definition->space->zones->len)
        ggad_toast(GTK_WIDGET(self),
                   _("These cells have those rules already: add or choose another set of rules first"));
    ggad_cell_editor_commit(self);
}

static void begin_tool(GgadCellEditor *self, const GgadTuple *cell)
{
    const bool paints = self->tool == GGAD_CELL_TOOL_PAINT || self->tool == GGAD_CELL_TOOL_FILL;
    self->dragging = !paints || ggad_cell_editor_read_brush(self);
    self->anchor = self->hover = *cell;
    g_array_set_size(self->stroke, 0);
    if (self->dragging && self->tool == GGAD_CELL_TOOL_PAINT)
        paint_cell(self, cell);
    if (self->tool == GGAD_CELL_TOOL_SELECT)
        ggad_cell_editor_select(self, cell);
    ggad_refresh_queue(self);
}

static void end_tool(GgadCellEditor *self)
{
    if (!self->dragging)
        return;
    self->dragging = false;
    GgadTuple low = self->anchor, high = self->anchor;
    for (guint axis = 0; axis < 2; axis++) {
        low.at[axis] = MIN(low.at[axis], self->hover.at[axis]);
        high.at[axis] = MAX(high.at[axis], self->hover.at[axis]);
    }
    GgadTuple position = low;
    for (bool more = self->tool == GGAD_CELL_TOOL_FILL; more; more = ggad_box_next(&low, &high, &position))
        paint_cell(self, &position);
    if (self->tool == GGAD_CELL_TOOL_ZONE)
        commit_zone(self, &low, &high);
    else if (self->stroke->len > 0)
        commit_stroke(self);
}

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
    } else if (button == GDK_BUTTON_PRIMARY && (inside || self->tool >= GGAD_CELL_TOOL_FILL)) {
        begin_tool(self, &cell);
    } else if (button == GDK_BUTTON_PRIMARY) {
        self->selected = false;
        ggad_refresh_queue(self);
    }
}

static void dragged(GgadCellEditor *self, double across, double down, GtkGestureDrag *gesture)
{
    GgadPoint start;
    gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y);
    if (self->panning && hypot(across, down) > 4)
        ggad_cell_grid_pan(self, (GgadPoint){self->pan_origin.x + across, self->pan_origin.y + down});
    if (self->panning || !self->dragging)
        return;
    ggad_cell_grid_locate(self, (GgadPoint){start.x + across, start.y + down}, &self->hover);
    if (self->tool == GGAD_CELL_TOOL_PAINT)
        paint_line(self, &self->hover);
    ggad_refresh_queue(self);
}

static void drag_ended(GgadCellEditor *self, double across, double down, GtkGestureDrag *gesture)
{
    dragged(self, across, down, gesture);
    self->panning = false;
    end_tool(self);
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
    if (extend && !self->dragging && self->tool >= GGAD_CELL_TOOL_FILL && axis < 2)
        begin_tool(self, &cell);
    if (axis < size->rank && (axis >= 2 ? !self->dragging : self->selected))
        cell.at[axis] = CLAMP(cell.at[axis] + by, 0, size->at[axis] - 1);
    if (axis >= 2)
        self->range = GGAD_EMPTY_CELL_RANGE;
    self->hover = cell;
    self->hovering = false;
    ggad_cell_editor_select(self, &cell);
    ggad_cell_grid_reveal_cursor(self);
}

static gboolean key_pressed(GgadCellEditor *self, guint key, guint code, GdkModifierType held)
{
    if (held & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !ggad_cell_editor_sync(self))
        return FALSE;
    if (key >= GDK_KEY_Left && key <= GDK_KEY_Page_Down) {
        const guint axis = key >= GDK_KEY_Page_Up ? 2 : key == GDK_KEY_Left || key == GDK_KEY_Right;
        move_cursor(self, axis, key == GDK_KEY_Left || key == GDK_KEY_Up || key == GDK_KEY_Page_Up ? -1 : 1,
                    held & GDK_SHIFT_MASK);
    } else if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && self->selected) {
        if (!self->dragging)
            begin_tool(self, &self->cursor);
        end_tool(self);
    } else if (key == GDK_KEY_Escape && (self->dragging || self->selected)) {
        self->selected &= self->dragging;
        self->dragging = false;
        ggad_cell_editor_set_layer(self, self->layer);
    } else {
        return FALSE;
    }
    return TRUE;
}

void ggad_cell_grid_add_controllers(GgadCellEditor *self, GtkWidget *grid)
{
    static const char *const shortcuts[][2] = {{"<Control>plus|<Control>equal|plus", "cells.zoom-in"},
                                               {"<Control>minus|minus", "cells.zoom-out"},
                                               {"<Control>0", "cells.zoom-fit"},
                                               {"F9", "cells.break"}};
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
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        ggad_widget_bind(grid, GTK_PHASE_BUBBLE, shortcuts[i][0], gtk_named_action_new(shortcuts[i][1]));
}
