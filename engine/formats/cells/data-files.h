/* The files that give a space its initial values and its colours. */
#pragma once

#include "engine/model/diagnostic.h"

/* These take decoded text, and `path` for their messages. */

/* A .val: lines "(i,j) = value". With `variables`, each line has a value for every state variable instead. */
void ggad_val_read(GgadCellSpace *space, bool variables, const char *text, const char *path,
                   GgadDiagnostics *diagnostics);
/* A .map: one value a line, for every cell in order. */
void ggad_map_read(GgadCellSpace *space, const char *text, const char *path, GgadDiagnostics *diagnostics);
/* A .pal in either of its forms. Replaces the GgadCellColour of `palette`, unless it finds none and says so. */
bool ggad_pal_read(GArray *palette, const char *text, const char *path, GgadDiagnostics *diagnostics);

/* Free these with g_free. The first is empty if no cell has a value of its own. */
char *ggad_val_write(const GgadCellSpace *space, bool variables);
char *ggad_map_write(const GgadCellSpace *space);
char *ggad_pal_write(const GArray *palette);
