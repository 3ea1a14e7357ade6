/* Cuts a line of a table into fields, whether it was typed or saved by a spreadsheet. */
#pragma once

#include "engine/model/diagnostic.h"

typedef struct {
    char *text; /* without quotes or outer blanks */
    GgadPlace place;
    guint quotes; /* how many were taken out */
} GgadTableField;

/* `separator` is ',', ';' or a tab, or ' ' for any blanks. `place` is the line's. A comment and empty fields at either
 * end are left out. Returns GgadTableField; free with g_array_unref. */
GArray *ggad_table_fields(const char *line, char separator, GgadPlace place);
