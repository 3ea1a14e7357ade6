/* Text for spreadsheets. */
#pragma once

#include <glib.h>

/* Appends a comma, unless `line` is empty, and then text that a spreadsheet will not take for a formula. */
void ggad_csv_append(GString *line, const char *text);
