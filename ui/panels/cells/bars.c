/* The controls around the grid. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/field.h"
#include "ui/panels/cells/editor-private.h"
#include "ui/panels/common/refresh.h"
#include "ui/panels/kit/closures.h"

/* `items` holds labels and actions in turn, and ends with NULL. */
static void add_section(GMenu *menu, const char *const *items)
{
    GMenu *section = ggad_menu_add_section(menu);
    for (; *items; items += 2)
        g_menu_append(section, items[0], items[1]);
}

#define SECTION(menu, ...) add_section(menu, (const char *const[]){__VA_ARGS__, NULL})

GMenuModel *ggad_cell_menu_new(void)
{
    GMenu *menu = g_menu_new();
    SECTION(menu, _("_Break When It Changes"), "cells.break", _("_Plot This Cell"), "cells.plot");
    SECTION(menu, _("Link to a New _Input"), "cells.link-input", _("Link to a New _Output"), "cells.link-output");
    return G_MENU_MODEL(menu);
}

static GtkWidget *menu_button_new(void)
{
    g_autoptr(GMenu) menu = g_menu_new();
    SECTION(menu, _("_Load Initial Values…"), "cells.load-values", _("_Scatter the Value at Random"), "cells.scatter",
            _("_Clear the Initial Values"), "cells.clear", _("Remove All _Zones"), "cells.clear-zones");
    SECTION(menu, _("Load a _Palette…"), "cells.load-palette", _("_Automatic Colours"), "cells.automatic");
    SECTION(menu, _("Export This _Frame…"), "cells.export-frame", _("Export a _Numbered Series…"),
            "cells.export-series");
    return ggad_menu_button_new("view-more-symbolic", _("Grid Menu"), G_MENU_MODEL(menu));
}

static GtkWidget *toggle_new(const char *label, const char *help, const char *action)
{
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "has-frame", FALSE, "tooltip-text", help,
                                     "focus-on-click", FALSE, NULL);
    gtk_widget_add_css_class(button, "tab");
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    return button;
}

GtkWidget *ggad_cell_tool_bar_new(GgadCellEditor *self)
{
    self->value = g_object_new(GTK_TYPE_ENTRY, "width-chars", 4, "max-width-chars", 6, NULL);
    ggad_field_set_text(self->value, "1");
    ggad_widget_describe(self->value, _("Value to paint"));
    GtkWidget *caption = ggad_label_new(_("Value"), "dim-label");
    ggad_widget_set_margins(caption, 0, 6);
    GtkWidget *widgets[] = {
        toggle_new(_("Select"), _("Pick a cell to follow, and drag to scroll"), "cells.tool::select"),
        toggle_new(_("Paint"), _("Drag over cells to give them this initial value"), "cells.tool::paint"),
        toggle_new(_("Fill"), _("Drag a box to fill it with the value"), "cells.tool::fill"),
        toggle_new(_("Zone"), _("Drag a box to make its cells follow the rules that are shown"), "cells.tool::zone"),
        caption,
        self->value,
        g_object_new(GTK_TYPE_BOX, "hexpand", TRUE, NULL),
        ggad_icon_button_new("zoom-out-symbolic", _("Zoom Out"), "cells.zoom-out"),
        ggad_icon_button_new("zoom-in-symbolic", _("Zoom In"), "cells.zoom-in"),
        ggad_icon_button_new("zoom-fit-best-symbolic", _("Fit to Window"), "cells.zoom-fit"),
        toggle_new(_("Rules"), _("Show the rules beside the grid"), "cells.show-rules"),
        menu_button_new(),
    };
    GtkWidget *bar = ggad_bar_new();
    for (gsize i = 0; i < G_N_ELEMENTS(widgets); i++)
        gtk_box_append(GTK_BOX(bar), widgets[i]);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", bar, "vscrollbar-policy", GTK_POLICY_NEVER,
                        "hscrollbar-policy", GTK_POLICY_EXTERNAL, NULL);
}

static void layer_chosen(GgadCellEditor *self)
{
    if (!self->updating && ggad_cell_editor_sync(self))
        ggad_cell_editor_set_layer(self, gtk_drop_down_get_selected(GTK_DROP_DOWN(self->layers)));
}

