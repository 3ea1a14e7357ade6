#include "ui/run/trace/trace.h"

#include <string.h>

/* An explanation is looked for at every frame. */
#define LOOK_BACK 50000U

G_STATIC_ASSERT(sizeof(GgadTraceRow) == 32);

bool ggad_row_origin(const GgadTraceRow *row, GgadPortRef *origin)
{
    *origin = (GgadPortRef){row->node, row->kind == GGAD_ROW_OUTPUT ? GGAD_OUTPUT : GGAD_INPUT, row->index};
    return row->kind == GGAD_ROW_OUTPUT || row->kind == GGAD_ROW_TOP_INPUT;
}

void ggad_trace_clear(GgadTrace *trace)
{
    for (gsize i = 0; i < G_N_ELEMENTS(trace->chunks); i++)
        g_free(trace->chunks[i]);
    *trace = (GgadTrace){.edition = trace->edition + 1};
}

void ggad_trace_apply(GgadTrace *trace, const GgadTraceUpdate *update)
{
    trace->first = update->first;
    trace->end = update->end;
    trace->edition += update->rewritten;
    for (gsize done = 0; done < update->count;) {
        const guint64 slot = (update->end - update->count + done) % GGAD_TRACE_CAPACITY;
        const gsize offset = slot % GGAD_TRACE_CHUNK, count = MIN(update->count - done, GGAD_TRACE_CHUNK - offset);
        GgadTraceRow **chunk = &trace->chunks[slot / GGAD_TRACE_CHUNK];
        if (!*chunk)
            *chunk = g_new(GgadTraceRow, GGAD_TRACE_CHUNK);
        memcpy(*chunk + offset, update->rows + done, count * sizeof(GgadTraceRow));
        done += count;
    }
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
