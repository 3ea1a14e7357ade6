/* Printing the diagram or the grid on show, on one page. */
#pragma once

#include "app/desktop/window.h"

void ggad_print(GgadWindow *window);
