/* A window's document for other programs. */
#pragma once

#include "app/desktop/window.h"

/* As CD++'s files: the top model, or the one that is shown. */
void ggad_export_project(GgadWindow *window);
void ggad_export_shown(GgadWindow *window);

/* The diagram that is shown. */
void ggad_export_figure(GgadWindow *window);
