/* Series, statistics, axes and what gets painted. */
#include "engine/formats/load.h"
#include "tests/run/fixture.h"
#include "ui/document/storage.h"
#include "ui/run/export.h"
#include "ui/run/plot/chart.h"
#include "ui/run/plot/choice.h"
#include "ui/run/plot/traces.h"

#include <float.h>
#include <glib/gstdio.h>
#include <string.h>

static void test_statistics(void)
{
    g_autoptr(GgadSeries) steps = ggad_series_new(GGAD_SERIES_STEPS);
    g_autoptr(GgadSeries) states = ggad_series_new(GGAD_SERIES_STATES);
    g_assert_true(isnan(ggad_series_summary(steps, GGAD_SECOND).mean));
    const GgadSample samples[] = {{0, 1}, {GGAD_SECOND, 3}, {GGAD_SECOND, 0}, {4 * GGAD_SECOND, 2}};
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        ggad_series_add(steps, samples[i].time, samples[i].value);
        ggad_series_add(states, samples[i].time, samples[i].value);
    }
    const GgadSummary summary = ggad_series_summary(steps, 10 * GGAD_SECOND);
    g_assert_cmpuint(summary.count, ==, 4);
    g_assert_cmpfloat(summary.mean, ==, 1.5);
    g_assert_cmpfloat_with_epsilon(summary.weighted_mean, 1.3, 1e-12);
    g_assert_true(summary.minimum == 0 && summary.maximum == 3);
    const GgadTime spent[] = {3, 1, 6, 0, 0};
    for (guint32 state = 0; state < G_N_ELEMENTS(spent); state++)
        g_assert_cmpint(ggad_series_time_in_state(states, state, 10 * GGAD_SECOND), ==, spent[state] * GGAD_SECOND);

    GgadHistogram histogram;
    ggad_series_histogram(steps, 10 * GGAD_SECOND, &histogram);
    ggad_histogram_coarsen(&histogram, 10, 1);
    for (gint64 bin = 0; bin <= 2; bin++)
        g_assert_cmpfloat(ggad_histogram_weight(&histogram, bin), ==, (double)spent[bin]);
}

static void test_histogram_takes_any_value(void)
{
    const double values[] = {0, 1e-300, -1, 3.5, DBL_MAX, -DBL_MAX};
    GgadHistogram histogram = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++) {
        ggad_histogram_add(&histogram, values[i], 1);
        double total = 0;
        for (gint64 bin = histogram.first; bin <= histogram.last; bin++)
            total += ggad_histogram_weight(&histogram, bin);
        g_assert_cmpfloat(total, ==, (double)i + 1);
        g_assert_cmpfloat(ggad_histogram_weight(&histogram, (gint64)floor(values[i] / histogram.width)), >=, 1);
    }
}

static void test_extents(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GgadSeries) series = ggad_series_new(GGAD_SERIES_EVENTS);
    for (int i = 0; i < 70000; i++)
        ggad_series_add(series, i / 2, i % 97 ? g_rand_double_range(random, -1, 1) : NAN);
    for (int round = 0; round < 200; round++) {
        if (round == 150)
            ggad_series_thin(series, 9000);
        const int length = (int)ggad_series_length(series), from = g_rand_int_range(random, 0, length);
        const int to = from + (g_rand_int_range(random, 0, length - from + 1) >> (round % 10));
        GgadExtent expected = {INFINITY, -INFINITY};
        for (const GgadSample *sample = ggad_series_samples(series) + from; sample < ggad_series_samples(series) + to;
             sample++)
            expected = (GgadExtent){fmin(expected.low, sample->value), fmax(expected.high, sample->value)};
        const GgadExtent extent = ggad_series_extent(series, (gsize)from, (gsize)to);
        g_assert_true(extent.low == expected.low && extent.high == expected.high);
    }
    g_assert_cmpuint(ggad_series_length(series), <=, 9000);
    g_assert_cmpuint(ggad_series_summary(series, 0).count, ==, 70000);
}

