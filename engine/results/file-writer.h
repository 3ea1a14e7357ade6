/* The common part of the writers that fill one file from one observer. */
#pragma once

#include "engine/results/writer.h"

typedef struct GgadFileWriter GgadFileWriter;

/* The first member of such a writer's own struct. */
struct GgadFileWriter {
    GgadResultWriter writer;
    GgadRun *run;
    GgadSink *sink;
    /* Writes what is left, stops observing, and frees what the struct holds. */
    void (*finish)(GgadFileWriter *writer);
};

/* A struct of `size` bytes, zero apart from this first member; NULL if the file cannot be made. */
gpointer ggad_file_writer_new(gsize size, GgadRun *run, const char *path, void (*finish)(GgadFileWriter *writer),
                              GgadDiagnostics *diagnostics);

static inline void ggad_file_writer_end_line(GgadFileWriter *file)
{
    file->writer.failed = !ggad_sink_end_line(file->sink);
}

/* ggad_value_flatten for a visitor that is declared with GGAD_INLINE_VISITOR, so that a number costs no more than it
 * would in a writer of numbers alone. */
#define GGAD_WRITE_VALUE(records, value, visit, data) \
    (G_UNLIKELY(ggad_is_record(value)) ? ggad_value_flatten(records, value, visit, data) : visit("", value, data))
#define GGAD_INLINE_VISITOR static inline __attribute__((always_inline)) void

static inline void ggad_append_field(GString *text, const char *field)
{
    if (*field)
        ggad_append(text, field);
}

/* A word as files hold it: bare, unless it would read as a number. */
void ggad_append_word(GString *text, GgadValue word);
/* An instance's name for the files that blanks divide, where a copy keeps its brackets: "s[3]". `spell` makes the rest
 * fit, as ggad_result_word does. Free with g_free. */
char *ggad_result_name(const GgadProgram *program, GgadNode node, char *(*spell)(const char *name));

/* Seconds, exactly and without trailing zeros. */
void ggad_append_seconds(GString *text, GgadTime time);
