/* The Experiment page: the project's sweep, its progress and its results. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

/* Has the action "experiment.run", which also cancels, for gtk_widget_activate_action. */
GtkWidget *ggad_experiment_panel_new(GgadView *view);
