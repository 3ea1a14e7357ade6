/* The top model's outputs for a spreadsheet. Port names are identifiers, so nothing needs quoting. */
#include "engine/model/number.h"
#include "engine/results/file-writer.h"

static void write_output(GgadRun *run, const GgadEvent *event, gpointer data)
{
    GgadFileWriter *file = data;
    GString *text = file->sink->text;
    ggad_append_seconds(text, event->time);
    g_string_append_c(text, ',');
    ggad_append(text, ggad_program_type(ggad_run_program(run), GGAD_TOP_NODE)->outputs.items[event->port].folded);
    g_string_append_c(text, ',');
    ggad_append(text, ggad_number_exact_text(event->value).text);
    ggad_file_writer_end_line(file);
}

static void finish(GgadFileWriter *file)
{
    ggad_run_unobserve(file->run, write_output, file);
}

GgadResultWriter *ggad_csv_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics)
{
    GgadFileWriter *file = ggad_file_writer_new(sizeof *file, run, path, finish, diagnostics);
    if (!file)
        return NULL;
    ggad_append(file->sink->text, "time,port,value");
    ggad_file_writer_end_line(file);
    ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, write_output, file);
    return &file->writer;
}
