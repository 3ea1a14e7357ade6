/* The panel left of the diagram: the models or the library. */
#pragma once

#include "ui/canvas/canvas.h"

/* Gives `window` the actions "focus-models", "focus-library" and "find". */
GtkWidget *ggad_sidebar_new(GtkApplicationWindow *window, GgadCanvas *canvas);
