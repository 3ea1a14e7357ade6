/* The window that lists every key. */
#pragma once

#include "app/desktop/window.h"

void ggad_shortcuts_show(GgadWindow *window);
