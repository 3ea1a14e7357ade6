#include "engine/model/number.h"
#include "engine/results/writer.h"

typedef struct {
    GgadResultWriter writer;
    GgadRun *run;
    GgadSink *sink;
    const GgadSymbol *ports;
    GgadTimeCache clock;
} Out;

static void write_output(GgadRun *run, const GgadEvent *event, gpointer data)
{
    Out *out = data;
    GString *text = out->sink->text;
    ggad_append(text, ggad_time_cache_text(&out->clock, event->time));
    g_string_append_c(text, ' ');
    ggad_append(text, out->ports[event->port].folded);
    g_string_append_c(text, ' ');
    ggad_number_append_fixed(text, event->value);
    out->writer.failed = !ggad_sink_end_line(out->sink);
}

static void flush(GgadResultWriter *writer)
{
    writer->failed = !ggad_sink_flush(((Out *)writer)->sink);
}

static bool close_out(GgadResultWriter *writer, GgadDiagnostics *diagnostics)
{
    g_autofree Out *out = (Out *)writer;
    ggad_run_unobserve(out->run, write_output, out);
    return ggad_sink_close(out->sink, diagnostics);
}

GgadResultWriter *ggad_out_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics)
{
    GgadSink *sink = ggad_sink_open(path, diagnostics);
    if (!sink)
        return NULL;
    Out *out = g_new(Out, 1);
    *out = (Out){{flush, close_out}, run, sink, ggad_program_type(ggad_run_program(run), GGAD_TOP_NODE)->outputs.items};
    ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, write_output, out);
    return &out->writer;
}
