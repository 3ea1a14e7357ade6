/* The top model's outputs as CD++ writes them. */
#include "engine/model/number.h"
#include "engine/results/file-writer.h"

typedef struct {
    GgadFileWriter file;
    const GgadSymbol *ports;
    GgadTimeCache clock;
    const GgadEvent *event; /* the one being written */
} Out;

GGAD_INLINE_VISITOR write_line(const char *field, GgadValue scalar, gpointer data)
{
    Out *out = data;
    GString *text = out->file.sink->text;
    ggad_append(text, ggad_time_cache_text(&out->clock, out->event->time));
    g_string_append_c(text, ' ');
    ggad_append(text, out->ports[out->event->port].word);
    ggad_append_field(text, field);
    g_string_append_c(text, ' ');
    if (ggad_is_word(scalar))
        ggad_append_word(text, scalar);
    else
        ggad_number_append_fixed(text, scalar);
    ggad_file_writer_end_line(&out->file);
}

static void write_output(GgadRun *run, const GgadEvent *event, gpointer data)
{
    ((Out *)data)->event = event;
    GGAD_WRITE_VALUE(ggad_run_records(run), event->value, write_line, data);
}

static void finish(GgadFileWriter *file)
{
    ggad_run_unobserve(file->run, write_output, file);
}

GgadResultWriter *ggad_out_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics)
{
    Out *out = ggad_file_writer_new(sizeof *out, run, path, finish, diagnostics);
    if (!out)
        return NULL;
    out->ports = ggad_program_type(ggad_run_program(run), GGAD_TOP_NODE)->outputs.items;
    ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, write_output, out);
    return &out->file.writer;
}
