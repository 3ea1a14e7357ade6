/* The Sequence page: the messages among chosen components. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

GtkWidget *ggad_sequence_panel_new(GgadView *view);
