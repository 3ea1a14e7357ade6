/* Which names in a coupled section are arrays. CD++ allows brackets in a name, and such files keep their meaning. */
#pragma once

#include "engine/formats/ma/cursor.h"

/* Starts with its first two fields. The section is surveyed only if some name has brackets. */
typedef struct {
    const GgadMaText *text;
    const GgadMaSection *section;
    GHashTable *listed, *linked, *parameters;
} GgadMaArrays;

void ggad_ma_arrays_clear(GgadMaArrays *arrays);

/* Ends `name` before its brackets, as in "s[i + 1]", and returns what they held; NULL if it does not end with any. */
char *ggad_ma_cut_brackets(char *name);
/* The same, only if a component listed so is an array. */
char *ggad_ma_cut_size(GgadMaArrays *arrays, char *name);
