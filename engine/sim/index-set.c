#include "engine/sim/index-set.h"

void ggad_index_set_init(GgadIndexSet *set, guint32 capacity)
{
    const gsize words = (capacity >> 6) + 1, groups = (capacity >> 12) + 1;
    set->top_count = (capacity >> 18) + 1;
    set->word_count = words + groups + set->top_count;
    set->words = g_new0(guint64, set->word_count);
    set->groups = set->words + words;
    set->tops = set->groups + groups;
}

void ggad_index_set_clear(GgadIndexSet *set)
{
    g_free(set->words);
}

/* One index a turn, with no branch on whether its word is used up, which no predictor could learn. */
static guint32 *drain_group(GgadIndexSet *set, guint32 group, guint32 *out)
{
    guint64 *words = set->words + (gsize)group * 64;
    for (guint64 pending = set->groups[group]; pending != 0;) {
        const guint32 word = (guint32)__builtin_ctzll(pending);
        const guint64 bits = words[word], rest = bits & (bits - 1);
        *out++ = (group * 64 + word) * 64 + (guint32)__builtin_ctzll(bits);
        words[word] = rest;
        pending &= pending - (rest == 0);
    }
    set->groups[group] = 0;
    return out;
}

void ggad_index_set_sort_many(GgadIndexSet *set, guint32 *indices, guint32 count)
{
    guint32 ordered = 1;
    while (ordered < count && indices[ordered - 1] < indices[ordered])
        ordered++;
    if (ordered >= count)
        return;
    for (guint32 i = 0; i < count; i++)
        ggad_index_set_add(set, indices[i]);
    for (guint32 top = 0; top < set->top_count; top++)
        for (; set->tops[top] != 0; set->tops[top] &= set->tops[top] - 1)
            indices = drain_group(set, top * 64 + (guint32)__builtin_ctzll(set->tops[top]), indices);
}

int ggad_index_compare(const void *a, const void *b)
{
    return (*(const guint32 *)a > *(const guint32 *)b) - (*(const guint32 *)a < *(const guint32 *)b);
}
