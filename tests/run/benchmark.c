/* Measures the debugger: benchmark [memory|back|pause|plot|trace|array]... */
#include "engine/formats/load.h"
#include "tests/run/fixture.h"
#include "ui/run/breakpoints.h"
#include "ui/run/plot/chart.h"
#include "ui/run/plot/choice.h"
#include "ui/run/poke.h"
#include "ui/run/trace/query.h"
#include "ui/run/trace/selection.h"
#include "ui/run/trace/sequence.h"
#include "ui/run/typed-value.h"

#include <sys/resource.h>
#include <time.h>

#define TRIES 20
#define MILLION 1000000U

static double milliseconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / 1000;
}

static int compare_doubles(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(const char *what, double *times)
{
    qsort(times, TRIES, sizeof *times, compare_doubles);
    g_print("%s: median %.1f ms, worst %.1f ms of %d\n", what, times[TRIES / 2], times[TRIES - 1], TRIES);
}

static GgadPlayback *go_far(GgadDocument *document, guint64 position)
{
    GgadPlayback *playback = ggad_playback_of(document);
    ggad_playback_go_to_position(playback, position);
    settle(playback);
    g_assert_cmpuint(ggad_playback_position(playback), ==, position);
    return playback;
}

static void plot_also(GgadDocument *document, GgadProbeKind kind, const char *path)
{
    GgadPlayback *playback = go_far(document, 0);
    g_autoptr(GgadPlot) plot =
        ggad_plot_of_probe(ggad_playback_program(playback), (GgadProbe){kind, node_at(playback, path), 0});
    ggad_plots_add(document, plot);
}

static void measure_memory(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(shop_project());
    plot_also(document, GGAD_PROBE_STATE, "hall.desk.server");
    plot_also(document, GGAD_PROBE_LIST, "hall.desk.server");
    /* An earlier run fills the overlay's share. */
    ggad_playback_reset(go_far(document, (guint64)10 * MILLION));
    const gint64 start = g_get_monotonic_time();
    go_far(document, (guint64)100 * MILLION);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    g_print("100 million transitions, traced and plotted: %.1f s, peak memory %ld MB\n",
            milliseconds_since(start) / 1000, usage.ru_maxrss / 1024);
}

static void step_back_in(GgadProject *project, const char *name)
{
    scenario_of(project)->until = GGAD_TIME_INFINITE;
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(project);
    GgadPlayback *playback = go_far(document, MILLION);
    double times[TRIES];
    for (guint i = 0; i < TRIES; i++) {
        go_far(document, MILLION + i * 9973);
        const gint64 start = g_get_monotonic_time();
        ggad_playback_step_back(playback);
        settle(playback);
        times[i] = milliseconds_since(start);
    }
    g_autofree char *what = g_strdup_printf("step back after a million transitions, %s", name);
    report(what, times);
}

static void measure_back(void)
{
    step_back_in(shop_project(), "random queue");
    const char *shared = g_getenv("GGAD_SHARED_DIR");
    g_autofree char *path =
        g_build_filename(shared ? shared : "", "cases", "thesis-load-balancer", "loadbalancer.ma", NULL);
    GgadProject *thesis = ggad_load(path, NULL, NULL);
    if (thesis && !scenario_of(thesis))
        ggad_project_add_scenario(thesis, "none");
    if (thesis)
        step_back_in(thesis, "the thesis's load balancer");
}

static gboolean raise_flag(gpointer flag)
{
    *(bool *)flag = true;
    return G_SOURCE_REMOVE;
}

static void pause_in(GgadProject *project, const char *what)
{
    scenario_of(project)->instant_limit = G_MAXUINT64;
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(project);
    GgadPlayback *playback = ggad_playback_of(document);
    ggad_playback_set_speed(playback, GGAD_FULL_SPEED);
    double times[TRIES];
    for (guint i = 0; i < TRIES; i++) {
        ggad_playback_run(playback);
        /* Counted from when the click is due, so that a busy main loop counts too. */
        bool clicked = false;
        const gint64 due = g_get_monotonic_time() + (gint64)(100 + i) * 1000;
        g_timeout_add(100 + i, raise_flag, &clicked);
        while (!clicked)
            g_main_context_iteration(NULL, TRUE);
        ggad_playback_pause(playback);
        settle(playback);
        times[i] = milliseconds_since(due);
    }
    report(what, times);
}

static void measure_pause(void)
{
    pause_in(shop_project(), "pause at full speed");
    pause_in(loop_project(), "pause in a zero-time loop");
}

static void measure_plot(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(load_files(
        "noise.cdd", "[Noise]\nout: out\nstate: s\ninitial: s\nint: s s out!exponential(1)\ns: 1ms\n", NULL));
    GgadChart chart = {.recording = ggad_playback_recording(go_far(document, (guint64)10 * MILLION)),
                       .palette = ggad_palette(GGAD_THEME_LIGHT),
                       .now = GGAD_NO_TIME,
                       .columns = 1};
    const GgadTrack *track = g_ptr_array_index(chart.recording->tracks, 0);
    g_assert_cmpuint(ggad_series_length(track->series), ==, (gsize)10 * MILLION);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1280, 250);
    double times[TRIES];
    for (int i = 0; i < TRIES; i++) {
        const double end = ggad_chart_extent(&chart).high;
        chart.view = (GgadRange){end - end / (1 << i), end};
        const gint64 start = g_get_monotonic_time();
        cairo_t *cr = cairo_create(surface);
        ggad_chart_measure(&chart, cr);
        ggad_chart_paint_track(cr, &chart, 0, (GgadRect){0, 0, 1280, 250});
        cairo_destroy(cr);
        times[i] = milliseconds_since(start);
    }
    cairo_surface_destroy(surface);
    report("a 1280x250 plot of ten million points, at each zoom", times);
}

