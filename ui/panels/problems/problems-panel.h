/* The Problems page: what checking says of the whole project, errors first. A click goes to the element. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

GtkWidget *ggad_problems_panel_new(GgadView *view);
/* The numbers of errors and warnings, for the page's tab. It hides itself while there are none. */
GtkWidget *ggad_problem_counts_new(GgadDocument *document);
