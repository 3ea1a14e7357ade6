/* A button that lists what a sweep can vary: every instance's variables and class parameters. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/document.h"

/* `varied` is as --vary takes it, with a few values around the present one. */
typedef void (*GgadVariablePicked)(gpointer owner, const char *varied);

/* `document` must outlive it. */
GtkWidget *ggad_variable_picker_new(GgadDocument *document, GgadVariablePicked picked, gpointer owner);
