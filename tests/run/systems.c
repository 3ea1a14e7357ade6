/* Debugging and plotting models that have words, records and arrays. */
#include "tests/run/fixture.h"
#include "ui/run/breakpoints.h"
#include "ui/run/copies.h"
#include "ui/run/export.h"
#include "ui/run/instance.h"
#include "ui/run/plot/choice.h"
#include "ui/run/poke.h"
#include "ui/run/trace/query.h"
#include "ui/run/trace/sequence.h"
#include "ui/run/trace/wording.h"
#include "ui/run/typed-value.h"

#include <glib/gstdio.h>
#include <string.h>

static GgadDocument *stations_until(int seconds)
{
    GgadProject *project = stations_project();
    scenario_of(project)->until = seconds * GGAD_SECOND;
    return ggad_document_new_for_project(project);
}

static void set_size(GgadDocument *document, const char *size)
{
    GgadProject *project = ggad_document_begin(document, "Resize");
    GgadVariable *n = ggad_definition_find_named(ggad_project_edit(project, project->top), GGAD_ELEMENT_VARIABLE, "n");
    ggad_text_set(&n->value, size);
    ggad_document_commit(document);
}

static char *rows_found(GgadPlayback *playback, const char *search)
{
    const GgadTrace *trace = ggad_playback_trace(playback);
    const GgadProgram *program = ggad_playback_program(playback);
    g_autoptr(GgadTraceQuery) query =
        ggad_trace_query_new(trace, program, ggad_playback_project(playback), G_MAXUINT, GGAD_TOP_NODE, search);
    GString *text = g_string_new(NULL);
    for (guint64 serial = trace->first; serial < trace->end; serial++) {
        const GgadTraceRow *row = ggad_trace_at(trace, serial);
        if (!ggad_trace_query_matches(row, query))
            continue;
        g_autofree char *details = ggad_row_details(trace, row, program, ggad_playback_project(playback));
        g_string_append_printf(text, "%s; ", details);
    }
    return g_string_free(text, FALSE);
}

static void test_trace(void)
{
    g_autoptr(GgadDocument) document = stations_until(3);
    GgadPlayback *playback = run_to_end(document);
    assert_text(rows_found(playback, "sends blue"), "job[1] = (colour = blue, id = 1, size = 2); ");
    assert_text(rows_found(playback, "job[2]"), "job[2] = (colour = red, id = 2, size = 1); ");
    assert_text(rows_found(playback, "output \"KEEN\""), "mood = keen; ");
    assert_text(rows_found(playback, "output done.by 0"), "done = (by = 0, colour = red, id = 0, size = 1); ");
    assert_text(rows_found(playback, "output done.by 7"), "");
    assert_text(rows_found(playback, "s[1] external"), "working → starting (from any state); ");
}

/* Each row takes 32 bytes and each record 3,216, so the records decide how many rows fit. */
static void test_records_count_towards_the_limit(void)
{
    g_autoptr(GString) model = g_string_new("[Big]\nout: out\nvar: n\nstate: s\ninitial: s\ns: 1\nint: s s out!(a = n");
    for (int i = 1; i < 200; i++)
        g_string_append_printf(model, ", f%d = 0", i);
    g_string_append(model, ") { n += 1; }\n");
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(load_files("big.cdd", model->str, NULL));
    GgadPlayback *playback = ggad_playback_of(document);
    const GgadTrace *trace = ggad_playback_trace(playback);
    static const guint64 positions[] = {16000, 5};
    for (gsize i = 0; i < G_N_ELEMENTS(positions); i++) {
        ggad_playback_go_to_position(playback, positions[i]);
        settle(playback);
        g_assert_cmpuint(ggad_trace_size(trace), <, (gsize)92 << 20);
        g_assert_cmpuint(trace->first > 0, ==, i == 0);
        for (guint64 serial = trace->first; serial < trace->end; serial++) {
            const GgadTraceRow *row = ggad_trace_at(trace, serial);
            GgadValue a = 0;
            if (ggad_row_has_record(row) &&
                ggad_record_field(ggad_trace_records(trace, row), row->value, ggad_name_quark("a", -1), &a))
                g_assert_cmpfloat(a + 1, ==, ggad_time_to_seconds(row->time));
        }
    }
}

