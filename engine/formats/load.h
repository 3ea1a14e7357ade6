/* Opens a model file of any supported kind. */
#pragma once

#include "engine/formats/text/file-list.h"
#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

/* Goes by the extension. NULL when nothing could be read. With errors and a project, the project lacks the lines that
 * the errors name. Expressions are kept as text, and their faults are left to check/. `registry` may be NULL. */
GgadProject *ggad_load(const char *path, GgadRegistry *registry, GgadDiagnostics *diagnostics);
/* The same, adding every file that it reads to `files`. */
GgadProject *ggad_load_listing(const char *path, GgadRegistry *registry, GgadFileList *files,
                               GgadDiagnostics *diagnostics);

/* The .ev file that goes with a .ma or .cdd: the one of the same name, or else the only one beside it. Nullable. */
char *ggad_find_events_beside(const char *path);
