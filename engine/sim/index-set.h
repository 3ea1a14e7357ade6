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
/* Sorts distinct indices, with an empty set as scratch. */
void ggad_index_set_sort(GgadIndexSet *set, guint32 *indices, guint32 count);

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
