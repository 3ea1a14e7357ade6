/* A set of instances that gives up its lowest quickly however many there could be: a bitmap, with two summaries above.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    guint64 *words, *groups, *tops; /* a bit of each level says that a word of the one before is not 0 */
    guint32 top_count;
    gsize word_count; /* of all three, which are one allocation */
} GgadIndexSet;

void ggad_index_set_init(GgadIndexSet *set, guint32 capacity);
void ggad_index_set_clear(GgadIndexSet *set);
/* Orders guint32 values, for qsort and g_array_sort. */
int ggad_index_compare(const void *a, const void *b);

/* For the function below. */
void ggad_index_set_sort_many(GgadIndexSet *set, guint32 *indices, guint32 count);

/* How many entries past its end an array of indices must have room for. */
#define GGAD_INDEX_SLACK 16U

static inline void ggad_order_pair(guint32 *low, guint32 *high)
{
    const guint32 a = *low, b = *high;
    *low = MIN(a, b);
    *high = MAX(a, b);
}

/* Sorts distinct indices, with an empty set as scratch. The commonest counts go through a network, with no branches. */
static inline __attribute__((always_inline)) void ggad_index_set_sort(GgadIndexSet *set, guint32 *indices,
                                                                      guint32 count)
{
    if (count > 4) {
        ggad_index_set_sort_many(set, indices, count);
        return;
    }
    for (guint32 i = 0; i < 3; i++)
        indices[count + i] = G_MAXUINT32;
    guint32 a = indices[0], b = indices[1], c = indices[2], d = indices[3];
    ggad_order_pair(&a, &b);
    ggad_order_pair(&c, &d);
    ggad_order_pair(&a, &c);
    ggad_order_pair(&b, &d);
    ggad_order_pair(&b, &c);
    indices[0] = a;
    indices[1] = b;
    indices[2] = c;
    indices[3] = d;
}

static inline guint64 ggad_bit(guint32 index)
{
    return (guint64)1 << (index % 64);
}

static inline void ggad_index_set_add(GgadIndexSet *set, guint32 index)
{
    set->words[index >> 6] |= ggad_bit(index);
    set->groups[index >> 12] |= ggad_bit(index >> 6);
    set->tops[index >> 18] |= ggad_bit(index >> 12);
}

static inline void ggad_index_set_remove(GgadIndexSet *set, guint32 index)
{
    if ((set->words[index >> 6] &= ~ggad_bit(index)) == 0 && (set->groups[index >> 12] &= ~ggad_bit(index >> 6)) == 0)
        set->tops[index >> 18] &= ~ggad_bit(index >> 12);
}

/* G_MAXUINT32 for an empty set. */
static inline guint32 ggad_index_set_lowest(const GgadIndexSet *set)
{
    for (guint32 top = 0; top < set->top_count; top++) {
        if (set->tops[top] != 0) {
            const guint32 group = top * 64 + (guint32)__builtin_ctzll(set->tops[top]);
            const guint32 word = group * 64 + (guint32)__builtin_ctzll(set->groups[group]);
            return word * 64 + (guint32)__builtin_ctzll(set->words[word]);
        }
    }
    return G_MAXUINT32;
}
