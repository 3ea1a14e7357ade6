/* A list model whose rows have no contents, for a view to which a row's position is enough. */
#pragma once

#include <gio/gio.h>

#define GGAD_TYPE_BLANK_ROWS (ggad_blank_rows_get_type())
G_DECLARE_FINAL_TYPE(GgadBlankRows, ggad_blank_rows, GGAD, BLANK_ROWS, GObject)

guint ggad_blank_rows_count(const GgadBlankRows *rows);
/* Adds or removes rows at the end. */
void ggad_blank_rows_set_count(GgadBlankRows *rows, guint count);
