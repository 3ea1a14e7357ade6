/* The "cells" group of actions. */
#include <glib/gi18n-lib.h>

#include "ui/document/edit/elements.h"
#include "ui/panels/cells/editor-private.h"
#include "ui/panels/common/refresh.h"
#include "ui/run/breakpoints.h"
#include "ui/run/plot/choice.h"

#define ZOOM_STEP 1.5
#define SCATTERED_SHARE 0.3

static void zoom_in(GgadCellEditor *self)
{
    ggad_cell_grid_zoom(self, ZOOM_STEP, NULL);
    if (self->selected)
        ggad_cell_grid_reveal_cursor(self);
}

static void zoom_out(GgadCellEditor *self)
{
    ggad_cell_grid_zoom(self, 1 / ZOOM_STEP, NULL);
}

static void zoom_to_fit(GgadCellEditor *self)
{
    self->fitted = true;
}

static GArray *path_of_view(GgadCellEditor *self)
{
    guint length;
    const GgadId *path = ggad_view_path(self->view, &length);
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(GgadId)), path, length);
}

static void plot(GgadCellEditor *self)
{
    g_autoptr(GgadPlot) wanted = ggad_plot_new(GGAD_PLOT_VARIABLE);
    g_array_unref(wanted->path);
    wanted->path = path_of_view(self);
    wanted->name = ggad_cell_editor_cursor_name(self);
    ggad_plots_add(ggad_view_document(self->view), wanted);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-page", "s", "plots");
}

bool ggad_cell_editor_breaks_at(GgadCellEditor *self, gconstpointer breakpoint, GgadTuple *cell)
{
    const GgadBreakpoint *point = breakpoint;
    const GgadCellSpace *space = self->definition->space;
    const guint32 value = ggad_space_find_value(space, point->cell), cells = ggad_size_count(&space->size);
    *cell = ggad_size_position(&space->size, value % cells);
    return point->definition == self->definition->id && value != GGAD_NO_INDEX && value / cells == self->layer;
}

static guint breakpoint_at_cursor(GgadCellEditor *self)
{
    GgadTuple cell;
    GGAD_EACH(const GgadBreakpoint, breakpoint, ggad_playback_breakpoints(self->playback))
        if (ggad_cell_editor_breaks_at(self, breakpoint, &cell) && ggad_tuple_equal(&cell, &self->cursor))
            return breakpoint->serial;
    return 0;
}

static void toggle_breakpoint(GgadCellEditor *self)
{
    g_autofree char *name = ggad_cell_editor_cursor_name(self);
    if (breakpoint_at_cursor(self))
        ggad_playback_remove_breakpoint(self->playback, breakpoint_at_cursor(self));
    else
        ggad_playback_put_breakpoint(
            self->playback, &(GgadBreakpoint){.definition = self->definition->id, .cell = name, .enabled = true});
}

static void link_new_port(GgadCellEditor *self, GgadDirection direction)
{
    const bool inward = direction == GGAD_INPUT;
    GgadProject *project = ggad_document_begin(ggad_view_document(self->view), _("Link a Cell"));
    const GgadId id = ggad_edit_add_port(project, self->definition->id, direction, NULL, NULL);
    GgadDefinition *definition = ggad_project_edit(project, self->definition->id);
    const char *name = ((const GgadElement *)ggad_definition_find(definition, id))->name;
    ggad_space_add_link(definition->space, inward ? GGAD_CELL_INPUT : GGAD_CELL_OUTPUT, &self->cursor,
                        inward ? name : GGAD_CELL_OUT, name);
    ggad_cell_editor_commit(self);
}

static void link_input(GgadCellEditor *self)
{
    link_new_port(self, GGAD_INPUT);
}

static void link_output(GgadCellEditor *self)
{
    link_new_port(self, GGAD_OUTPUT);
}

static void scatter(GgadCellEditor *self)
{
    if (!ggad_cell_editor_read_brush(self))
        return;
    const GgadCellPlane plane = ggad_cell_editor_plane(self);
    const guint32 first = ggad_plane_cell(&plane, 0, 0), stride = ggad_plane_stride(&plane);
    GgadCellSpace *space = ggad_cell_editor_begin(self, _("Scatter"));
    g_autoptr(GRand) random = g_rand_new();
    for (guint32 cell = first, cells = ggad_size_count(&space->size); cell < cells; cell += stride)
        if (g_rand_double(random) < SCATTERED_SHARE)
            ggad_cell_field_set(&ggad_space_layer(space, self->layer)->initial, cell, self->brush);
    ggad_cell_editor_commit(self);
}

