/* A button that tells how many transitions the tests took, lists the others and marks them on the drawing. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"
#include "ui/run/study/test-runner.h"

/* Hidden while there are no results. */
GtkWidget *ggad_coverage_button_new(GgadView *view, GgadTestRunner *runner);
