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
/* The top model's outputs under the header "time,port,value", in seconds and with values that read back exactly. */
GgadResultWriter *ggad_csv_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics);
/* Every state, variable and port, as waveforms for GTKWave. */
GgadResultWriter *ggad_vcd_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics);
/* CD++'s classic log of the messages between its processors. */
GgadResultWriter *ggad_log_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics);
