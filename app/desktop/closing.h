/* Closing a window without losing results that its pages hold. */
#pragma once

#include "app/desktop/window.h"

/* Asks about each page that has unsaved results, and then about the document. */
void ggad_close_window(GgadWindow *window);
