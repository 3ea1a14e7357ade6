#include "engine/model/cells/tuple.h"

#include <string.h>

/* Leaves room to add an offset to a position. */
#define MAX_COORDINATE 999999999

static const char *skip_blanks(const char *at)
{
    while (g_ascii_isspace(*at))
        at++;
    return at;
}

gsize ggad_tuple_scan(const char *text, GgadTuple *tuple)
{
    const char *at = text;
    tuple->rank = 0;
    while (*at == (tuple->rank == 0 ? '(' : ',') && tuple->rank < GGAD_MAX_RANK) {
        const char *start = skip_blanks(at + 1);
        char *end;
        const gint64 value = g_ascii_strtoll(start, &end, 10);
        if (end == start || value > MAX_COORDINATE || value < -MAX_COORDINATE)
            return 0;
        tuple->at[tuple->rank++] = (gint32)value;
        at = skip_blanks(end);
    }
    return *at == ')' && tuple->rank > 0 ? (gsize)(at + 1 - text) : 0;
}

bool ggad_tuple_parse(const char *text, GgadTuple *tuple)
{
    text = skip_blanks(text);
    const gsize length = ggad_tuple_scan(text, tuple);
    return length > 0 && *skip_blanks(text + length) == '\0';
}

GgadTupleText ggad_tuple_text(const GgadTuple *tuple)
{
    GgadTupleText result;
    char *at = result.text;
    *at++ = '(';
    for (guint i = 0; i < tuple->rank; i++) {
        char digits[10];
        guint count = 0;
        for (guint32 rest = (guint32)ABS(tuple->at[i]); count == 0 || rest > 0; rest /= 10)
            digits[count++] = (char)('0' + rest % 10);
        if (i > 0)
            *at++ = ',';
        if (tuple->at[i] < 0)
            *at++ = '-';
        while (count > 0)
            *at++ = digits[--count];
    }
    memcpy(at, ")", 2);
    return result;
}

bool ggad_tuple_equal(const GgadTuple *a, const GgadTuple *b)
{
    return a->rank == b->rank && memcmp(a->at, b->at, a->rank * sizeof *a->at) == 0;
}

guint ggad_tuple_key_hash(gconstpointer tuple)
{
    const GgadTuple *key = tuple;
    guint hash = 0;
    for (guint i = 0; i < key->rank; i++)
        hash = (hash + (guint)key->at[i]) * 2654435761U;
    return hash;
}

gboolean ggad_tuple_key_equal(gconstpointer a, gconstpointer b)
{
    return ggad_tuple_equal(a, b);
}

void ggad_tuple_set_rank(GgadTuple *tuple, guint rank, gint32 filler)
{
    for (guint i = tuple->rank; i < rank; i++)
        tuple->at[i] = filler;
    tuple->rank = rank;
}

guint32 ggad_size_count(const GgadTuple *size)
{
    guint64 count = size->rank > 0;
    for (guint i = 0; i < size->rank; i++)
        count = MIN(count * (guint64)MAX(size->at[i], 0), G_MAXUINT32);
    return (guint32)count;
}

guint32 ggad_size_index(const GgadTuple *size, const GgadTuple *position)
{
    if (position->rank != size->rank)
        return G_MAXUINT32;
    guint32 index = 0;
    for (guint i = 0; i < size->rank; i++) {
        if (position->at[i] < 0 || position->at[i] >= size->at[i])
            return G_MAXUINT32;
        index = index * (guint32)size->at[i] + (guint32)position->at[i];
    }
    return index;
}

GgadTuple ggad_size_position(const GgadTuple *size, guint32 index)
{
    GgadTuple position = {.rank = size->rank};
    for (guint i = size->rank; i-- > 0; index /= (guint32)size->at[i])
        position.at[i] = (gint32)(index % (guint32)size->at[i]);
    return position;
}

bool ggad_box_next(const GgadTuple *low, const GgadTuple *high, GgadTuple *position)
{
    for (guint i = position->rank; i-- > 0;) {
        if (position->at[i]++ < high->at[i])
            return true;
        position->at[i] = low->at[i];
    }
    return false;
}

bool ggad_box_is_empty(const GgadCellBox *box)
{
    return box->low.rank == 0;
}

void ggad_box_include(GgadCellBox *box, const GgadTuple *position)
{
    if (ggad_box_is_empty(box))
        *box = (GgadCellBox){*position, *position};
    for (guint axis = 0; axis < position->rank; axis++) {
        box->low.at[axis] = MIN(box->low.at[axis], position->at[axis]);
        box->high.at[axis] = MAX(box->high.at[axis], position->at[axis]);
    }
}

bool ggad_box_sees_outside(const GgadCellBox *box, const GgadTuple *offset, const GgadTuple *size)
{
    for (guint axis = 0; axis < size->rank; axis++)
        if ((gint64)box->low.at[axis] + offset->at[axis] < 0 ||
            (gint64)box->high.at[axis] + offset->at[axis] >= size->at[axis])
            return true;
    return false;
}