static void measure_trace(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(shop_project());
    GgadPlayback *playback = go_far(document, MILLION / 2);
    double times[TRIES];
    for (int i = 0; i < TRIES; i++) {
        const gint64 start = g_get_monotonic_time();
        g_autoptr(GgadTraceQuery) query =
            ggad_trace_query_new(ggad_playback_trace(playback), ggad_playback_program(playback),
                                 ggad_playback_project(playback), G_MAXUINT, GGAD_TOP_NODE, "server busy");
        g_autoptr(GgadRowSelection) rows =
            ggad_row_selection_new(ggad_playback_trace(playback), ggad_trace_query_matches, query);
        while (!ggad_row_selection_update(rows))
            continue;
        times[i] = milliseconds_since(start);
    }
    g_autofree char *what = g_strdup_printf("searching %" G_GUINT64_FORMAT " rows", ggad_playback_trace(playback)->end);
    report(what, times);
}

static double thread_milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* What would hold up the window is the work of its own thread. */
static void measure_array(void)
{
    GgadProject *project = stations_project();
    GgadVariable *n = ggad_definition_find_named(ggad_project_edit(project, project->top), GGAD_ELEMENT_VARIABLE, "n");
    ggad_text_set(&n->value, "10000");
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(project);
    GgadPlayback *playback = ggad_playback_of(document);
    g_auto(GgadRecords) records = {0};
    GgadValue job;
    g_assert_true(ggad_typed_value_parse("(id = 1, size = 1)", &records, &job));
    double opening[TRIES], broadcast[TRIES], breakpoint[TRIES];
    for (int i = 0; i < TRIES; i++) {
        ggad_playback_clear_breakpoints(playback);
        double start = thread_milliseconds();
        g_assert_true(ggad_playback_open(playback, NULL, NULL, NULL));
        settle(playback);
        opening[i] = thread_milliseconds() - start;

        start = thread_milliseconds();
        g_autoptr(GArray) lifelines = ggad_default_lifelines(ggad_playback_program(playback));
        g_autoptr(GgadSequence) sequence =
            ggad_sequence_new(ggad_playback_program(playback), ggad_playback_trace(playback), lifelines);
        ggad_playback_inject(playback, GGAD_TOP_NODE, 0, &records, job);
        ggad_playback_step_instant(playback);
        settle(playback);
        while (!ggad_row_selection_update(ggad_sequence_rows(sequence)))
            continue;
        broadcast[i] = thread_milliseconds() - start;
        g_assert_cmpuint(ggad_playback_position(playback), >=, 10000);

        start = thread_milliseconds();
        ggad_playback_put_breakpoint(playback, &(GgadBreakpoint){.definition = definition_id(document, "Station"),
                                                                 .condition = (char *)"len(line) > 3",
                                                                 .enabled = true});
        settle(playback);
        breakpoint[i] = thread_milliseconds() - start;
    }
    report("opening a run of 10,000 copies, on the window's thread", opening);
    report("a record sent to them all, traced and in the sequence diagram", broadcast);
    report("setting a condition on them all", breakpoint);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*measure)(void);
    } measures[] = {
        {"memory", measure_memory}, {"back", measure_back},   {"pause", measure_pause},
        {"plot", measure_plot},     {"trace", measure_trace}, {"array", measure_array},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(measures); i++)
        if (argc == 1 || g_strv_contains((const char *const *)argv + 1, measures[i].name))
            measures[i].measure();
    return 0;
}
