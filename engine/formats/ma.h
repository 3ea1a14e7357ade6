/* A whole .ma file, with the .cdd files that it names. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

/* Adds the file's definitions to an empty project, the top first. Takes `text`, which is decoded already. `path` is
 * where the files that it names are looked for. Returns whether there was a top model, whole or not. */
bool ggad_ma_parse(GgadProject *project, char *text, const char *path, GgadDiagnostics *diagnostics);
