#include "engine/results/csv.h"

#include "engine/model/messages.h"
#include "engine/model/number.h"
#include "engine/results/file-writer.h"

void ggad_csv_append(GString *line, const char *text)
{
    double number = 0;
    const bool formula = *text && strchr("=+-@\t\r", *text) && !ggad_number_parse(text, &number);
    const bool quoted = strpbrk(text, ",;\"\r\n");
    g_string_append_printf(line, "%s%s%s", line->len ? "," : "", quoted ? "\"" : "", formula ? "'" : "");
    for (; *text; text++) {
        if (*text == '"')
            g_string_append_c(line, '"');
        g_string_append_c(line, *text);
    }
    g_string_append(line, quoted ? "\"" : "");
}

typedef struct {
    GgadFileWriter file;
    GPtrArray *ports;       /* the top's outputs, as fields */
    const GgadEvent *event; /* the one being written */
} Table;

GGAD_INLINE_VISITOR write_row(const char *field, GgadValue scalar, gpointer data)
{
    Table *table = data;
    GString *text = table->file.sink->text;
    ggad_append_seconds(text, table->event->time);
    if (*field) {
        const GgadType *top = ggad_program_type(ggad_run_program(table->file.run), GGAD_TOP_NODE);
        g_autofree char *name = g_strconcat(top->outputs.items[table->event->port].folded, field, NULL);
        ggad_csv_append(text, name);
    } else {
        g_string_append_c(text, ',');
        ggad_append(text, g_ptr_array_index(table->ports, table->event->port));
    }
    if (ggad_is_word(scalar)) {
        g_autofree char *word = ggad_scalar_text(scalar);
        ggad_csv_append(text, word);
    } else {
        g_string_append_c(text, ',');
        ggad_append(text, ggad_number_exact_text(scalar).text);
    }
    ggad_file_writer_end_line(&table->file);
}

static void write_output(GgadRun *run, const GgadEvent *event, gpointer data)
{
    ((Table *)data)->event = event;
    GGAD_WRITE_VALUE(ggad_run_records(run), event->value, write_row, data);
}

static void finish(GgadFileWriter *file)
{
    ggad_run_unobserve(file->run, write_output, file);
    g_ptr_array_unref(((Table *)file)->ports);
}

GgadResultWriter *ggad_csv_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics)
{
    Table *table = ggad_file_writer_new(sizeof *table, run, path, finish, diagnostics);
    if (!table)
        return NULL;
    const GgadSymbols *outputs = &ggad_program_type(ggad_run_program(run), GGAD_TOP_NODE)->outputs;
    table->ports = g_ptr_array_new_full(outputs->count, g_free);
    for (guint32 port = 0; port < outputs->count; port++) {
        GString *field = g_string_new(NULL);
        ggad_csv_append(field, outputs->items[port].folded);
        g_ptr_array_add(table->ports, g_string_free(field, FALSE));
    }
    ggad_append(table->file.sink->text, "time,port,value");
    ggad_file_writer_end_line(&table->file);
    ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, write_output, table);
    return &table->file.writer;
}
