#include "ui/run/worker/tracer.h"

#define TRACED_EVENTS                                                                                         \
    (GGAD_EVENT_START | GGAD_EVENT_TOP_INPUT | GGAD_EVENT_TOP_OUTPUT | GGAD_EVENT_OUTPUT | GGAD_EVENT_INPUT | \
     GGAD_EVENT_GUARD | GGAD_EVENT_TRANSITIONS)

void ggad_tracer_clear(GgadTracer *tracer)
{
    g_clear_pointer(&tracer->update.rows, g_free);
}

static void restart(GgadTraceUpdate *update, guint64 serial)
{
    update->first = update->end = serial;
    update->count = 0;
    update->rewritten = true;
}

/* Where to put the next row; NULL if the trace has it already. */
static GgadTraceRow *next_row(GgadTracer *tracer)
{
    GgadTraceUpdate *update = &tracer->update;
    const guint64 serial = tracer->serial++;
    if (serial >= update->first && serial < update->end)
        return NULL;
    if (serial != update->end)
        restart(update, serial);
    if (++update->end - update->first > GGAD_TRACE_CAPACITY)
        update->first++;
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
            row->value = event->value;
        }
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
    row->value = poke->value;
}

void ggad_tracer_forget_future(GgadTracer *tracer)
{
    GgadTraceUpdate *update = &tracer->update;
    if (tracer->serial >= update->end)
        return;
    update->count -= MIN(update->count, update->end - tracer->serial);
    update->end = tracer->serial;
    update->first = MIN(update->first, update->end);
    update->rewritten = true;
}

GgadTraceUpdate ggad_tracer_take(GgadTracer *tracer)
{
    const GgadTraceUpdate taken = tracer->update;
    tracer->update = (GgadTraceUpdate){.first = taken.first, .end = taken.end};
    return taken;
}
