/* The time, port and value of a scenario's or a test's row, as tables show and edit them. */
#pragma once

#include <gtk/gtk.h>

#include "engine/model/diagnostic.h"
#include "engine/model/project.h"
#include "engine/model/records.h"

typedef enum {
    GGAD_ROW_FIELD_TIME,
    GGAD_ROW_FIELD_PORT,
    GGAD_ROW_FIELD_VALUE,
} GgadRowField;

/* `direction` is that of the row's port on the top model. As a GgadCellText. */
char *ggad_row_field_text(const GgadProject *project, GgadDirection direction, const GgadRow *row, GgadRowField field,
                          const char **css_class);
/* As a GgadCellEdit. After a refusal the row is to be thrown away. */
char *ggad_row_field_store(const GgadProject *project, GgadDirection direction, GgadRow *row, GgadRowField field,
                           const char *typed);

/* A number, a word, or a record such as (size = 3, kind = big), whose brackets may be left out. Returns NULL, or a
 * refusal to free with g_free. */
char *ggad_typed_value_read(const char *typed, GgadRecords *records, GgadValue *value);

/* The names of the top's ports, which are borrowed. Free with g_ptr_array_unref. */
GPtrArray *ggad_top_port_names(const GgadProject *project, GgadDirection direction);
/* For when there are none. Translated. */
const char *ggad_no_port_text(GgadDirection direction);

/* Shows the warnings, if any, from reading a file of rows that was imported all the same. */
void ggad_show_import_warnings(GtkWidget *parent, const GgadDiagnostics *diagnostics);
