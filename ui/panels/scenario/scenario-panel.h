/* The Inputs page: the project's scenarios, each with its events, stop time, mode and seed. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

GtkWidget *ggad_scenario_panel_new(GgadView *view);
