/* The field in which a cell's neighbours are picked. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/field.h"
#include "ui/panels/common/widgets.h"
#include "ui/panels/inspector/form-private.h"

/* Farther neighbours are typed. */
#define MOST_REACH 4
#define SIDE (2 * MOST_REACH + 1)

static const GgadCellSpace *space_of(const GgadFormSlot *slot)
{
    const GgadDefinition *definition =
        ggad_project_definition(ggad_view_project(ggad_form_view(slot->form)), slot->definition);
    return definition ? definition->space : NULL;
}

static GtkSpinButton *depth_of(const GgadFormSlot *slot)
{
    return GTK_SPIN_BUTTON(gtk_widget_get_last_child(slot->widget));
}

static GgadTuple offset_at(const GgadFormSlot *slot, guint rank, int row, int column)
{
    return (GgadTuple){rank, {row - MOST_REACH, column - MOST_REACH, gtk_spin_button_get_value_as_int(depth_of(slot))}};
}

static void neighbour_clicked(GgadFormSlot *slot, GtkWidget *button)
{
    int row, column;
    gtk_grid_query_child(GTK_GRID(slot->control), button, &column, &row, NULL, NULL);
    const GgadTuple offset = offset_at(slot, space_of(slot)->size.rank, row, column);
    ggad_form_apply(slot, ggad_tuple_text(&offset).text, 0);
}

static GtkWidget *add_toggle(GgadFormSlot *slot, int row, int column)
{
    GtkWidget *button = gtk_toggle_button_new_with_label("");
    gtk_widget_add_css_class(button, "cell-toggle");
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(neighbour_clicked), slot);
    gtk_grid_attach(GTK_GRID(slot->control), button, column, row, 1, 1);
    return button;
}

static void show_neighbourhood(GgadFormSlot *slot)
{
    const GgadCellSpace *space = space_of(slot);
    const GgadTuple itself = {.rank = space->size.rank};
    int reach = 2;
    GGAD_EACH_IN(const GgadTuple, offset, space->neighbours)
        reach = MAX(reach, MAX(ABS(offset->at[0]), ABS(offset->at[1])) + 1);
    gtk_widget_set_visible(GTK_WIDGET(depth_of(slot)), space->size.rank > 2);
    for (int place = 0; place < SIDE * SIDE; place++) {
        const int row = place / SIDE, column = place % SIDE;
        const GgadTuple offset = offset_at(slot, space->size.rank, row, column);
        const bool shown = MAX(ABS(offset.at[0]), ABS(offset.at[1])) <= reach;
        GtkWidget *button = gtk_grid_get_child_at(GTK_GRID(slot->control), column, row);
        if (button)
            gtk_widget_set_visible(button, shown);
        if (!shown)
            continue;
        button = button ? button : add_toggle(slot, row, column);
        const bool member = ggad_space_find_neighbour(space, &offset) != GGAD_NO_INDEX;
        const bool centre = ggad_tuple_equal(&offset, &itself);
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), member);
        gtk_button_set_label(GTK_BUTTON(button), centre ? "◉" : member ? "●" : "");
        gtk_widget_set_sensitive(button, !(centre && member));
        ggad_widget_describe(button, ggad_tuple_text(&offset).text);
    }
}

static void make_neighbourhood(GgadFormSlot *slot)
{
    slot->control =
        g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 2, "halign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *depth = ggad_number_field_new(-99, 99, 0);
    ggad_widget_set_name(depth, _("Offset along the third dimension"));
    slot->widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_box_append(GTK_BOX(slot->widget), slot->control);
    GtkWidget *caption = ggad_label_new(_("Offset along the third dimension"), "caption");
    g_object_bind_property(depth, "visible", caption, "visible", G_BINDING_SYNC_CREATE);
    gtk_box_append(GTK_BOX(slot->widget), caption);
    gtk_box_append(GTK_BOX(slot->widget), depth);
    g_signal_connect_swapped(depth, "value-changed", G_CALLBACK(show_neighbourhood), slot);
}

void ggad_form_neighbourhood(GgadForm *form, GgadFormField field)
{
    show_neighbourhood(ggad_form_slot(form, field, make_neighbourhood));
}
