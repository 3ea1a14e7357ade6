#include "ui/run/worker/tracer.h"

#include <string.h>

#define TRACED_EVENTS                                                                                         \
    (GGAD_EVENT_START | GGAD_EVENT_TOP_INPUT | GGAD_EVENT_TOP_OUTPUT | GGAD_EVENT_OUTPUT | GGAD_EVENT_INPUT | \
     GGAD_EVENT_GUARD | GGAD_EVENT_TRANSITIONS)

void ggad_tracer_clear(GgadTracer *tracer)
{
    ggad_trace_update_clear(&tracer->update);
}

static void restart(GgadTracer *tracer, guint64 serial)
{
    GgadTraceUpdate *update = &tracer->update;
    update->first = update->end = serial;
    update->count = update->records.count = 0;
    update->rewritten = true;
    tracer->blocks = tracer->cells = 0;
}

/* Drops the oldest rows until the rest and their records fit. */
static void fit_window(GgadTracer *tracer)
{
    GgadTraceUpdate *update = &tracer->update;
    while (update->end - update->first + tracer->blocks * GGAD_ROWS_PER_BLOCK > GGAD_TRACE_CAPACITY) {
        update->first++;
        while (tracer->blocks > 0 && tracer->block_ends[0] <= update->first)
            memmove(tracer->block_ends, tracer->block_ends + 1, --tracer->blocks * sizeof *tracer->block_ends);
    }
}

/* For the last row. A record of the run lasts only until the run advances, so the update gets a copy. */
static void set_value(GgadTracer *tracer, GgadTraceRow *row, const GgadRecords *records, GgadValue value)
{
    row->value = value;
    if (!ggad_is_record(value))
        return;
    GgadTraceUpdate *update = &tracer->update;
    const guint32 before = update->records.count;
    if (ggad_value_import(&update->records, records, &row->value) != GGAD_RECORD_OK)
        g_error("out of memory for the trace");
    tracer->cells += update->records.count - before;
    if (tracer->cells < GGAD_TRACE_BLOCK)
        return;
    tracer->cells -= GGAD_TRACE_BLOCK;
    tracer->block_ends[tracer->blocks++] = update->end;
    fit_window(tracer);
}

/* Where to put the next row; NULL if the trace has it already. */
static GgadTraceRow *next_row(GgadTracer *tracer)
{
    GgadTraceUpdate *update = &tracer->update;
    const guint64 serial = tracer->serial++;
    if (serial >= update->first && serial < update->end)
        return NULL;
    if (serial != update->end)
        restart(tracer, serial);
    update->end++;
    fit_window(tracer);
    if (update->count == update->capacity) {
        update->capacity = MAX(update->capacity * 2, 64);
        update->rows = g_renew(GgadTraceRow, update->rows, update->capacity);
    }
    return &update->rows[update->count++];
}

static GgadRowKind row_kind(const GgadEvent *event)
{
    switch (event->kind) {
    case GGAD_EVENT_START:
        return GGAD_ROW_START;
    case GGAD_EVENT_TOP_INPUT:
        return GGAD_ROW_TOP_INPUT;
    case GGAD_EVENT_TOP_OUTPUT:
        return GGAD_ROW_TOP_OUTPUT;
    case GGAD_EVENT_OUTPUT:
        return GGAD_ROW_OUTPUT;
    case GGAD_EVENT_INPUT:
        return GGAD_ROW_INPUT;
    case GGAD_EVENT_INTERNAL:
        return GGAD_ROW_INTERNAL;
    case GGAD_EVENT_EXTERNAL:
        return GGAD_ROW_EXTERNAL;
    case GGAD_EVENT_IGNORED:
        return GGAD_ROW_IGNORED;
    default:
        return event->verdict == GGAD_GUARD_HOLDS   ? GGAD_ROW_GUARD_HOLDS
               : event->verdict == GGAD_GUARD_FAILS ? GGAD_ROW_GUARD_FAILS
                                                    : GGAD_ROW_GUARD_SKIPPED;
    }
}

static void observe(GgadRun *run, const GgadEvent *event, gpointer data)
{
    GgadTracer *tracer = data;
    GgadTraceRow *row = next_row(tracer);
    if (row) {
        const guint64 position = event->kind == GGAD_EVENT_START ? 0 : tracer->position + 1;
        *row = ggad_trace_row(row_kind(event), position, event->time, event->node);
        row->index = event->kind & (GGAD_EVENT_GUARD | GGAD_EVENT_TRANSITIONS) ? event->transition : event->port;
        if (event->kind & (GGAD_EVENT_START | GGAD_EVENT_TRANSITIONS)) {
            row->from = event->from;
            row->to = event->to;
        } else {
            set_value(tracer, row, ggad_is_record(event->value) ? ggad_run_records(run) : NULL, event->value);
        }
        if (event->kind == GGAD_EVENT_OUTPUT)
            ggad_row_set_address(row, event->address);
    }
    if (event->kind & GGAD_EVENT_TRANSITIONS) {
        tracer->position++;
        tracer->last_transition = event->time;
    }
}

void ggad_tracer_attach(GgadTracer *tracer, GgadRun *run)
{
    ggad_run_observe(run, TRACED_EVENTS, observe, tracer);
}

void ggad_tracer_note_poke(GgadTracer *tracer, const GgadPoke *poke)
{
    /* An injected value has its row when it arrives. */
    GgadTraceRow *row = poke->is_input ? NULL : next_row(tracer);
    if (!row)
        return;
    *row = ggad_trace_row(GGAD_ROW_POKE, tracer->position + 1, poke->at.clock, poke->node);
    row->index = poke->index;
    set_value(tracer, row, poke->records, poke->value);
}

void ggad_tracer_forget_future(GgadTracer *tracer)
{
    GgadTraceUpdate *update = &tracer->update;
    if (tracer->serial >= update->end)
        return;
    update->count -= MIN(update->count, update->end - tracer->serial);
    update->end = tracer->serial;
    update->first = MIN(update->first, update->end);
    while (tracer->blocks > 0 && tracer->block_ends[tracer->blocks - 1] > update->end)
        tracer->blocks--;
    update->rewritten = true;
}

GgadTraceUpdate ggad_tracer_take(GgadTracer *tracer)
{
    const GgadTraceUpdate taken = tracer->update;
    tracer->update = (GgadTraceUpdate){.first = taken.first, .end = taken.end};
    return taken;
}
