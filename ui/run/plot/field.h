/* Takes one field out of the values that a port or a variable holds. */
#pragma once

#include "engine/model/limits.h"
#include "engine/model/records.h"

typedef struct {
    GQuark names[GGAD_MAX_RECORD_DEPTH + 2]; /* from the outermost inwards, ended by 0 */
    bool held;                               /* the values are a variable's, which lasts until it changes */
    bool begun;
    GgadValue last;
} GgadFieldPicker;

/* `field` is such as "route.next". With NULL it picks the values that are no records. */
GgadFieldPicker ggad_field_picker(const char *field, bool held);
/* Replaces `*value` with the number or word in the field. False if that gives no sample: a message lacks the field, or
 * a variable's field has not changed. A variable that loses the field gives NaN. */
bool ggad_field_pick(GgadFieldPicker *picker, const GgadRecords *records, GgadValue *value);
