/* The palette of ready models and classes. A click, Enter or a drag adds one to the canvas. */
#pragma once

#include "ui/canvas/canvas.h"

GtkWidget *ggad_library_panel_new(GgadCanvas *canvas);
