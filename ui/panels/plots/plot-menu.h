/* The button in a plot's corner, which adds its histogram, moves it or removes it. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/document.h"
#include "ui/run/recording.h"

/* `document` must outlive it. `first` and `last` tell the plot's place among the others. */
GtkWidget *ggad_plot_menu_new(GgadDocument *document, const GgadTrack *track, bool first, bool last);
