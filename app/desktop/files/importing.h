/* Bringing a model from another file into the open project. */
#pragma once

#include "app/desktop/window.h"

void ggad_import_chosen(GgadWindow *window);
