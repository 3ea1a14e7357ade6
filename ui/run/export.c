#include "ui/run/export.h"

#include "engine/experiment/sweep-table.h"
#include "engine/model/messages.h"
#include "engine/results/file-writer.h"
#include "ui/run/instance.h"
#include "ui/run/playback-private.h"
#include "ui/run/plot/subject.h"

typedef struct {
    GgadProbe probe;
    GgadFieldPicker picker;
    char *name; /* as a field of the file, between its commas */
} Plotted;

typedef struct {
    GgadResultOpener open;
    char *path;
    GgadCursor cursor;
    GgadMoment end;
    GArray *pokes, *plotted;
    GPtrArray *poked_records;
    GgadDiagnostics *diagnostics;
    GgadExported exported;
} Export;

typedef struct {
    GgadFileWriter file;
    GArray *plotted;
    GgadProbes *probes;
} PlotFile;

static void export_free(gpointer data)
{
    Export *export = data;
    g_free(export->path);
    ggad_run_free(export->cursor.run);
    g_array_unref(export->pokes);
    g_ptr_array_unref(export->poked_records);
    g_array_unref(export->plotted);
    g_ptr_array_unref(export->diagnostics);
    g_free(export);
}

static void write_sample(GgadRun *run, guint index, GgadTime time, GgadValue value, gpointer data)
{
    PlotFile *plots = data;
    Plotted *plotted = &g_array_index(plots->plotted, Plotted, index);
    if (!ggad_field_pick(&plotted->picker, ggad_run_records(run), &value))
        return;
    const GgadSymbols *states = &ggad_program_type(ggad_run_program(run), plotted->probe.node)->states;
    g_autofree char *shown = plotted->probe.kind == GGAD_PROBE_STATE
                                 ? g_strdup(ggad_symbol_name(states, (guint32)value))
                             : ggad_is_word(value) ? g_strdup(ggad_word_text(value))
                                                   : ggad_scalar_text(value);
    GString *text = plots->file.sink->text;
    ggad_append_seconds(text, time);
    ggad_append(text, plotted->name);
    ggad_append(text, shown);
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
}

static GgadResultWriter *open_plots(Export *export)
{
    PlotFile *plots =
        ggad_file_writer_new(sizeof *plots, export->cursor.run, export->path, finish_plots, export->diagnostics);
    if (!plots)
        return NULL;
    GgadProgram *program = ggad_run_program(export->cursor.run);
    plots->plotted = export->plotted;
    g_autoptr(GArray) probes = g_array_new(FALSE, FALSE, sizeof(GgadProbe));
    for (guint i = 0; i < export->plotted->len; i++)
        g_array_append_val(probes, g_array_index(export->plotted, Plotted, i).probe);
    plots->probes = ggad_probes_new(program, probes, write_sample, plots);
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
    ggad_cursor_foresee_pokes(&export->cursor);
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

static void plotted_clear(gpointer plotted)
{
    g_free(((Plotted *)plotted)->name);
}

static gboolean shows_the_same(gconstpointer first, gconstpointer second)
{
    const GgadTrack *a = first, *b = second;
    return ggad_plot_same_source(a->plot, b->plot) && g_strcmp0(a->field, b->field) == 0;
}

/* Once each, though a subject may have two plots. */
static GArray *plotted_subjects(GgadPlayback *playback)
{
    GPtrArray *tracks = playback->recording.tracks;
    const GgadProgram *program = playback->session->program;
    GArray *subjects = g_array_new(FALSE, FALSE, sizeof(Plotted));
    g_array_set_clear_func(subjects, plotted_clear);
    for (guint i = 0, first = 0; i < tracks->len; i++) {
        const GgadTrack *track = g_ptr_array_index(tracks, i);
        Plotted plotted = {.picker = ggad_field_picker(track->field, track->picker.held)};
        g_ptr_array_find_with_equal_func(tracks, track, shows_the_same, &first);
        if (first != i || !ggad_plot_resolve(track->plot, program, &plotted.probe))
            continue;
        g_autofree char *path = ggad_probe_path(program, plotted.probe);
        g_autofree char *name = g_strjoin(".", path, track->field, NULL);
        GString *quoted = g_string_new(NULL);
        ggad_csv_append(quoted, name);
        plotted.name = g_string_free(g_string_append_c(g_string_prepend_c(quoted, ','), ','), FALSE);
        g_array_append_val(subjects, plotted);
    }
    return subjects;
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
                       plotted_subjects(playback),
                       g_ptr_array_ref(session->poked_records),
                       ggad_diagnostics_new(),
                       exported};
    export->cursor.pokes = export->pokes;
    return ggad_job_start(&kind, export, owner);
}
