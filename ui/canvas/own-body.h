/* An instance's own body for a function, which the project keeps in braces and the user types without. */
#pragma once

#include "engine/model/project.h"

/* NULL if the component does not replace the function. Free with g_free. */
char *ggad_own_body(const GgadComponent *component, const char *function);
/* An empty `body` goes back to the model's. */
void ggad_edit_set_own_body(GgadProject *project, GgadId definition, GgadId component, const char *function,
                            const char *body);
