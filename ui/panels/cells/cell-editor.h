/* What stands in for the canvas while a view shows a cell space. It follows the view by itself. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

/* The grid with its tools, beside the rules. */
GtkWidget *ggad_cell_editor_new(GgadView *view);
/* Asks for a file, and saves the grid as it is shown. */
void ggad_cell_editor_export_picture(GtkWidget *editor);