static bool is_inked(cairo_surface_t *surface, int x, int y)
{
    const guchar *row =
        cairo_image_surface_get_data(surface) + (gsize)y * (gsize)cairo_image_surface_get_stride(surface);
    return row[x] > 0;
}

static void assert_spike_shows(const GgadSeries *series, GgadTime end, int column)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 200, 100);
    GgadPlotAxis x, y;
    ggad_plot_axis_init(&x, GGAD_AXIS_SECONDS, (GgadRange){0, ggad_time_to_seconds(end)}, 200, 50);
    ggad_plot_axis_init(&y, GGAD_AXIS_NUMBERS, (GgadRange){0, 100}, 100, 20);
    const GgadTracePen pen = {cairo_create(surface), {0, 0, 200, 100}, &x, &y, 1, {0, 0, 0, 1}, false, end};
    (ggad_series_kind(series) == GGAD_SERIES_EVENTS ? ggad_paint_stems : ggad_paint_steps)(&pen, series);
    cairo_surface_flush(surface);
    for (int i = 0; i < 200; i++)
        g_assert_cmpint(is_inked(surface, i, 15), ==, i == column);
    cairo_destroy(pen.cr);
    cairo_surface_destroy(surface);
}

static void test_no_spike_is_lost(void)
{
    for (GgadSeriesKind kind = GGAD_SERIES_EVENTS; kind <= GGAD_SERIES_STEPS; kind++) {
        g_autoptr(GgadSeries) series = ggad_series_new(kind);
        for (int i = 0; i < 200000; i++)
            ggad_series_add(series, i * GGAD_MILLISECOND, i == 123456 ? 90 : i % 7);
        assert_spike_shows(series, 200 * GGAD_SECOND, 123);
        ggad_series_thin(series, 8000);
        assert_spike_shows(series, 200 * GGAD_SECOND, 123);
    }
}

/* The value, to the nearest 5, that is painted at 1/8, 3/8, 5/8 and 7/8 of a plot's width. */
static char *painted_values(void (*paint)(const GgadTracePen *, const GgadSeries *), const GgadSeries *series,
                            GgadRange seconds)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 200, 100);
    GgadPlotAxis x, y;
    ggad_plot_axis_init(&x, GGAD_AXIS_SECONDS, seconds, 200, 50);
    ggad_plot_axis_init(&y, GGAD_AXIS_NUMBERS, (GgadRange){0, 100}, 100, 20);
    const GgadTracePen pen = {cairo_create(surface), {0, 0, 200, 100}, &x, &y, 1, {0, 0, 0, 1}, false,
                              200 * GGAD_SECOND};
    paint(&pen, series);
    cairo_surface_flush(surface);
    GString *text = g_string_new(NULL);
    for (int column = 25; column < 200; column += 50) {
        int count = 0, sum = 0;
        for (int row = 0; row < 100; row++) {
            count += is_inked(surface, column, row);
            sum += is_inked(surface, column, row) * row;
        }
        g_string_append_printf(text, count ? "%.0f " : "- ", count ? 5 * round((100 - (double)sum / count) / 5) : 0);
    }
    cairo_destroy(pen.cr);
    cairo_surface_destroy(surface);
    return g_string_free(text, FALSE);
}

static void test_a_port_as_steps_or_a_line(void)
{
    const GgadRange whole = {0, 200}, between_samples = {25, 75};
    g_autoptr(GgadSeries) series = ggad_series_new(GGAD_SERIES_EVENTS);
    ggad_series_add(series, 0, 10);
    ggad_series_add(series, 100 * GGAD_SECOND, 90);
    ggad_series_add(series, 150 * GGAD_SECOND, 50);
    assert_text(painted_values(ggad_paint_stems, series, whole), "- - - - ");
    assert_text(painted_values(ggad_paint_steps, series, whole), "10 10 90 50 ");
    assert_text(painted_values(ggad_paint_line, series, whole), "30 70 70 - ");
    assert_text(painted_values(ggad_paint_steps, series, between_samples), "10 10 10 10 ");
    assert_text(painted_values(ggad_paint_line, series, between_samples), "35 45 55 65 ");
    g_assert_cmpfloat(ggad_series_range(series, between_samples, GGAD_PLOT_LINE).high, ==, 90);
    g_assert_cmpfloat(ggad_series_range(series, between_samples, GGAD_PLOT_STEPS).high, ==, 10);

    /* A burst with more samples than there are columns, a long gap, and a value that is not finite. */
    g_autoptr(GgadSeries) bursty = ggad_series_new(GGAD_SERIES_EVENTS);
    for (int i = 0; i < 1000; i++)
        ggad_series_add(bursty, i * GGAD_MILLISECOND / 10, 10);
    ggad_series_add(bursty, 100 * GGAD_SECOND, 90);
    ggad_series_add(bursty, 150 * GGAD_SECOND, NAN);
    assert_text(painted_values(ggad_paint_line, bursty, whole), "30 70 - - ");
    assert_text(painted_values(ggad_paint_steps, bursty, whole), "10 10 90 - ");
}

