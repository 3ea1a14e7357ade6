/* The time, port and value of a scenario's or a test's row, as tables show and edit them. */
#pragma once

#include "engine/model/project.h"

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

/* The names of the top's ports, which are borrowed. Free with g_ptr_array_unref. */
GPtrArray *ggad_top_port_names(const GgadProject *project, GgadDirection direction);
/* For when there are none. Translated. */
const char *ggad_no_port_text(GgadDirection direction);
