/* The programs of a sweep whose values change the model's shape, kept so that each replication need not compile its
 * own. Threads may share them. */
#pragma once

#include "engine/compile/program.h"

typedef struct GgadPointPrograms GgadPointPrograms;

GgadPointPrograms *ggad_point_programs_new(GgadProgram *first);
void ggad_point_programs_free(GgadPointPrograms *programs);

/* A reference to the program for this point, whose settings are always the same. NULL on an error. */
GgadProgram *ggad_point_programs_get(GgadPointPrograms *programs, guint point, const char *const *settings,
                                     GgadDiagnostics *diagnostics);
