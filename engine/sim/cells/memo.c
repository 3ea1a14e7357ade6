#include "engine/sim/cells/memo.h"

#include <string.h>

/* Half a megabyte, which stays in the processor's cache. */
#define MOST_OUTCOME_BITS 14U

/* Returns whether any set can use codes that wide. Keys of another width mean nothing now. */
static bool set_width(GgadCellMemo *memo, guint bits)
{
    bool useful = false;
    memo->bits = bits;
    for (guint32 set = 0; set < memo->code->set_count; set++) {
        memo->usable[set] = memo->code->sets[set].pure && bits <= 8 && memo->code->sets[set].read_count <= 64 / bits;
        useful |= memo->usable[set];
    }
    if (memo->outcomes)
        memset(memo->outcomes, 0, sizeof *memo->outcomes << (64 - memo->shift));
    return useful;
}

bool ggad_cell_memo_learn(GgadCellMemo *memo, guint place, guint64 pattern)
{
    memo->values[place].pattern = pattern;
    memo->values[place].code = (guint16)++memo->count;
    return (memo->bits > 0 && memo->count <= 1U << memo->bits) || set_width(memo, MAX(memo->bits * 2, 1));
}

guint64 ggad_cell_memo_key(const GgadCellMemo *memo, guint32 set, guint32 cell)
{
    const GgadSpaceCode *code = memo->code;
    const GgadRuleSetCode *rules = &code->sets[set];
    const gint32 *steps = code->steps + code->rows[cell];
    guint64 key = 0;
    for (guint32 i = rules->read_count; i-- > 0;)
        key = key << memo->bits | memo->codes[ggad_cell_step(code->cells, cell, steps[rules->reads[i]])];
    return key;
}

void ggad_cell_memo_batch(const GgadCellMemo *memo, guint32 first, GgadKeyBatch *batch)
{
    const GgadSpaceCode *code = memo->code;
    batch->set = GGAD_NO_INDEX;
    if (first + GGAD_BATCH_CELLS > code->cells)
        return;
    /* Cells at a border are few and lie together, so if the middle one is unlike the next few, those are the usual. */
    const guint32 middle = first + GGAD_BATCH_CELLS / 2, later = first + GGAD_BATCH_CELLS * 3 / 4;
    const guint32 typical = code->rows[middle] == code->rows[middle + 2] ? middle : later, set = code->set_of[typical];
    const GgadRuleSetCode *rules = &code->sets[set];
    if (!memo->usable[set])
        return;
    batch->row = code->rows[typical];
    batch->length = MAX((rules->read_count * memo->bits + 7) / 8, 2);
    memset(batch->planes, 0, batch->length * sizeof *batch->planes);
    for (guint32 i = 0; i < rules->read_count; i++) {
        const guint32 start = first + (guint32)code->steps[batch->row + rules->reads[i]], position = i * memo->bits;
        if (start > code->cells - GGAD_BATCH_CELLS)
            return;
        guint64 codes[GGAD_BATCH_CELLS / 8], *plane = batch->planes[position / 8].words;
        memcpy(codes, memo->codes + start, sizeof codes);
        for (gsize word = 0; word < G_N_ELEMENTS(codes); word++)
            plane[word] |= codes[word] << position % 8;
    }
    batch->set = set;
}

GgadCellMemo *ggad_cell_memo_new(const GgadSpaceCode *code, const double *values)
{
    GgadCellMemo *memo = g_new0(GgadCellMemo, 1);
    memo->code = code;
    memo->usable = g_new0(bool, code->set_count);
    memo->codes = g_new0(guint8, code->cells + 1);
    /* Nothing reads beyond the border of a wrapped space, so the undefined value there need not take a code. */
    for (guint32 cell = 0; cell < code->cells + !code->definition->space->wrapped; cell++) {
        if (!ggad_cell_memo_note(memo, cell, values[cell])) {
            ggad_cell_memo_free(memo);
            return NULL;
        }
    }
    const guint bits = MIN(g_bit_storage(code->cells) + 2, MOST_OUTCOME_BITS);
    memo->outcomes = g_new0(GgadCellOutcome, (gsize)1 << bits);
    memo->shift = 64 - bits;
    return memo;
}

void ggad_cell_memo_free(GgadCellMemo *memo)
{
    if (!memo)
        return;
    g_free(memo->codes);
    g_free(memo->usable);
    g_free(memo->outcomes);
    g_free(memo);
}
