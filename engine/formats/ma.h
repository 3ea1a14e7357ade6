/* A whole .ma file, with the .cdd files that it names. */
#pragma once

#include "engine/formats/text/file-list.h"
#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

/* Adds the file's definitions to an empty project, the top first. Takes `text`, which is decoded already. `path` is
 * where the files that it names are looked for. Returns whether there was a top model, whole or not. */
bool ggad_ma_parse(GgadProject *project, char *text, const char *path, GgadDiagnostics *diagnostics);
/* The same for the text in the file at `path`. Adds every file that it reads to `files`. */
bool ggad_ma_load(GgadProject *project, const char *path, GgadFileList *files, GgadDiagnostics *diagnostics);

/* Whether a parameter of this name would be read as a key of a coupled model's section. */
bool ggad_ma_is_key(const char *name);
