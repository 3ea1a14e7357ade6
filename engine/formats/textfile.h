/* The one way in for text as people save it, and the one way out for whole files. */
#pragma once

#include "engine/model/diagnostic.h"

/* Decodes UTF-8, UTF-16, UTF-32 or Windows-1252 to UTF-8 with \n line ends and plain blanks. NULL if it is not text. */
char *ggad_text_decode(const char *bytes, gsize length, const char *file, GgadDiagnostics *diagnostics);
/* Reads and decodes. `named_at` is the place that asked for the file, for when it cannot be read. */
char *ggad_text_read(const char *path, GgadPlace named_at, GgadDiagnostics *diagnostics);
/* The bytes as they are, under the same limit on size. */
char *ggad_file_read(const char *path, gsize *length, GgadPlace named_at, GgadDiagnostics *diagnostics);
/* A checksum of those bytes, or the empty string for a file that cannot be read. Free with g_free. */
char *ggad_file_checksum(const char *path);

/* Finds a file that the file at `named_by` names: beside it, then in the working directory; as spelled, then ignoring
 * case. NULL if there is none. */
char *ggad_file_find(const char *named_by, const char *spelled);
/* Says that ggad_file_find found nothing, in a diagnostic that has `names_missing_file`. */
void ggad_report_missing_file(GgadDiagnostics *diagnostics, GgadSeverity severity, GgadPlace place, const char *name);
/* `extension` has its dot; case is ignored. */
bool ggad_file_has_extension(const char *path, const char *extension);
/* The base name without its extension. Free with g_free. */
char *ggad_file_stem(const char *path);

/* Replaces the file atomically: on failure the old one is whole. */
bool ggad_file_write(const char *path, const char *contents, gssize length, GgadDiagnostics *diagnostics);
/* `fault` is an errno value. */
void ggad_report_unwritable(GgadDiagnostics *diagnostics, const char *path, int fault);
/* Returns an errno value. */
int ggad_write_all(int descriptor, const char *contents, gsize length);
