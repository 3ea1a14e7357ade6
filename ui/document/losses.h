/* What an edit removed without the user selecting it, and out of their sight. */
#pragma once

#include "engine/model/project.h"

/* For an edit that changed the meaning: a list such as "2 links in “room”, 1 plot", or NULL if there is nothing. Free
 * with g_free. */
char *ggad_losses_between(const GgadProject *before, const GgadProject *after);
