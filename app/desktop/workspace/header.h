/* The header bar of a window that has a document. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

GtkWidget *ggad_header_new(GgadView *view);
