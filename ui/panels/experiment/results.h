/* What an experiment has found so far: a plot, a summary and the table of runs, with their exports. */
#pragma once

#include <gtk/gtk.h>

#include "ui/panels/experiment/experiment.h"

GtkWidget *ggad_experiment_results_new(GgadDocument *document, GgadExperiment *experiment);