/* NULL if it is refused. */
static char *typed(const char *text)
{
    g_auto(GgadRecords) records = {0};
    GgadValue value;
    return ggad_typed_value_parse(text, &records, &value) ? ggad_value_text(&records, value, GGAD_VALUE_AS_SOURCE)
                                                          : NULL;
}

static void test_pokes(void)
{
    assert_text(typed("-2.5"), "-2.5");
    assert_text(typed(" Green"), "\"green\"");
    assert_text(typed("(b=go, a = (c = \"x\", d = infinite))"), "(a = (c = \"x\", d = infinite), b = \"go\")");
    static const char *const wrong[] = {"", "1o", "two words", "(a = 1", "(a = )", "a = 1", "\"x"};
    for (gsize i = 0; i < G_N_ELEMENTS(wrong); i++)
        assert_text(typed(wrong[i]), NULL);

    g_autoptr(GgadDocument) document = stations_until(3);
    GgadPlayback *playback = ggad_playback_of(document);
    ggad_playback_go_to_time(playback, GGAD_SECOND);
    settle(playback);
    assert_text(ggad_playback_likely_input(playback, node_at(playback, "s[0]"), 0),
                "(colour = \"red\", id = 0, size = 1)");
    GgadRecords records = {0};
    GgadValue value;
    g_assert_true(ggad_typed_value_parse("(size = 0, id = 1234567, tag = rush)", &records, &value));
    const GgadNode second = node_at(playback, "s[1]");
    const guint32 id = ggad_symbols_find(&ggad_program_type(ggad_playback_program(playback), second)->variables, "id");
    const GgadType *station = ggad_program_type(ggad_playback_program(playback), second);
    for (guint32 i = 0; i < station->variables.count; i++)
        g_assert_cmpint(ggad_symbol_is_drawn(ggad_document_project(document), station, &station->variables.items[i]),
                        ==, i == id);
    ggad_playback_set_variable(playback, second, id, NULL, ggad_word("me", -1));
    ggad_playback_inject(playback, GGAD_TOP_NODE, 0, &records, value);
    ggad_records_clear(&records);
    settle(playback);
    assert_text(rows_found(run_to_end(document), "output me rush"),
                "done = (by = me, id = 1234567, size = 0, tag = rush); ");

    const GgadId saved = ggad_playback_save_injected(playback, "Rush");
    ggad_document_begin(document, "Use")->scenario = saved;
    ggad_document_commit(document);
    assert_text(rows_found(run_to_end(document), "output 2s rush"),
                "done = (by = 1, id = 1234567, size = 0, tag = rush); ");
    /* A word in the scenario is a NaN, and must still equal itself. */
    scenario_of(ggad_document_begin(document, "Stop"))->until += GGAD_SECOND;
    ggad_document_commit(document);
    g_assert_true(ggad_playback_is_live(playback));
}

static const GgadTrack *track_at(GgadPlayback *playback, guint index)
{
    return g_ptr_array_index(ggad_playback_recording(playback)->tracks, index);
}

static void plot_variable(GgadDocument *document, const char *path, const char *name)
{
    const GgadProgram *program = ggad_playback_program(ggad_playback_of(document));
    const GgadNode node = ggad_program_find_path(program, path);
    g_autoptr(GgadPlot) plot =
        ggad_plot_of_probe(program, (GgadProbe){GGAD_PROBE_VARIABLE, node,
                                                ggad_symbols_find(&ggad_program_type(program, node)->variables, name)});
    ggad_plots_add(document, plot);
    settle(ggad_playback_of(document));
}

