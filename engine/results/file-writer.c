#include "engine/results/file-writer.h"

#include "engine/model/messages.h"
#include "engine/model/names.h"

static void flush(GgadResultWriter *writer)
{
    writer->failed = !ggad_sink_flush(((GgadFileWriter *)writer)->sink);
}

static bool close_file(GgadResultWriter *writer, GgadDiagnostics *diagnostics)
{
    g_autofree GgadFileWriter *file = (GgadFileWriter *)writer;
    file->finish(file);
    return ggad_sink_close(file->sink, diagnostics);
}

gpointer ggad_file_writer_new(gsize size, GgadRun *run, const char *path, void (*finish)(GgadFileWriter *writer),
                              GgadDiagnostics *diagnostics)
{
    GgadSink *sink = ggad_sink_open(path, diagnostics);
    if (!sink)
        return NULL;
    GgadFileWriter *file = g_malloc0(size);
    *file = (GgadFileWriter){{flush, close_file}, run, sink, finish};
    return file;
}

void ggad_append_word(GString *text, GgadValue word)
{
    g_autofree char *spelling = ggad_scalar_text(word);
    ggad_append(text, spelling);
}

char *ggad_result_name(const GgadProgram *program, GgadNode node, char *(*spell)(const char *name))
{
    const char *name = ggad_program_name(program, node);
    guint32 copy = 0;
    g_autofree char *array = ggad_program_copy_count(program, node) > 0 ? ggad_name_split_copy(name, &copy) : NULL;
    g_autofree char *word = spell(array ? array : name);
    return array ? ggad_name_of_copy(word, copy) : g_steal_pointer(&word);
}

void ggad_append_seconds(GString *text, GgadTime time)
{
    char digits[32], *first = digits + sizeof digits;
    *--first = '\0';
    bool fraction = false;
    for (GgadTime unit = 1; unit < GGAD_SECOND; unit *= 10, time /= 10) {
        fraction = fraction || time % 10 != 0;
        if (fraction)
            *--first = (char)('0' + time % 10);
    }
    if (fraction)
        *--first = '.';
    do
        *--first = (char)('0' + time % 10);
    while ((time /= 10) > 0);
    ggad_append(text, first);
}
