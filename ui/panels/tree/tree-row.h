/* The widget that shows an entry of the model tree. */
#pragma once

#include <gtk/gtk.h>

#include "ui/panels/tree/tree-entry.h"

/* `expander_clicked` handles "clicked" on a button that is a child of the row. */
GtkWidget *ggad_tree_row_new(GCallback expander_clicked, gpointer data);
void ggad_tree_row_show(GtkWidget *row, GgadTreeEntry *entry);
/* Borrowed; NULL for anything but a row that shows one. */
GgadTreeEntry *ggad_tree_row_entry(GtkWidget *row);
