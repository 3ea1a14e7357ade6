/* CD++ passes over much of a .ma in silence. The same is ignored here, so that old files keep their meaning, but with a
 * warning. */
#pragma once

#include "engine/formats/ma/cursor.h"

/* Of words that come before any key of the section, which may be NULL. Leaves the cursor anywhere. */
void ggad_ma_warn_of_keyless(GgadMaCursor *cursor, const GgadMaSection *section, GgadDiagnostics *diagnostics);
/* That only the `first` word of a value counts. */
void ggad_ma_warn_of_rest(GgadPlace place, const char *first, GgadDiagnostics *diagnostics);
/* That the key in hand repeats one that said something else. */
void ggad_ma_warn_of_repeat(const GgadMaCursor *cursor, GgadDiagnostics *diagnostics);
/* That the word in hand was meant for a key. */
void ggad_ma_warn_of_colon(const GgadMaCursor *cursor, GgadDiagnostics *diagnostics);

/* The file that a value names, with all its words or else with its first; NULL, with an error, if there is none. It is
 * looked for from the file of `place`. Free with g_free. */
char *ggad_ma_find_file(const char *value, GgadPlace place, GgadDiagnostics *diagnostics);
