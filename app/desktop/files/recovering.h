/* Offers the work that a crash left unsaved, if there is any. */
#pragma once

#include "app/desktop/window.h"

void ggad_offer_recovery(GgadWindow *window);
