/* The Experiment page: the project's sweep, its progress and its results. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

/* Has the action "experiment.run", which also cancels, for gtk_widget_activate_action. */
GtkWidget *ggad_experiment_panel_new(GgadView *view);

/* As ggad_experiment_unsaved. */
char *ggad_experiment_panel_unsaved(GtkWidget *panel);
/* Asks for a file, and writes the runs to it. */
void ggad_experiment_panel_export(GtkWidget *panel);
