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

/* Seconds, exactly and without trailing zeros. */
void ggad_append_seconds(GString *text, GgadTime time);
