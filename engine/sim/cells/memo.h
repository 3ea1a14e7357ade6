/* Remembers what pure rules gave for each neighbourhood, for as long as a space has few distinct values. Each value
 * gets a small code, and the codes of a cell's neighbours side by side are the key. No result depends on it. */
#pragma once

#include "engine/compile/cells/space-code.h"

typedef struct {
    guint64 key;
    double value;
    GgadTime delay;
    guint32 set;  /* plus 1; 0 for an empty entry */
    guint32 rule; /* 0 to leave the cell as it is */
} GgadCellOutcome;

#define GGAD_MEMO_VALUES 256U

typedef struct {
    guint8 *codes; /* by cell, and one for beyond the border */
    guint bits;    /* the width of a code: 1, 2, 4 or 8 */
    bool *usable;  /* by rule set: it is pure, and its keys fit */
    GgadCellOutcome *outcomes;
    guint shift; /* from a hash to a place among them */
    const GgadSpaceCode *code;
    guint count;
    struct {
        guint64 pattern;
        guint16 code; /* plus 1; 0 for an empty entry */
    } values[2 * GGAD_MEMO_VALUES];
} GgadCellMemo;

/* NULL if it would be of no use. */
GgadCellMemo *ggad_cell_memo_new(const GgadSpaceCode *code, const double *values);
void ggad_cell_memo_free(GgadCellMemo *memo);

/* Gives a new value a code, in the empty entry at `place`. False once there are too many for any rule set. */
bool ggad_cell_memo_learn(GgadCellMemo *memo, guint place, guint64 pattern);

/* Follows a cell's new value. After false, the memo can only be freed. */
static inline bool ggad_cell_memo_note(GgadCellMemo *memo, guint32 cell, double value)
{
    const guint64 pattern = (GgadSlot){.number = value}.bits;
    guint place = (guint)((pattern ^ pattern >> 40) * 0x9E3779B97F4A7C15U >> 55);
    while (G_UNLIKELY(memo->values[place].pattern != pattern || memo->values[place].code == 0)) {
        if (memo->values[place].code != 0)
            place = (place + 1) % G_N_ELEMENTS(memo->values);
        else if (!ggad_cell_memo_learn(memo, place, pattern))
            return false;
    }
    memo->codes[cell] = (guint8)(memo->values[place].code - 1);
    return true;
}

/* For a set that is usable. */
guint64 ggad_cell_memo_key(const GgadCellMemo *memo, guint32 set, guint32 cell);

#define GGAD_BATCH_CELLS 64U

/* The keys of a run of cells, made eight at a time and kept byte by byte. They are right for those of the cells that
 * have this row of steps and this rule set. */
typedef struct {
    guint32 row, set;
    guint length; /* of a key, in bytes */
    union {
        guint64 words[GGAD_BATCH_CELLS / 8];
        guint8 bytes[GGAD_BATCH_CELLS];
    } planes[8];
} GgadKeyBatch;

/* Starts at `first`. If it can make none, the batch's set is GGAD_NO_INDEX. */
void ggad_cell_memo_batch(const GgadCellMemo *memo, guint32 first, GgadKeyBatch *batch);

static inline guint64 ggad_key_batch_get(const GgadKeyBatch *batch, guint place)
{
    guint64 key = batch->planes[0].bytes[place] | (guint64)batch->planes[1].bytes[place] << 8;
    for (guint plane = 2; plane < batch->length; plane++)
        key |= (guint64)batch->planes[plane].bytes[place] << 8 * plane;
    return key;
}

/* Where that key's outcome is, or belongs. */
static inline GgadCellOutcome *ggad_cell_memo_entry(const GgadCellMemo *memo, guint32 set, guint64 key)
{
    const guint64 mixed = (key + set) * 0x9E3779B97F4A7C15U;
    return &memo->outcomes[(mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93U >> memo->shift];
}