static void exported(gpointer owner, const char *path, GgadDiagnostics *diagnostics)
{
    g_assert_cmpuint(diagnostics->len, ==, 0);
}

static char *plotted_table(GgadPlayback *playback)
{
    g_autofree char *folder = g_dir_make_tmp("ggad-run-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "plots.csv", NULL);
    GgadJob *job = NULL;
    g_set_weak_pointer(&job, ggad_playback_export(playback, NULL, path, playback, exported));
    while (job)
        g_main_context_iteration(NULL, TRUE);
    char *table = NULL;
    g_assert_true(g_file_get_contents(path, &table, NULL, NULL));
    g_remove(path);
    g_rmdir(folder);
    return table;
}

static void test_plots_of_fields_and_words(void)
{
    g_autoptr(GgadDocument) document = stations_until(4);
    GgadPlayback *playback = run_to_end(document);
    g_assert_cmpstr(track_at(playback, 0)->title, ==, "done.by");
    g_assert_cmpuint(track_at(playback, 0)->fields->len, ==, 4);
    assert_text(g_strjoinv(" ", track_at(playback, 1)->states), "calm keen");
    assert_text(dump_track(playback, 1), "1=0 2=1 3=0 4=1");

    g_autoptr(GgadPlot) done = ggad_plot_copy(track_at(playback, 0)->plot);
    ggad_plots_set_field(document, done, "colour");
    plot_variable(document, "source", "last");
    plot_variable(document, "source", "feeling");
    assert_text(g_strjoinv(" ", track_at(playback, 0)->states), "red");
    assert_text(dump_track(playback, 2), "1=0 4=1");
    assert_text(g_strjoinv(" ", track_at(playback, 3)->states), "0 calm");
    assert_text(
        plotted_table(playback),
        "time,plot,value\n0,source.feeling,0\n1,mood,calm\n1,source.last.half,0\n1,source.feeling,calm\n2,mood,keen\n"
        "3,mood,calm\n3,done.colour,red\n4,mood,keen\n4,source.last.half,1\n");
}

static void test_many_numbers_after_a_word(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(load_files(
        "m.cdd",
        "[M]\nout: out\nvar: n\nstate: s\ninitial: s\ns: 1\nint: s s out!if(n == 0, \"none\", n * 10) { n += 1; }\n",
        NULL));
    GgadPlayback *playback = ggad_playback_of(document);
    ggad_playback_go_to_position(playback, 3);
    settle(playback);
    assert_text(g_strjoinv(" ", track_at(playback, 0)->states), "none 10 20");
    ggad_playback_go_to_position(playback, 7);
    settle(playback);
    g_assert_null(track_at(playback, 0)->states);
    const GgadSummary summary = ggad_series_summary(track_at(playback, 0)->series, 0);
    g_assert_cmpuint(summary.count, ==, 7);
    g_assert_cmpfloat(summary.mean, ==, 35);
}

static void test_a_plot_outlasts_its_copy(void)
{
    g_autoptr(GgadDocument) document = stations_until(2);
    set_size(document, "50");
    GgadPlayback *playback = run_to_end(document);
    plot_variable(document, "s[40]", "id");
    set_size(document, "3");
    g_assert_cmpuint(ggad_playback_recording(run_to_end(document))->tracks->len, ==, 2);
    set_size(document, "41");
    assert_text(dump_track(run_to_end(document), 2), "0=40");

    g_autoptr(GgadPlot) done = ggad_plot_copy(track_at(playback, 0)->plot);
    ggad_plots_set_field(document, done, "size");
    g_autoptr(GgadDocument) reopened = saved_and_reopened(document);
    g_assert_cmpstr(track_at(run_to_end(reopened), 2)->title, ==, "s[40].id");
    g_assert_cmpstr(track_at(ggad_playback_of(reopened), 0)->title, ==, "done.size");
}

/* "TIME INSTANCE; " for each stop. `only` is nullable. */
static char *stops(GgadDocument *document, const char *definition, GgadId element, const char *condition,
                   const char *only)
{
    GgadPlayback *playback = ggad_playback_of(document);
    ggad_playback_clear_breakpoints(playback);
    ggad_playback_open(playback, NULL, NULL, NULL);
    g_autoptr(GArray) path = only ? ggad_instance_path(ggad_playback_program(playback), node_at(playback, only)) : NULL;
    ggad_playback_put_breakpoint(playback, &(GgadBreakpoint){.definition = definition_id(document, definition),
                                                             .element = element,
                                                             .condition = (char *)condition,
                                                             .path = path,
                                                             .enabled = true});
    GString *text = g_string_new(NULL);
    while (ggad_playback_state(run_to_end(document)) == GGAD_PLAYBACK_PAUSED) {
        const GgadTrace *trace = ggad_playback_trace(playback);
        g_string_append_printf(
            text, "%s %s; ", ggad_time_short_text(ggad_playback_clock(playback)).text,
            ggad_program_name(ggad_playback_program(playback), ggad_trace_at(trace, trace->shown - 1)->node));
    }
    return g_string_free(text, FALSE);
}

static void test_breakpoints(void)
{
    g_autoptr(GgadDocument) document = stations_until(5);
    const GgadProject *project = ggad_document_project(document);
    const GgadDefinition *station = ggad_project_definition_named(project, "Station");
    const GgadId mark = ggad_definition_any_state(station)->element.id,
                 accepts = ((const GgadElement *)station->transitions->pdata[0])->id;
    const GgadId link = ((const GgadElement *)ggad_project_definition(project, project->top)->links->pdata[0])->id;
    const GgadId last = element_id(document, "Source", GGAD_ELEMENT_VARIABLE, "last");
    const GgadId feeling = element_id(document, "Source", GGAD_ELEMENT_VARIABLE, "feeling");
    const GgadId array = element_id(document, "top", GGAD_ELEMENT_COMPONENT, "s");
    scenario_of(ggad_document_begin(document, "Stop"))->until += GGAD_SECOND / 2;
    ggad_document_commit(document);
    assert_text(stops(document, "Station", mark, NULL, NULL), "1s s[0]; 2s s[1]; 3s s[2]; 4s s[0]; 5s s[1]; ");
    assert_text(stops(document, "Station", accepts, NULL, "s[1]"), "2s s[1]; 5s s[1]; ");
    assert_text(stops(document, "Station", mark, "job.colour == \"blue\" and service(job) > 4", NULL), "2s s[1]; ");
    assert_text(stops(document, "Source", last, NULL, NULL), "1s source; 4s source; ");
    assert_text(stops(document, "Source", feeling, NULL, NULL), "1s source; ");
    g_autofree char *on_link = stops(document, "top", link, NULL, NULL),
                    *on_array = stops(document, "top", array, NULL, NULL);
    g_assert_cmpuint(strlen(on_link), >=, 5 * strlen("1s s[0]; "));
    g_assert_nonnull(strstr(on_array, "3s s[2]; "));
}

static char *titles_of(const GgadProgram *program, GArray *taken)
{
    g_autoptr(GArray) nodes = taken;
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < nodes->len; i++) {
        g_autofree char *title = ggad_lifeline_title(program, g_array_index(nodes, GgadNode, i));
        g_string_append_printf(text, "%s; ", title);
    }
    return g_string_free(text, FALSE);
}

