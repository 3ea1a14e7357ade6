/* Cuts a line of a table into fields, whether it was typed or saved by a spreadsheet. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char *text; /* without quotes or outer blanks */
    guint32 column;
} GgadTableField;

/* `separator` is ',' or ';', or ' ' for any blanks. A comment and empty fields at either end are left out.
 * Returns GgadTableField; free with g_array_unref. */
GArray *ggad_table_fields(const char *line, char separator);
