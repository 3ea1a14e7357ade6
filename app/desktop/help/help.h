/* The manual, which is built into the program and needs no network. */
#pragma once

#include "app/desktop/window.h"

/* `page` is a file of docs/, without its extension. */
void ggad_help_show(GgadWindow *window, const char *page);