static void test_the_thermostat_is_drawn_as_a_line(void)
{
    g_autofree char *path = g_build_filename(g_getenv("GGAD_SOURCE_DIR"), "data/examples/thermostat.ggad", NULL);
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(ggad_load(path, NULL, NULL));
    GgadPlayback *playback = run_to_end(document);
    const GPtrArray *tracks = ggad_playback_recording(playback)->tracks;
    const GgadTrack *temperature = g_ptr_array_index(tracks, 0);
    g_assert_cmpstr(temperature->title, ==, "temperature");
    g_assert_cmpint(temperature->plot->style, ==, GGAD_PLOT_LINE);

    ggad_plots_set_style(document, temperature->plot, GGAD_PLOT_STEPS);
    settle(playback);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_ENDED);
    g_assert_cmpint(((const GgadTrack *)tracks->pdata[0])->plot->style, ==, GGAD_PLOT_STEPS);
    ggad_document_undo(document);
    g_assert_cmpint(((const GgadTrack *)tracks->pdata[0])->plot->style, ==, GGAD_PLOT_LINE);
}

static char *ticks_of(GgadAxisKind kind, double low, double high)
{
    GgadPlotAxis axis;
    ggad_plot_axis_init(&axis, kind, (GgadRange){low, high}, 400, 80);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < axis.count; i++)
        g_string_append_printf(text, "%s ", axis.ticks[i].label);
    return g_string_free(g_string_append(text, axis.unit ? axis.unit : ""), FALSE);
}

static void test_ticks(void)
{
    assert_text(ticks_of(GGAD_AXIS_SECONDS, 0, 30), "0 10 20 30 s");
    assert_text(ticks_of(GGAD_AXIS_SECONDS, 0, 0.02), "0 5 10 15 20 ms");
    assert_text(ticks_of(GGAD_AXIS_SECONDS, 0, 3000), "0 10 20 30 40 50 min");
    assert_text(ticks_of(GGAD_AXIS_SECONDS, 0, 86400), "0 5 10 15 20 h");
    assert_text(ticks_of(GGAD_AXIS_SECONDS, 86400, 86400.0021),
                "86400.0000 86400.0005 86400.0010 86400.0015 86400.0020 s");
    assert_text(ticks_of(GGAD_AXIS_NUMBERS, -0.35, 0.35), "-0.2 0.0 0.2 ");
    assert_text(ticks_of(GGAD_AXIS_WHOLE, -0.2, 1.2), "0 1 ");
    assert_text(ticks_of(GGAD_AXIS_NUMBERS, -DBL_MAX, DBL_MAX), "-1e+308 0 1e+308 ");
    assert_text(ticks_of(GGAD_AXIS_NUMBERS, 4, 4), "3.0 3.5 4.0 4.5 5.0 ");
}

