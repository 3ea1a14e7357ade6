#pragma once

#include "engine/formats/export.h"

/* Takes `contents`. */
GgadExportFile *ggad_export_file_add(GPtrArray *files, const char *name, char *contents);

/* Adds the .ma called `name` to `files`, then the files that go with it. `diagnostics` is not NULL. */
void ggad_export_ma(GPtrArray *files, const GgadProject *project, const GgadDefinition *root, const char *name,
                    bool strict, GgadDiagnostics *diagnostics);
