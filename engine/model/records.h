/* Where records are kept. A record never changes once it is made, so copying its value copies the record. The store
 * only grows: its owner drops what is no longer used by importing the rest into a new one. */
#pragma once

#include "engine/model/value.h"

/* A record is a head, followed by its fields in the order in which they were first set. */
typedef union {
    struct {
        guint32 count;
        guint32 depth;   /* 1 if no field is a record */
        guint32 scalars; /* the numbers and words in it, at any depth */
    } head;
    struct {
        GQuark name;
        GgadValue value;
    } field;
} GgadRecordCell;

/* Starts zeroed. */
typedef struct {
    GgadRecordCell *cells;
    guint32 count, capacity;
} GgadRecords;

GgadRecords ggad_records_copy(const GgadRecords *records);
void ggad_records_clear(GgadRecords *records);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GgadRecords, ggad_records_clear)

static inline const GgadRecordCell *ggad_record_cells(const GgadRecords *records, GgadValue record)
{
    return &records->cells[(guint32)ggad_value_bits(record)];
}

/* False if the record has no such field. */
static inline bool ggad_record_field(const GgadRecords *records, GgadValue record, GQuark name, GgadValue *value)
{
    const GgadRecordCell *head = ggad_record_cells(records, record);
    for (const GgadRecordCell *cell = head + 1; cell <= head + head->head.count; cell++) {
        if (cell->field.name == name) {
            *value = cell->field.value;
            return true;
        }
    }
    return false;
}

typedef enum {
    GGAD_RECORD_OK,
    GGAD_RECORD_TOO_DEEP,
    GGAD_RECORD_TOO_LARGE,
    GGAD_RECORD_NO_ROOM,
} GgadRecordStatus;

/* What is wrong and how to fix it. Free with g_free. */
char *ggad_record_explain(GgadRecordStatus status);

/* Replaces `*record` with a copy that has these fields set. Anything but a record counts as one with no fields. */
GgadRecordStatus ggad_record_set(GgadRecords *records, GgadValue *record, const GQuark *names, const GgadValue *values,
                                 guint32 count);
/* The same for one field at any depth, such as "route.next". */
GgadRecordStatus ggad_record_set_path(GgadRecords *records, GgadValue *record, const char *path, GgadValue value);
/* Replaces `*value`, which belongs to `from`, with the same value in `to`. */
GgadRecordStatus ggad_value_import(GgadRecords *to, const GgadRecords *from, GgadValue *value);

/* GADscript's "==". Values of different kinds are unequal, and the order of fields does not count. */
bool ggad_value_equal(const GgadRecords *records, GgadValue a, GgadValue b);

/* `path` is "" for a number or a word, and ".kind" or ".route.next" for one inside a record. */
typedef void (*GgadScalarVisitor)(const char *path, GgadValue scalar, gpointer data);
/* Visits each number and word of a value, in alphabetical order of field. `records` may be NULL for a scalar. */
void ggad_value_flatten(const GgadRecords *records, GgadValue value, GgadScalarVisitor visit, gpointer data);

typedef enum {
    GGAD_VALUE_FOR_PEOPLE, /* (colour = green, size = 0.333333) */
    GGAD_VALUE_AS_SOURCE,  /* (colour = "green", size = 0.3333333333333333), which GADscript reads back exactly */
} GgadValueStyle;

/* `records` may be NULL for a scalar. Free with g_free. */
char *ggad_value_text(const GgadRecords *records, GgadValue value, GgadValueStyle style);
