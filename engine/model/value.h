/* What a port, a variable or a list holds: a number, a word or a record.
 *
 * Each is a double, so that a model of numbers alone pays nothing for the other two. They are NaNs with a pattern that
 * arithmetic never makes. A word holds the GQuark of its name, and so means the same everywhere in the process. A
 * record holds its place in a GgadRecords, and means nothing without it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef double GgadValue;

#define GGAD_WORD_TAG 0x7FFCU
#define GGAD_RECORD_TAG 0x7FFDU
#define GGAD_TAG_SHIFT 48

static inline guint64 ggad_value_bits(GgadValue value)
{
    return (union {
               GgadValue value;
               guint64 bits;
           }){.value = value}
        .bits;
}

static inline GgadValue ggad_value_tagged(guint tag, guint32 payload)
{
    return (union {
               guint64 bits;
               GgadValue value;
           }){.bits = (guint64)tag << GGAD_TAG_SHIFT | payload}
        .value;
}

static inline bool ggad_is_word(GgadValue value)
{
    return ggad_value_bits(value) >> GGAD_TAG_SHIFT == GGAD_WORD_TAG;
}

static inline bool ggad_is_record(GgadValue value)
{
    return ggad_value_bits(value) >> GGAD_TAG_SHIFT == GGAD_RECORD_TAG;
}

/* True for an ordinary NaN too. */
static inline bool ggad_is_number(GgadValue value)
{
    return ggad_value_bits(value) >> (GGAD_TAG_SHIFT + 1) != GGAD_WORD_TAG >> 1;
}

/* "==" for numbers and words. */
static inline bool ggad_scalar_equal(GgadValue a, GgadValue b)
{
    return a == b || (ggad_is_word(a) && ggad_value_bits(a) == ggad_value_bits(b));
}

/* The name of a word or of a field, whose case is ignored. `length` may be -1. */
GQuark ggad_name_quark(const char *name, gssize length);
GgadValue ggad_word(const char *name, gssize length);
/* In lower case, without quotes. Never freed. */
const char *ggad_word_text(GgadValue word);
