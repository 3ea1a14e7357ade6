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
} Job;

typedef struct {
    GgadFileWriter file;
    const GArray *plotted;
    GPtrArray *names; /* as fields, between their commas */
    GgadProbes *probes;
} PlotFile;

static void job_free(gpointer data)
{
    Job *job = data;
    g_free(job->path);
    ggad_run_free(job->cursor.run);
    g_array_unref(job->pokes);
    g_array_unref(job->plotted);
    g_ptr_array_unref(job->diagnostics);
    g_free(job);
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

static GgadResultWriter *open_plots(Job *job)
{
    PlotFile *plots = ggad_file_writer_new(sizeof *plots, job->cursor.run, job->path, finish_plots, job->diagnostics);
    if (!plots)
        return NULL;
    GgadProgram *program = ggad_run_program(job->cursor.run);
    plots->plotted = job->plotted;
    plots->names = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < job->plotted->len; i++) {
        g_autofree char *name = ggad_probe_path(program, g_array_index(job->plotted, GgadProbe, i));
        GString *field = g_string_new(NULL);
        ggad_csv_append(field, name);
        g_ptr_array_add(plots->names, g_string_free(g_string_append_c(g_string_prepend_c(field, ','), ','), FALSE));
    }
    plots->probes = ggad_probes_new(program, job->plotted, write_sample, plots);
    ggad_probes_attach(plots->probes, job->cursor.run);
    job->cursor.poked = note_poke;
    job->cursor.data = plots;
    ggad_append(plots->file.sink->text, "time,plot,value");
    ggad_file_writer_end_line(&plots->file);
    return &plots->file.writer;
}

static void replay(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    GgadResultWriter *writer = job->open ? job->open(job->cursor.run, job->path, job->diagnostics) : open_plots(job);
    if (writer) {
        GgadSlicer slicer = ggad_slicer_interactive(job->cursor.run);
        ggad_cursor_start(&job->cursor);
        for (bool done = false; !done && !writer->failed && !g_cancellable_is_cancelled(cancellable);) {
            const guint64 before = job->cursor.at.position;
            done = ggad_cursor_approach(&job->cursor, &job->end, ggad_slicer_begin(&slicer));
            ggad_slicer_end(&slicer, job->cursor.at.position - before);
        }
        writer->close(writer, job->diagnostics);
    }
    g_task_return_boolean(task, TRUE);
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

void ggad_playback_export_async(GgadPlayback *playback, GgadResultOpener open, const char *path,
                                GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
    const GgadSession *session = playback->session;
    Job *job = g_new(Job, 1);
    *job = (Job){open,
                 g_strdup(path),
                 {.run = ggad_run_copy(session->origin)},
                 session->latest,
                 g_array_copy(session->pokes),
                 plotted_probes(playback),
                 ggad_diagnostics_new()};
    job->cursor.pokes = job->pokes;
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, replay);
}

void ggad_playback_export_finish(GAsyncResult *result, GgadDiagnostics *diagnostics)
{
    const Job *job = g_task_get_task_data(G_TASK(result));
    ggad_diagnostics_merge(diagnostics, job->diagnostics);
}
