/* The Inputs page: the project's scenarios, each with its events, stop time, mode and seed. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

GtkWidget *ggad_scenario_panel_new(GgadView *view);
/* Reads an event file as a new scenario, and puts that in use; or tells why not, over the window of `parent`. */
void ggad_scenario_import_file(GtkWidget *parent, GgadDocument *document, const char *path);
