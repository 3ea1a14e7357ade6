/* What a window shows before it has a document: New, Open, the recent files and the examples. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *ggad_welcome_new(void);
