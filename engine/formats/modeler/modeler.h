/* CD++Modeler's and CD++Builder's drawings: a .gcm or .gam, with the files that it names. */
#pragma once

#include "engine/formats/text/file-list.h"
#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

/* Adds the definitions to an empty project and sets its top. Returns false if the file itself could not be read. What
 * was lost in the files, and what had to be guessed, is reported in warnings and notes. */
bool ggad_modeler_load(GgadProject *project, const char *path, GgadFileList *files, GgadDiagnostics *diagnostics);
