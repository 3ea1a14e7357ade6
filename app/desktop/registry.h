/* The functions and classes that every project of the running application may use. */
#pragma once

#include "engine/model/registry.h"

/* Borrowed. */
GgadRegistry *ggad_application_registry(void);
/* Takes `registry`, which is NULL when the application ends. */
void ggad_application_set_registry(GgadRegistry *registry);
