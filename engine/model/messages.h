/* The values that the rows of a scenario or a test make. A row holds a number or a word. One whose port is written
 * "job.size" gives a field, and the rows of one time and port make one record until a field repeats. */
#pragma once

#include "engine/model/definition.h"
#include "engine/model/records.h"
#include "engine/model/scenario.h"

typedef struct {
    GgadTime time;
    guint32 port;
    guint32 row; /* the position of its first row */
    GgadValue value;
} GgadPortValue;

/* Names joined by dots, such as "route.next". */
bool ggad_is_field_path(const char *path);
/* The position that `ports`, a table of positions by name, gives to the port of a row; GGAD_NO_INDEX if none. Sets
 * `*field` to the rest of the name, or to NULL. A port that is declared as "a.b" wins over the field b of a. */
guint32 ggad_row_port(GHashTable *ports, const char *name, const char **field);
/* The same among the ports of a model; NULL if there is none. */
const GgadPort *ggad_row_port_of(const GgadDefinition *model, GgadDirection direction, const char *name,
                                 const char **field);

/* Follows the rows of one port, to tell where each value starts. Starts zeroed. */
typedef struct {
    GgadTime time;
    GPtrArray *fields; /* nullable; those of the record so far, in lower case */
} GgadRowGroup;

/* Whether this row starts another value. `field` is NULL for a row that gives none. */
bool ggad_row_group_add(GgadRowGroup *group, GgadTime time, const char *field);
void ggad_row_group_clear(GgadRowGroup *group);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GgadRowGroup, ggad_row_group_clear)

/* Appends to `values`, as GgadPortValue and by time, what the rows make. Rows of unknown ports are left out. After a
 * status other than OK, the last value is the one that could not be made. */
GgadRecordStatus ggad_rows_combine(const GArray *rows, GHashTable *ports, GgadRecords *records, GArray *values);
/* The other way: appends a row for each number and word of the value. */
void ggad_rows_append_value(GArray *rows, GgadTime time, const char *port, const GgadRecords *records, GgadValue value);

/* A row's value as files and tables hold it: a number, or a word, which needs quotes only if it reads as a number. */
bool ggad_scalar_parse(const char *text, GgadValue *scalar);
/* The shortest text that reads back so. Free with g_free. */
char *ggad_scalar_text(GgadValue scalar);
/* Whether two rows hold the same; unlike "==", true of two NaNs. */
bool ggad_scalar_same(GgadValue a, GgadValue b);
