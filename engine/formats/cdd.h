/* GADscript: an atomic model as text. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

/* A definition with fresh ids from `project`, but not added to it, named by its header or else "model". Lines in error
 * are reported and left out. Expressions are kept as text. `file` may be NULL. */
GgadDefinition *ggad_cdd_parse(GgadProject *project, const char *text, const char *file, GgadDiagnostics *diagnostics);

typedef enum {
    GGAD_CDD_FOR_PEOPLE,
    GGAD_CDD_FOR_ORIGINAL, /* no blank lines, and comments only where the original interpreter allows them */
} GgadCddStyle;

/* Free with g_free. */
char *ggad_cdd_write(const GgadDefinition *definition, GgadCddStyle style);
