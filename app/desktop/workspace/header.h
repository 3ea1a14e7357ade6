/* The header bar of a window that has a document. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

/* `run` is from ggad_debugger_attach. */
GtkWidget *ggad_header_new(GgadView *view, GActionGroup *run);
