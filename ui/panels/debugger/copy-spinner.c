/* Choosing a copy of an array by its index, since there may be too many to list. */
#include "ui/canvas/field.h"
#include "ui/panels/debugger/parts.h"
#include "ui/run/copies.h"

#include <glib/gi18n-lib.h>

GtkSpinButton *ggad_copy_spinner_add(GtkWidget *box, const GgadProgram *program, GgadNode copy)
{
    g_autofree char *name = ggad_array_name(program, copy);
    g_autofree char *caption = g_strdup_printf(_("Copy of %s"), name);
    const guint32 last = ggad_program_copy_count(program, copy) - 1;
    g_autofree char *range = g_strdup_printf(_("From 0 to %u"), last);
    GtkWidget *row = ggad_box_add(box, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    g_object_set(ggad_box_add(row, ggad_label_new(caption, NULL)), "hexpand", TRUE, "max-width-chars", 1, NULL);
    GtkWidget *spin = ggad_box_add(row, ggad_number_field_new(0, (int)last, (int)ggad_program_copy(program, copy)));
    g_object_set(spin, "wrap", TRUE, "tooltip-text", range, NULL);
    ggad_widget_set_name(spin, caption);
    return GTK_SPIN_BUTTON(spin);
}
