#pragma once

#include "engine/model/diagnostic.h"

/* As ggad_text_decode, but takes `bytes`, which have a NUL after `length`, so that a large file is not held twice. */
char *ggad_text_decode_owned(char *bytes, gsize length, const char *file, GgadDiagnostics *diagnostics);