static void clear_values(GgadCellEditor *self)
{
    ggad_cell_field_clear(&ggad_space_layer(ggad_cell_editor_begin(self, _("Clear Cells")), self->layer)->initial);
    ggad_cell_editor_commit(self);
}

static void clear_zones(GgadCellEditor *self)
{
    g_array_set_size(ggad_cell_editor_begin(self, _("Remove Zones"))->zones, 0);
    ggad_cell_editor_commit(self);
}

static void toggle_automatic(GgadCellEditor *self)
{
    self->automatic = !self->automatic;
}

static void export_frame(GgadCellEditor *self)
{
    ggad_cell_editor_export_picture(GTK_WIDGET(self));
}

static const struct {
    const char *name;
    void (*run)(GgadCellEditor *self);
    bool on_cell, has_state;
} commands[] = {
    {"zoom-in", zoom_in},
    {"zoom-out", zoom_out},
    {"zoom-fit", zoom_to_fit},
    {"break", toggle_breakpoint, true, true},
    {"plot", plot, true},
    {"link-input", link_input, true},
    {"link-output", link_output, true},
    {"scatter", scatter},
    {"clear", clear_values},
    {"clear-zones", clear_zones},
    {"automatic", toggle_automatic, false, true},
    {"load-values", ggad_cell_editor_load_values},
    {"load-palette", ggad_cell_editor_load_palette},
    {"export-frame", export_frame},
    {"export-series", ggad_cell_editor_export_series},
};

static void activate(GgadCellEditor *self, GVariant *parameter, GAction *action)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(commands[i].name, g_action_get_name(action)) && ggad_cell_editor_sync(self))
            commands[i].run(self);
    ggad_refresh_queue(self);
}

static void choose_tool(GgadCellEditor *self, GVariant *state, GSimpleAction *action)
{
    if (self->dragging)
        return;
    self->tool = (GgadCellTool)CLAMP(g_variant_get_int32(state), 0, GGAD_CELL_TOOL_ZONE);
    g_simple_action_set_state(action, g_variant_new_int32((gint32)self->tool));
    gtk_widget_set_cursor_from_name(self->grid, self->tool == GGAD_CELL_TOOL_SELECT ? NULL : "crosshair");
    ggad_refresh_queue(self);
}

static GSimpleAction *action_named(GgadCellEditor *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), name));
}

void ggad_cell_commands_update(GgadCellEditor *self)
{
    const GgadCellSpace *space = self->definition->space;
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (commands[i].on_cell)
            g_simple_action_set_enabled(action_named(self, commands[i].name),
                                        self->selected &&
                                            (commands[i].run != plot || ggad_view_has_instance(self->view)));
    g_simple_action_set_enabled(action_named(self, "clear-zones"), space->zones->len > 0);
    g_simple_action_set_enabled(action_named(self, "automatic"), space->palette->len > 0);
    g_simple_action_set_enabled(action_named(self, "export-series"), ggad_view_has_instance(self->view));
    g_simple_action_set_state(action_named(self, "automatic"),
                              g_variant_new_boolean(self->automatic || space->palette->len == 0));
    g_simple_action_set_state(action_named(self, "break"),
                              g_variant_new_boolean(self->selected && breakpoint_at_cursor(self)));
}

void ggad_cell_commands_install(GgadCellEditor *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autoptr(GSimpleAction) action =
            commands[i].has_state ? g_simple_action_new_stateful(commands[i].name, NULL, g_variant_new_boolean(FALSE))
                                  : g_simple_action_new(commands[i].name, NULL);
        g_signal_connect_object(action, "activate", G_CALLBACK(activate), self, G_CONNECT_SWAPPED);
        g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(action));
    }
    g_autoptr(GSimpleAction) tool = g_simple_action_new_stateful("tool", G_VARIANT_TYPE_INT32, g_variant_new_int32(0));
    g_signal_connect_object(tool, "change-state", G_CALLBACK(choose_tool), self, G_CONNECT_SWAPPED);
    g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(tool));
    g_autoptr(GPropertyAction) rules = g_property_action_new("show-rules", self->rules, "visible");
    g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(rules));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "cells", G_ACTION_GROUP(self->actions));
}