static void test_every_kind_is_exported_and_saved(void)
{
    GgadProject *project = shop_project();
    scenario_of(project)->until = 20 * GGAD_SECOND;
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(project);
    GgadPlayback *playback = run_to_end(document);
    for (int i = 0; i < 8; i++) {
        const GgadProbeKind kinds[] = {GGAD_PROBE_STATE, GGAD_PROBE_VARIABLE, GGAD_PROBE_LIST, GGAD_PROBE_INPUT};
        const GgadProbe probe = {kinds[i / 2], node_at(playback, "hall.desk.server")};
        g_autoptr(GgadPlot) plot = ggad_plot_of_probe(ggad_playback_program(playback), probe);
        plot->histogram = i % 2;
        ggad_plots_add(document, plot);
    }
    settle(playback);
    GgadChart chart = {.recording = ggad_playback_recording(run_to_end(document)), .compare = true};
    g_assert_cmpuint(chart.recording->tracks->len, ==, 10);
    g_assert_cmpuint(ggad_document_project(document)->plots->len, ==, 10);
    chart.view = ggad_chart_extent(&chart);

    g_autofree char *folder = g_dir_make_tmp("ggad-run-XXXXXX", NULL);
    const char *const formats[][2] = {{"plots.svg", "<?xml"}, {"plots.pdf", "%PDF"}, {"plots.png", "\x89PNG"}};
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autofree char *path = g_build_filename(folder, formats[i][0], NULL);
        g_autofree char *contents = NULL;
        gsize length;
        g_assert_true(ggad_chart_save(&chart, path, NULL) && g_file_get_contents(path, &contents, &length, NULL));
        g_assert_true(g_str_has_prefix(contents, formats[i][1]));
        g_assert_cmpuint(length, >, 10000);
        g_remove(path);
    }
    g_autofree char *saved = g_build_filename(folder, "plots.ggad", NULL);
    g_assert_true(ggad_document_save(document, saved, NULL));
    ggad_document_close(document);
    g_autoptr(GgadProject) reopened = ggad_load(saved, NULL, NULL);
    g_assert_false(ggad_change_between(ggad_document_project(document), reopened) & GGAD_CHANGE_PLOTS);
    g_remove(saved);
    g_rmdir(folder);
}

static void exported(gpointer owner, const char *path, GgadDiagnostics *diagnostics)
{
    g_assert_cmpuint(diagnostics->len, ==, 0);
}

static void test_names_stay_text_in_the_table(void)
{
    GgadProject *project = shop_project();
    scenario_of(project)->until = 0;
    const GgadDefinition *top = ggad_project_edit(project, project->top);
    GgadElement *source = (GgadElement *)ggad_definition_find_named(top, GGAD_ELEMENT_COMPONENT, "source");
    ggad_string_set(&source->name, "=1+\"1\"");
    GgadPlot *plot = ggad_plot_new(GGAD_PLOT_STATE);
    g_array_append_val(plot->path, source->id);
    g_ptr_array_add(project->plots, plot);
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(project);

    g_autofree char *folder = g_dir_make_tmp("ggad-run-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "plots.csv", NULL);
    GgadJob *job = NULL;
    g_set_weak_pointer(&job, ggad_playback_export(run_to_end(document), NULL, path, document, exported));
    while (job)
        g_main_context_iteration(NULL, TRUE);
    g_autofree char *table = NULL;
    g_assert_true(g_file_get_contents(path, &table, NULL, NULL));
    g_assert_true(g_str_has_prefix(table, "time,plot,value\n0,\"'=1+\"\"1\"\".state\","));
    g_remove(path);
    g_rmdir(folder);
}

void add_plot_tests(void)
{
    g_test_add_func("/plots/statistics", test_statistics);
    g_test_add_func("/plots/histogram-takes-any-value", test_histogram_takes_any_value);
    g_test_add_func("/plots/extents", test_extents);
    g_test_add_func("/plots/no-spike-is-lost", test_no_spike_is_lost);
    g_test_add_func("/plots/names-stay-text-in-the-table", test_names_stay_text_in_the_table);
    g_test_add_func("/plots/a-port-as-steps-or-a-line", test_a_port_as_steps_or_a_line);
    g_test_add_func("/plots/the-thermostat-is-drawn-as-a-line", test_the_thermostat_is_drawn_as_a_line);
    g_test_add_func("/plots/ticks", test_ticks);
    g_test_add_func("/plots/every-kind-is-exported-and-saved", test_every_kind_is_exported_and_saved);
}
