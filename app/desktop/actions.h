/* What a window does when it is given a command, is asked to close, or has files dropped on it. */
#pragma once

#include "app/desktop/window.h"

void ggad_actions_bind_keys(GtkApplication *application);
/* For each new window. */
void ggad_actions_install(GgadWindow *window);
