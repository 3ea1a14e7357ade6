/* The Trace page: all that happened in the run, with filter and search. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

GtkWidget *ggad_trace_panel_new(GgadView *view);
