/* What every kind of result file has in common: it observes a run from before its start, and is closed afterwards. */
#pragma once

#include "engine/results/sink.h"
#include "engine/sim/run.h"

typedef struct GgadResultWriter GgadResultWriter;

/* The first member of each kind's own struct. */
struct GgadResultWriter {
    /* Passes on what is buffered, for whoever is watching the file. May be NULL. */
    void (*flush)(GgadResultWriter *writer);
    /* Ends the file, stops observing and frees the writer. Reports, and returns false, if any write failed. */
    bool (*close)(GgadResultWriter *writer, GgadDiagnostics *diagnostics);
    bool failed; /* a write has failed, so the run is not worth going on with */
};

/* NULL if the file cannot be made. "-" is the standard output. */
typedef GgadResultWriter *(*GgadResultOpener)(GgadRun *run, const char *path, GgadDiagnostics *diagnostics);

/* The top model's outputs: "00:00:02:000 order 1.00000". */
GgadResultWriter *ggad_out_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics);
/* Makes the folder, and in it PATH.translog for each GADscript instance. */
GgadResultWriter *ggad_translog_open(GgadRun *run, const char *folder, GgadDiagnostics *diagnostics);
