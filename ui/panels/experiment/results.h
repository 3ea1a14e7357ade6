/* What an experiment has found so far: a plot, a summary and the table of runs, with their exports. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"
#include "ui/run/study/experiment.h"

/* `experiment` is referenced. */
GtkWidget *ggad_experiment_results_new(GgadView *view, GgadExperiment *experiment);
