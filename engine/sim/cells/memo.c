#include "engine/sim/cells/memo.h"

/* Half a megabyte, which stays in the processor's cache. */
#define MOST_OUTCOME_BITS 14U

bool ggad_cell_memo_learn(GgadCellMemo *memo, guint place, guint64 pattern)
{
    memo->values[place].pattern = pattern;
    memo->values[place].code = (guint16)++memo->count;
    bool useful = false;
    for (guint32 set = 0; set < memo->code->set_count; set++) {
        if (memo->count > 1U << memo->bits[set])
            memo->bits[set] = 0;
        useful |= memo->bits[set] > 0;
    }
    return useful;
}

GgadCellMemo *ggad_cell_memo_new(const GgadSpaceCode *code, const double *values)
{
    GgadCellMemo *memo = g_new0(GgadCellMemo, 1);
    memo->code = code;
    memo->bits = g_new0(guint8, code->set_count);
    memo->codes = g_new0(guint8, code->cells + 1);
    for (guint32 set = 0; set < code->set_count; set++)
        if (code->sets[set].pure)
            memo->bits[set] = (guint8)(64 / MAX(code->sets[set].read_count, 8));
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
    g_free(memo->bits);
    g_free(memo->outcomes);
    g_free(memo);
}