static void test_ten_thousand_copies(void)
{
    g_autoptr(GgadDocument) document = stations_until(7);
    set_size(document, "10000");
    GgadPlayback *playback = run_to_end(document);
    const GgadProgram *program = ggad_playback_program(playback);
    const GgadNode chosen = node_at(playback, "s[77]");
    g_autoptr(GArray) wanted = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof chosen), &chosen, 1);
    assert_text(titles_of(program, ggad_instances_to_list(program, 2, "s[9999] 10000", wanted, NULL)),
                "top; source; s[0]; s[1]; s[77]; s[9999]; ");
    g_assert_cmpuint(ggad_same_place_in_copy(program, chosen, chosen, 5), ==, node_at(playback, "s[5]"));

    g_autoptr(GArray) lifelines = ggad_default_lifelines(program);
    assert_text(titles_of(program, g_array_ref(lifelines)), "source; s[0]; s[1]; s[2]; Rest of s; ");
    g_array_append_vals(lifelines, &(GgadNode){GGAD_OUTSIDE}, 1);
    g_autoptr(GgadSequence) sequence = ggad_sequence_new(program, ggad_playback_trace(playback), lifelines);
    while (!ggad_row_selection_update(ggad_sequence_rows(sequence)))
        continue;
    g_autoptr(GString) text = g_string_new(NULL);
    const GgadTraceRow *row;
    for (guint i = 0; (row = ggad_row_selection_row(ggad_sequence_rows(sequence), i)); i++) {
        const GArray *arrows = ggad_sequence_arrows(sequence, row);
        for (guint j = 0;
             j < arrows->len && (row->kind == GGAD_ROW_TOP_INPUT || ggad_row_address(row) != GGAD_NO_INDEX); j++)
            g_string_append_printf(text, j ? "%u" : " %u", g_array_index(arrows, GgadArrow, j).to);
    }
    g_assert_cmpstr(text->str, ==, " 1 2 3 1 2 3 1234 1234 1234 1");
}

