/* What the header row of an event file says of its columns. */
#pragma once

#include "engine/formats/events/fields.h"

typedef enum {
    GGAD_COLUMN_TIME,
    GGAD_COLUMN_PORT,
    GGAD_COLUMN_VALUE,
    GGAD_COLUMN_COUNT,
} GgadColumn;

typedef struct {
    guint of[GGAD_COLUMN_COUNT]; /* the position of each */
    guint least_width;           /* of a row, under a header that has further columns; otherwise 0 */
    const char *unit;            /* of a bare number as a time; NULL if the header names none */
    bool named;                  /* all three are, so the header is no title and rows follow */
    bool guessed;                /* not all are, and it does not start with the time, so it may be a broken row */
} GgadColumns;

#define GGAD_PLAIN_COLUMNS ((GgadColumns){.of = {GGAD_COLUMN_TIME, GGAD_COLUMN_PORT, GGAD_COLUMN_VALUE}})

/* A header may put the columns in any order and among others, in English or in Spanish. Returns whether it is one. */
bool ggad_columns_read(GgadColumns *columns, const GgadTableField *fields, guint count);
