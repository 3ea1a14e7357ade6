/* Replaces files in two steps, so that several can be written in full before any takes the place of an old one. */
#pragma once

#include "engine/model/diagnostic.h"

typedef struct GgadStagedFile GgadStagedFile;

/* Writes a hidden file beside `path`. NULL on an error. */
GgadStagedFile *ggad_staged_file_new(const char *path, const char *contents, gsize length,
                                     GgadDiagnostics *diagnostics);
bool ggad_staged_file_commit(GgadStagedFile *file, GgadDiagnostics *diagnostics);
/* Removes the hidden file, unless it was committed. */
void ggad_staged_file_free(GgadStagedFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadStagedFile, ggad_staged_file_free)