static void test_running_a_copy_alone(void)
{
    g_autoptr(GgadDocument) document = stations_until(20);
    g_autoptr(GgadView) view = ggad_view_new(document);
    GgadPlayback *playback = ggad_playback_of(document);
    ggad_view_enter_copy(view, element_id(document, "top", GGAD_ELEMENT_COMPONENT, "s"), 2);
    ggad_playback_follow(playback, view);
    g_assert_true(ggad_playback_open_alone(playback, definition_id(document, "Station")));
    /* Each job takes pace * size + i, which is 2.5, 3 and 2. */
    assert_text(dump_track(run_to_end(document), 0), "9=2 12=2 14=2");
    g_assert_cmpuint(ggad_playback_node(playback, view), ==, GGAD_TOP_NODE);
    set_size(document, "4");
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_STALE);

    g_autoptr(GgadDocument) nested = ggad_document_new_for_project(load_files(
        "m.ma", "[top]\ncomponents: row[2]\n[row]\nvar: n\nn: { 3 + i }\ncomponents: c[n]@GGad\n[c]\nsource: c.cdd\n",
        "c.cdd", "state: s\ninitial: s\n", NULL));
    g_autoptr(GgadView) inner = ggad_view_new(nested);
    ggad_view_enter_copy(inner, element_id(nested, "top", GGAD_ELEMENT_COMPONENT, "row"), 1);
    ggad_playback_follow(ggad_playback_of(nested), inner);
    g_assert_true(ggad_playback_open_alone(ggad_playback_of(nested), ggad_view_definition_id(inner)));
    g_assert_cmpuint(ggad_program_node_count(ggad_playback_program(ggad_playback_of(nested))), ==, 1 + 4);
}

void add_system_tests(void)
{
    g_test_add_func("/systems/trace", test_trace);
    g_test_add_func("/systems/records-count-towards-the-limit", test_records_count_towards_the_limit);
    g_test_add_func("/systems/pokes", test_pokes);
    g_test_add_func("/systems/plots-of-fields-and-words", test_plots_of_fields_and_words);
    g_test_add_func("/systems/many-numbers-after-a-word", test_many_numbers_after_a_word);
    g_test_add_func("/systems/breakpoints", test_breakpoints);
    g_test_add_func("/systems/ten-thousand-copies", test_ten_thousand_copies);
    g_test_add_func("/systems/running-a-copy-alone", test_running_a_copy_alone);
    g_test_add_func("/systems/a-plot-outlasts-its-copy", test_a_plot_outlasts_its_copy);
}
