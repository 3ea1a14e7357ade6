/* The preprocessor of a .ma: #include names files of macros, and #Macro(name) pastes one. */
#pragma once

#include "engine/formats/text/file-list.h"
#include "engine/model/diagnostic.h"

/* Takes `text` and returns it expanded, every line keeping its number. `path`, which may be NULL, is its file. */
char *ggad_macros_expand(char *text, const char *path, GgadFileList *files, GgadDiagnostics *diagnostics);
