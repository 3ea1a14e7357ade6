#include "ui/run/trace/trace.h"

#include <string.h>

/* An explanation is looked for at every frame. */
#define LOOK_BACK 50000U

G_STATIC_ASSERT(sizeof(GgadTraceRow) == 32);
G_STATIC_ASSERT(GGAD_MAX_COPIES + 1 < 1U << GGAD_ROW_ADDRESS_BITS && GGAD_MAX_INSTANCES < 1U << GGAD_ROW_NODE_BITS);

/* A record's value uses the low 32 bits and the tag. A row keeps the number of its block between the two. */
#define BLOCK_SHIFT 32

/* The records of the rows from `first` up to `end`. */
typedef struct {
    guint64 first, end;
    GgadRecords records;
} Block;

bool ggad_row_origin(const GgadTraceRow *row, GgadPortRef *origin)
{
    *origin = (GgadPortRef){row->node, row->kind == GGAD_ROW_OUTPUT ? GGAD_OUTPUT : GGAD_INPUT, row->index};
    return row->kind == GGAD_ROW_OUTPUT || row->kind == GGAD_ROW_TOP_INPUT;
}

void ggad_trace_update_clear(GgadTraceUpdate *update)
{
    g_clear_pointer(&update->rows, g_free);
    ggad_records_clear(&update->records);
}

void ggad_trace_clear(GgadTrace *trace)
{
    for (gsize i = 0; i < G_N_ELEMENTS(trace->chunks); i++)
        g_free(trace->chunks[i]);
    g_clear_pointer(&trace->blocks, g_array_unref);
    *trace = (GgadTrace){.edition = trace->edition + 1};
}

static void block_clear(gpointer block)
{
    ggad_records_clear(&((Block *)block)->records);
}

static Block *last_block(const GgadTrace *trace)
{
    return trace->blocks && trace->blocks->len > 0 ? &g_array_index(trace->blocks, Block, trace->blocks->len - 1)
                                                   : NULL;
}

/* Keeps the records of the rows from `first` up to `end`, and those that share the first block with them. */
static void drop_records(GgadTrace *trace, guint64 first, guint64 end)
{
    while (last_block(trace) && g_array_index(trace->blocks, Block, 0).end <= first) {
        g_array_remove_index(trace->blocks, 0);
        trace->first_block++;
    }
    Block *block;
    while ((block = last_block(trace)) && (block->first >= end || first >= end))
        g_array_set_size(trace->blocks, trace->blocks->len - 1);
    for (; block && block->end > end; block->end--) {
        const GgadTraceRow *row = ggad_trace_at(trace, block->end - 1);
        if (ggad_row_has_record(row))
            block->records.count = (guint32)ggad_value_bits(row->value);
    }
}

static Block *block_with_room(GgadTrace *trace, guint64 serial)
{
    if (!trace->blocks) {
        trace->blocks = g_array_new(FALSE, FALSE, sizeof(Block));
        g_array_set_clear_func(trace->blocks, block_clear);
    }
    Block *block = last_block(trace);
    if (block && block->records.count < GGAD_TRACE_BLOCK)
        return block;
    if (block) {
        block->records.cells = g_renew(GgadRecordCell, block->records.cells, block->records.count);
        block->records.capacity = block->records.count;
    }
    g_array_append_vals(trace->blocks, &(Block){.first = serial}, 1);
    return last_block(trace);
}

static void keep_record(GgadTrace *trace, guint64 serial, GgadValue *record, const GgadRecords *from)
{
    Block *block = block_with_room(trace, serial);
    if (ggad_value_import(&block->records, from, record) != GGAD_RECORD_OK)
        g_error("out of memory for the trace");
    block->end = serial + 1;
    const guint16 number = (guint16)(trace->first_block + trace->blocks->len - 1);
    const guint64 bits = ggad_value_bits(*record) | (guint64)number << BLOCK_SHIFT;
    memcpy(record, &bits, sizeof bits);
}

const GgadRecords *ggad_trace_records(const GgadTrace *trace, const GgadTraceRow *row)
{
    if (!ggad_row_has_record(row))
        return NULL;
    const guint16 index = (guint16)((ggad_value_bits(row->value) >> BLOCK_SHIFT) - trace->first_block);
    g_assert(trace->blocks && index < trace->blocks->len);
    return &g_array_index(trace->blocks, Block, index).records;
}

/* Records shorten the window, and must have the memory that this saves. */
static void free_unused_chunks(GgadTrace *trace)
{
    const guint64 first = trace->first / GGAD_TRACE_CHUNK;
    for (guint64 number = trace->end / GGAD_TRACE_CHUNK + 1; number < first + G_N_ELEMENTS(trace->chunks); number++)
        g_clear_pointer(&trace->chunks[number % G_N_ELEMENTS(trace->chunks)], g_free);
}

void ggad_trace_apply(GgadTrace *trace, const GgadTraceUpdate *update)
{
    const guint64 first_new = update->end - update->count;
    drop_records(trace, update->first, first_new);
    trace->first = update->first;
    trace->end = update->end;
    trace->edition += update->rewritten;
    free_unused_chunks(trace);
    for (guint64 serial = MAX(first_new, trace->first); serial < trace->end;) {
        const guint64 slot = serial % GGAD_TRACE_CAPACITY;
        const gsize offset = slot % GGAD_TRACE_CHUNK, count = MIN(trace->end - serial, GGAD_TRACE_CHUNK - offset);
        GgadTraceRow **chunk = &trace->chunks[slot / GGAD_TRACE_CHUNK];
        if (!*chunk)
            *chunk = g_new(GgadTraceRow, GGAD_TRACE_CHUNK);
        GgadTraceRow *rows = memcpy(*chunk + offset, update->rows + (serial - first_new), count * sizeof *rows);
        for (gsize i = 0; update->records.count > 0 && i < count; i++)
            if (ggad_row_has_record(&rows[i]))
                keep_record(trace, serial + i, &rows[i].value, &update->records);
        serial += count;
    }
}

gsize ggad_trace_size(const GgadTrace *trace)
{
    gsize size = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(trace->chunks); i++)
        size += trace->chunks[i] ? GGAD_TRACE_CHUNK * sizeof(GgadTraceRow) : 0;
    for (guint i = 0; trace->blocks && i < trace->blocks->len; i++)
        size += g_array_index(trace->blocks, Block, i).records.capacity * sizeof(GgadRecordCell);
    return size;
}

GArray *ggad_trace_explain(const GgadTrace *trace, GgadNode node)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(GgadTraceRow));
    if (trace->shown > trace->end)
        return rows;
    const guint64 limit = MAX(trace->first, trace->shown - MIN(trace->shown, LOOK_BACK));
    for (guint64 serial = trace->shown; serial > limit; serial--) {
        const GgadTraceRow *row = ggad_trace_at(trace, serial - 1);
        if (rows->len > 0 && row->position != g_array_index(rows, GgadTraceRow, 0).position)
            break;
        if (row->node == node && ggad_row_is(row, GGAD_ROWS_TRANSITIONS | GGAD_ROWS_GUARDS | GGAD_ROWS(GGAD_ROW_INPUT)))
            g_array_prepend_val(rows, *row);
    }
    return rows;
}
