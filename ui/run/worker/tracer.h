/* Numbers the events of a run, and collects as rows those that the trace on the other side lacks. */
#pragma once

#include "ui/run/trace/trace.h"
#include "ui/run/worker/cursor.h"

/* All zero is a new one. */
typedef struct {
    guint64 serial, position; /* the rows and the transitions so far */
    GgadTime last_transition;
    GgadTraceUpdate update;
} GgadTracer;

void ggad_tracer_clear(GgadTracer *tracer);
void ggad_tracer_attach(GgadTracer *tracer, GgadRun *run);
void ggad_tracer_note_poke(GgadTracer *tracer, const GgadPoke *poke);
/* The rows after the present one will not happen after all. */
void ggad_tracer_forget_future(GgadTracer *tracer);
/* The caller owns the result's rows. */
GgadTraceUpdate ggad_tracer_take(GgadTracer *tracer);
