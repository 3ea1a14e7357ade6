/* The properties of the selection, or of the definition while nothing is selected. It does not scroll by itself.
 * Grabbing the focus gives it to the first field. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

GtkWidget *ggad_inspector_new(GgadView *view);
