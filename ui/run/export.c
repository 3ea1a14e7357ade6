#include "ui/run/export.h"

#include "engine/experiment/sweep-table.h"
#include "engine/model/number.h"
#include "engine/results/file-writer.h"
#include "ui/run/instance.h"
#include "ui/run/playback-private.h"
#include "ui/run/plot/subject.h"

typedef struct {
    GgadResultOpener open;
    char *path;
    GgadCursor cursor;
    GgadMoment end;
    GArray *pokes, *plotted;
    GgadDiagnostics *diagnostics;
    GgadExported exported;
} Export;

typedef struct {
    GgadFileWriter file;
    const GArray *plotted;
    GPtrArray *names; /* as fields, between their commas */
    GgadProbes *probes;
} PlotFile;

static void export_free(gpointer data)
{
    Export *export = data;
    g_free(export->path);
    ggad_run_free(export->cursor.run);
    g_array_unref(export->pokes);
    g_array_unref(export->plotted);
    g_ptr_array_unref(export->diagnostics);
    g_free(export);
}

static void write_sample(GgadRun *run, guint index, GgadTime time, double value, gpointer data)
{
    PlotFile *plots = data;
    const GgadProbe *probe = &g_array_index(plots->plotted, GgadProbe, index);
    const GgadSymbols *states = &ggad_program_type(ggad_run_program(run), probe->node)->states;
    GString *text = plots->file.sink->text;
    ggad_append_seconds(text, time);
    ggad_append(text, g_ptr_array_index(plots->names, index));
    ggad_append(text, probe->kind == GGAD_PROBE_STATE ? ggad_symbol_name(states, (guint32)value)
                                                      : ggad_number_exact_text(value).text);
    ggad_file_writer_end_line(&plots->file);
}

static void note_poke(const GgadPoke *poke, gpointer data)
{
    PlotFile *plots = data;
    ggad_probes_refresh(plots->probes, plots->file.run, poke->node, poke->at.clock);
}

static void finish_plots(GgadFileWriter *file)
{
    PlotFile *plots = (PlotFile *)file;
    ggad_probes_detach(plots->probes, file->run);
    ggad_probes_free(plots->probes);
    g_ptr_array_unref(plots->names);
}

static GgadResultWriter *open_plots(Export *export)
{
    PlotFile *plots =
        ggad_file_writer_new(sizeof *plots, export->cursor.run, export->path, finish_plots, export->diagnostics);
    if (!plots)
        return NULL;
    GgadProgram *program = ggad_run_program(export->cursor.run);
    plots->plotted = export->plotted;
    plots->names = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < export->plotted->len; i++) {
        g_autofree char *name = ggad_probe_path(program, g_array_index(export->plotted, GgadProbe, i));
        GString *field = g_string_new(NULL);
        ggad_csv_append(field, name);
        g_ptr_array_add(plots->names, g_string_free(g_string_append_c(g_string_prepend_c(field, ','), ','), FALSE));
    }
    plots->probes = ggad_probes_new(program, export->plotted, write_sample, plots);
    ggad_probes_attach(plots->probes, export->cursor.run);
    export->cursor.poked = note_poke;
    export->cursor.data = plots;
    ggad_append(plots->file.sink->text, "time,plot,value");
    ggad_file_writer_end_line(&plots->file);
    return &plots->file.writer;
}

static void replay(gpointer data, GgadJob *job)
{
    Export *export = data;
    GgadResultWriter *writer =
        export->open ? export->open(export->cursor.run, export->path, export->diagnostics) : open_plots(export);
    if (writer) {
        GgadSlicer slicer = ggad_slicer_interactive(export->cursor.run);
        ggad_cursor_start(&export->cursor);
        for (bool done = false; !done && !writer->failed && !ggad_job_cancelled(job);) {
            const guint64 before = export->cursor.at.position;
            done = ggad_cursor_approach(&export->cursor, &export->end, ggad_slicer_begin(&slicer));
            ggad_slicer_end(&slicer, export->cursor.at.position - before);
        }
        writer->close(writer, export->diagnostics);
    }
}

static void report(gpointer owner, gpointer data, GgadJob *job)
{
    const Export *export = data;
    if (!ggad_job_cancelled(job))
        export->exported(owner, export->path, export->diagnostics);
}

/* Once each, though a subject may have two plots. */
static GArray *plotted_probes(GgadPlayback *playback)
{
    const GPtrArray *tracks = playback->recording.tracks;
    GArray *probes = g_array_new(FALSE, FALSE, sizeof(GgadProbe));
    for (guint i = 0; i < tracks->len; i++) {
        const GgadPlot *plot = ((const GgadTrack *)g_ptr_array_index(tracks, i))->plot;
        guint first = 0;
        while (!ggad_plot_same_subject(((const GgadTrack *)g_ptr_array_index(tracks, first))->plot, plot))
            first++;
        GgadProbe probe;
        if (first == i && ggad_plot_resolve(plot, playback->session->program, &probe))
            g_array_append_val(probes, probe);
    }
    return probes;
}

GgadJob *ggad_playback_export(GgadPlayback *playback, GgadResultOpener open, const char *path, gpointer owner,
                              GgadExported exported)
{
    static const GgadJobKind kind = {replay, report, export_free};
    const GgadSession *session = playback->session;
    Export *export = g_new(Export, 1);
    *export = (Export){open,
                       g_strdup(path),
                       {.run = ggad_run_copy(session->origin)},
                       session->latest,
                       g_array_copy(session->pokes),
                       plotted_probes(playback),
                       ggad_diagnostics_new(),
                       exported};
    export->cursor.pokes = export->pokes;
    return ggad_job_start(&kind, export, owner);
}
