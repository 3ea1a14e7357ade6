/* Finding definitions and elements by name, or by what their text says. */
#pragma once

#include "engine/model/project.h"

typedef struct {
    GgadId definition;
    GgadId element;  /* GGAD_NO_ID for the definition itself */
    GgadField field; /* where the words were found */
} GgadMatch;

/* Up to `limit` GgadMatch, ignoring case and accents: whole names first, then names that start with `words`, names that
 * hold them, and last labels, times and notes. Free with g_array_unref. */
GArray *ggad_find(const GgadProject *project, const char *words, guint limit);
