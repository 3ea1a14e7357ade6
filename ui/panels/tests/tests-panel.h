/* The Tests page: the project's tests, their results, and which transitions they leave out. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

/* Has the actions "tests.run", "tests.record", "tests.new" and "tests.import", for gtk_widget_activate_action. */
GtkWidget *ggad_tests_panel_new(GgadView *view);
