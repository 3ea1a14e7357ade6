/* Numbers the events of a run, and collects as rows those that the trace on the other side lacks. */
#pragma once

#include "ui/run/trace/trace.h"
#include "ui/run/worker/cursor.h"

#define GGAD_ROWS_PER_BLOCK (GGAD_TRACE_BLOCK * sizeof(GgadRecordCell) / sizeof(GgadTraceRow))
#define GGAD_MOST_BLOCKS (GGAD_TRACE_CAPACITY / GGAD_ROWS_PER_BLOCK)

/* All zero is a new one. */
typedef struct {
    guint64 serial, position; /* the rows and the transitions so far */
    GgadTime last_transition;
    GgadTraceUpdate update;

    /* A tally of the records that the trace holds, a block at a time. */
    guint64 block_ends[GGAD_MOST_BLOCKS + 1]; /* of the full blocks, oldest first: the serial after its last row */
    guint blocks;
    guint32 cells; /* since the last of them */
} GgadTracer;

void ggad_tracer_clear(GgadTracer *tracer);
void ggad_tracer_attach(GgadTracer *tracer, GgadRun *run);
void ggad_tracer_note_poke(GgadTracer *tracer, const GgadPoke *poke);
/* The rows after the present one will not happen after all. */
void ggad_tracer_forget_future(GgadTracer *tracer);
/* The caller clears the result. */
GgadTraceUpdate ggad_tracer_take(GgadTracer *tracer);
