/* The "cells" group of actions. */
#include <glib/gi18n-lib.h>

#include "ui/document/edit/elements.h"
#include "ui/panels/cells/editor-private.h"
#include "ui/panels/common/refresh.h"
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

static void plot(GgadCellEditor *self)
{
    GArray *path = ggad_playback_path(self->playback, self->view);
    if (!path)
        return;
    g_autoptr(GgadPlot) wanted = ggad_plot_new(GGAD_PLOT_VARIABLE);
    g_array_unref(wanted->path);
    wanted->path = path;
    wanted->name = ggad_cell_editor_cursor_name(self);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-page", "s", "plots");
    ggad_plots_add(ggad_view_document(self->view), wanted);
}

bool ggad_cell_editor_breaks_at(GgadCellEditor *self, const GgadBreakpoint *breakpoint, GgadTuple *cell)
{
    const GgadCellSpace *space = self->definition->space;
    const guint32 value = ggad_space_find_value(space, breakpoint->cell), cells = ggad_size_count(&space->size);
    *cell = ggad_size_position(&space->size, value % cells);
    return breakpoint->definition == self->definition->id && value != GGAD_NO_INDEX && value / cells == self->layer;
}

static GgadId breakpoint_at_cursor(GgadCellEditor *self)
{
    GgadTuple cell;
    GGAD_EACH(const GgadBreakpoint, breakpoint, ggad_playback_breakpoints(self->playback))
        if (ggad_cell_editor_breaks_at(self, breakpoint, &cell) && ggad_tuple_equal(&cell, &self->cursor))
            return breakpoint->id;
    return GGAD_NO_ID;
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

static const struct {
    const char *name;
    void (*run)(GgadCellEditor *self);
    bool has_state;
} commands[] = {
    {"zoom-in", zoom_in},
    {"zoom-out", zoom_out},
    {"zoom-fit", zoom_to_fit},
    {"break", toggle_breakpoint, true},
    {"plot", plot},
    {"link-input", link_input},
    {"link-output", link_output},
    {"scatter", scatter},
    {"clear", clear_values},
    {"clear-zones", clear_zones},
    {"automatic", toggle_automatic, true},
    {"load-values", ggad_cell_editor_load_values},
    {"load-palette", ggad_cell_editor_load_palette},
    {"export-frame", ggad_cell_editor_export_frame},
    {"export-series", ggad_cell_editor_export_series},
};

static void activate(GgadCellEditor *self, GVariant *parameter, GAction *action)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(commands[i].name, g_action_get_name(action)) && ggad_cell_editor_sync(self))
            commands[i].run(self);
    ggad_refresh_queue(self);
}

static void choose_tool(GgadCellEditor *self, GVariant *name, GSimpleAction *action)
{
    static const char *const names[] = {[GGAD_CELL_TOOL_SELECT] = "select",
                                        [GGAD_CELL_TOOL_PAINT] = "paint",
                                        [GGAD_CELL_TOOL_FILL] = "fill",
                                        [GGAD_CELL_TOOL_ZONE] = "zone"};
    if (self->dragging)
        return;
    for (GgadCellTool tool = 0; tool < G_N_ELEMENTS(names); tool++)
        if (g_str_equal(names[tool], g_variant_get_string(name, NULL)))
            self->tool = tool;
    g_simple_action_set_state(action, g_variant_new_string(names[self->tool]));
    gtk_widget_set_cursor_from_name(self->grid, self->tool == GGAD_CELL_TOOL_SELECT ? NULL : "crosshair");
    ggad_refresh_queue(self);
}

static void show_state(GgadCellEditor *self, const char *name, bool state)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->actions), name);
    g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_boolean(state));
}

void ggad_cell_commands_update(GgadCellEditor *self)
{
    const GgadCellSpace *space = self->definition->space;
    g_autoptr(GArray) path = ggad_playback_path(self->playback, self->view);
    const bool runs = path != NULL;
    ggad_actions_enable(self->actions, "break", self->selected);
    ggad_actions_enable(self->actions, "link-input", self->selected);
    ggad_actions_enable(self->actions, "link-output", self->selected);
    ggad_actions_enable(self->actions, "plot", self->selected && runs);
    ggad_actions_enable(self->actions, "export-series", runs);
    ggad_actions_enable(self->actions, "clear-zones", space->zones->len > 0);
    ggad_actions_enable(self->actions, "automatic", space->palette->len > 0);
    show_state(self, "automatic", self->automatic || space->palette->len == 0);
    show_state(self, "break", self->selected && breakpoint_at_cursor(self));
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
    g_autoptr(GSimpleAction) tool =
        g_simple_action_new_stateful("tool", G_VARIANT_TYPE_STRING, g_variant_new_string("select"));
    g_signal_connect_object(tool, "change-state", G_CALLBACK(choose_tool), self, G_CONNECT_SWAPPED);
    g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(tool));
    g_autoptr(GPropertyAction) rules = g_property_action_new("show-rules", self->rules, "visible");
    g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(rules));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "cells", G_ACTION_GROUP(self->actions));
}