static void slice_chosen(GgadCellEditor *self, gconstpointer item, GtkSpinButton *button)
{
    const guint axis = GPOINTER_TO_UINT(item);
    if (self->updating || !ggad_cell_editor_sync(self) || axis >= self->cursor.rank)
        return;
    self->cursor.at[axis] = MIN(gtk_spin_button_get_value_as_int(button), self->definition->space->size.at[axis] - 1);
    self->range = GGAD_EMPTY_CELL_RANGE;
    self->hovering = false;
    ggad_refresh_queue(self);
}

GtkWidget *ggad_cell_slice_bar_new(GgadCellEditor *self)
{
    self->slice_bar = ggad_bar_new();
    self->layers = ggad_drop_down_new(_("Layer shown"));
    g_signal_connect_object(self->layers, "notify::selected", G_CALLBACK(layer_chosen), self, G_CONNECT_SWAPPED);
    GtkWidget *caption = ggad_label_new(_("Slice"), "dim-label");
    ggad_widget_set_margins(caption, 0, 6);
    gtk_box_append(GTK_BOX(self->slice_bar), self->layers);
    gtk_box_append(GTK_BOX(self->slice_bar), caption);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->slice_bar, "vscrollbar-policy", GTK_POLICY_NEVER,
                        NULL);
}

static void update_layers(GgadCellEditor *self)
{
    const GgadCellSpace *space = self->definition->space;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    GGAD_EACH_IN(const GgadCellLayer, layer, space->layers) {
        const char *sign = layer->kind == GGAD_LAYER_PORT ? "~" : "$";
        g_ptr_array_add(names, layer->name ? g_strconcat(sign, layer->name, NULL) : g_strdup(_("Value")));
    }
    ggad_drop_down_set_options(self->layers, names);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->layers), self->layer);
    gtk_widget_set_visible(self->layers, space->layers->len > 1);
}

static GtkWidget *add_slice_button(GgadCellEditor *self, guint axis)
{
    GtkWidget *button = ggad_number_field_new(0, 1, 0);
    g_autofree char *name = g_strdup_printf(_("Coordinate %u of the slice"), axis + 1);
    ggad_widget_describe(button, name);
    ggad_connect_item(button, "value-changed", G_CALLBACK(slice_chosen), self, GUINT_TO_POINTER(axis), NULL);
    gtk_box_append(GTK_BOX(self->slice_bar), button);
    return button;
}

void ggad_cell_slice_bar_update(GgadCellEditor *self)
{
    const GgadCellSpace *space = self->definition->space;
    update_layers(self);
    GtkWidget *caption = gtk_widget_get_next_sibling(self->layers), *button = gtk_widget_get_next_sibling(caption);
    gtk_widget_set_visible(caption, space->size.rank > 2);
    gtk_widget_set_visible(gtk_widget_get_ancestor(self->slice_bar, GTK_TYPE_SCROLLED_WINDOW),
                           space->size.rank > 2 || space->layers->len > 1);
    for (guint axis = 2; button || axis < space->size.rank; axis++, button = gtk_widget_get_next_sibling(button)) {
        button = button ? button : add_slice_button(self, axis);
        gtk_widget_set_visible(button, axis < space->size.rank);
        GtkAdjustment *range = gtk_spin_button_get_adjustment(GTK_SPIN_BUTTON(button));
        if (axis >= space->size.rank)
            continue;
        gtk_adjustment_set_upper(range, space->size.at[axis] - 1);
        gtk_adjustment_set_value(range, self->cursor.at[axis]);
    }
}

GtkWidget *ggad_cell_status_bar_new(GgadCellEditor *self)
{
    self->notice = ggad_paragraph_new("", "notice");
    g_object_set(self->notice, "visible", FALSE, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    self->report = ggad_label_new("", "numeric");
    gtk_widget_set_hexpand(self->report, TRUE);
    ggad_widget_set_margins(self->report, 0, 6);
    GtkWidget *plot = g_object_new(GTK_TYPE_BUTTON, "label", C_("verb", "Plot"), "has-frame", FALSE, "action-name",
                                   "cells.plot", "tooltip-text", _("Plot the selected cell over time"), NULL);
    gtk_widget_add_css_class(plot, "tab");
    GtkWidget *bar = ggad_bar_new(), *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(bar), self->report);
    gtk_box_append(GTK_BOX(bar),
                   toggle_new(_("Break"), _("Pause the run when the selected cell changes"), "cells.break"));
    gtk_box_append(GTK_BOX(bar), plot);
    gtk_box_append(GTK_BOX(column), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(GTK_BOX(column), self->notice);
    gtk_box_append(GTK_BOX(column), bar);
    return column;
}
