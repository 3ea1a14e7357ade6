/* Faults that other editors and simulators have shipped. */
#include "tests/run/fixture.h"
#include "ui/document/storage.h"
#include "ui/run/plot/choice.h"

#include <glib/gstdio.h>
#include <string.h>

static const char relay[] = "[Relay]\nin: in\nout: out\nvar: x\nstate: idle hold\ninitial: idle\n"
                            "ext: idle hold any(in) { x = in; }\nint: hold idle out!x\nhold: 1s\n";

/* The links come before the components that they name. */
static const char nested[] = "[top]\nLink: in in@outer\nLink: out@outer out\nin: in\nout: out\ncomponents: outer\n"
                             "[outer]\nLink: in in@inner\nLink: out@inner out\nin: in\nout: out\ncomponents: inner\n"
                             "[inner]\nLink: in in@relay\nLink: out@relay out\nin: in\nout: out\n"
                             "components: relay@GGad\n[relay]\nsource: relay.cdd\n";

static GgadDocument *nested_document(const char *inputs)
{
    return ggad_document_new_for_project(
        load_files("nested.ma", nested, "relay.cdd", relay, "inputs.ev", inputs, NULL));
}

static void run_for_a_while(GgadPlayback *playback)
{
    ggad_playback_set_speed(playback, GGAD_FULL_SPEED);
    ggad_playback_run(playback);
    while (ggad_playback_position(playback) < 1000)
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_RUNNING);
}

static void test_zero_time_loop_is_named(void)
{
    GgadProject *project = loop_project();
    scenario_of(project)->instant_limit = 5000;
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(project);
    GgadPlayback *playback = run_to_end(document);
    g_autofree char *status = ggad_playback_status(playback);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_FAILED);
    g_assert_true(strstr(status, "ping") && strstr(status, "pong"));
    ggad_playback_step_back_instant(playback);
    ggad_playback_step_back_instant(playback);
    settle(playback);
    g_assert_cmpstr(state_of(playback, ""), ==, "calm");
}

/* Neither run would ever end, so the test ends only if Pause is heard. */
static void test_pause_is_heard(void)
{
    GgadProject *projects[] = {counter_project(), loop_project()};
    for (gsize i = 0; i < G_N_ELEMENTS(projects); i++) {
        scenario_of(projects[i])->instant_limit = G_MAXUINT64;
        g_autoptr(GgadDocument) document = ggad_document_new_for_project(projects[i]);
        GgadPlayback *playback = ggad_playback_of(document);
        run_for_a_while(playback);
        ggad_playback_pause(playback);
        settle(playback);
        g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_PAUSED);

        const guint64 paused_at = ggad_playback_position(playback);
        ggad_playback_step(playback);
        settle(playback);
        g_assert_cmpuint(ggad_playback_position(playback), ==, paused_at + 1);
    }
}

static void test_a_long_jump_can_be_paused(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(counter_project());
    GgadPlayback *playback = ggad_playback_of(document);
    ggad_playback_go_to_position(playback, G_MAXUINT64);
    while (ggad_playback_state(playback) != GGAD_PLAYBACK_RUNNING)
        g_main_context_iteration(NULL, TRUE);
    ggad_playback_pause(playback);
    settle(playback);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_PAUSED);
}

static void test_closing_mid_run(void)
{
    GgadDocument *document = ggad_document_new_for_project(counter_project());
    GgadPlayback *playback = ggad_playback_of(document);
    run_for_a_while(playback);
    g_object_add_weak_pointer(G_OBJECT(playback), (gpointer *)&playback);
    g_object_unref(document);
    while (playback)
        g_main_context_iteration(NULL, TRUE);
    g_assert_null(playback);
}

static void move_everything(GgadDocument *document, int offset)
{
    GgadProject *project = ggad_document_begin(document, "Move");
    for (guint i = 0; i < project->definitions->len; i++) {
        const GgadDefinition *definition =
            ggad_project_edit(project, ((const GgadDefinition *)g_ptr_array_index(project->definitions, i))->id);
        GGAD_EACH(GgadElement, element,
                  definition->kind == GGAD_DEFINITION_ATOMIC ? definition->states : definition->components) {
            ggad_element_place(element, (GgadPoint){offset, element->id});
        }
    }
    ggad_document_commit(document);
}

static void test_steps_and_moves_leave_the_trace_alone(void)
{
    GgadProject *project = shop_project();
    scenario_of(project)->until = 15 * GGAD_SECOND;
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(project);
    GgadPlayback *playback = run_to_end(document);
    g_autofree char *uninterrupted = dump_trace(playback, G_MAXUINT);
    const guint64 steps = ggad_playback_position(playback);
    ggad_playback_reset(playback);
    for (guint64 step = 1; step <= steps; step++) {
        ggad_playback_step(playback);
        if (step % 10 == 0) {
            settle(playback);
            g_assert_cmpuint(ggad_playback_position(playback), ==, step);
            move_everything(document, (int)step);
            g_assert_cmpint(ggad_playback_state(playback), !=, GGAD_PLAYBACK_STALE);
        }
    }
    settle(playback);
    assert_text(dump_trace(playback, G_MAXUINT), uninterrupted);
}

static void test_input_at_a_timeout(void)
{
    g_autoptr(GgadDocument) document = nested_document("1 in 5\n2 in 6\n");
    assert_text(dump_track(run_to_end(document), 0), "2=5 3=6");
}

/* An input reaches the depths, its one output arrives once, and no stop time is needed for that. */
static void test_nesting(void)
{
    g_autoptr(GgadDocument) document = nested_document("1 in 5\n");
    GgadPlayback *playback = run_to_end(document);
    assert_text(dump_trace(playback, GGAD_ROWS_AT_TOP | GGAD_ROWS_MESSAGES),
                "1s top input in = 5\n1s relay receives in = 5\n2s relay sends out = 5\n2s top output out = 5\n");
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_ENDED);
}

static void test_coupled_ports_can_be_traced(void)
{
    g_autoptr(GgadDocument) document = nested_document("1 in 5\n");
    GgadPlayback *playback = run_to_end(document);
    const GgadProbe probes[] = {{GGAD_PROBE_INPUT, node_at(playback, "outer.inner")},
                                {GGAD_PROBE_OUTPUT, node_at(playback, "outer")}};
    for (gsize i = 0; i < G_N_ELEMENTS(probes); i++) {
        g_autoptr(GgadPlot) plot = ggad_plot_of_probe(ggad_playback_program(playback), probes[i]);
        ggad_plots_add(document, plot);
    }
    settle(playback);
    assert_text(dump_track(playback, 1), "1=5");
    assert_text(dump_track(playback, 2), "2=5");
}

static void note_refusal(GgadPlayback *playback, const GgadDiagnostics *why, char **text)
{
    *text = ggad_diagnostics_format(why);
}

static void test_backward_links_are_refused(void)
{
    for (int reversed_source = 0; reversed_source < 2; reversed_source++) {
        g_autoptr(GgadDocument) document = nested_document("");
        const GgadId inner = definition_id(document, "inner");
        const GgadDefinition *definition = ggad_project_edit(ggad_document_begin(document, "Link"), inner);
        GgadLink *link = g_ptr_array_index(definition->links, (guint)reversed_source);
        GgadEndpoint *end = reversed_source ? &link->from : &link->to;
        ggad_endpoint_set(end, end->component, reversed_source ? "in" : "out");
        ggad_document_commit(document);

        g_autofree char *refusal = NULL;
        GgadPlayback *playback = ggad_playback_of(document);
        g_signal_connect(playback, "refused", G_CALLBACK(note_refusal), &refusal);
        ggad_playback_run(playback);
        g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_IDLE);
        g_assert_nonnull(strstr(refusal, "relay"));
    }
}

static void test_empty_coupled_model(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new(GGAD_DEFINITION_COUPLED, NULL);
    GgadProject *project = ggad_document_begin(document, "Rename");
    ggad_string_set(&ggad_project_edit(project, project->top)->name, "Nothing");
    ggad_document_commit(document);
    g_autofree char *folder = g_dir_make_tmp("ggad-run-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "empty.ggad", NULL);
    g_assert_true(ggad_document_save(document, path, NULL));
    ggad_document_close(document);
    g_autoptr(GgadDocument) reopened = ggad_document_open(path, NULL, NULL);
    GgadPlayback *playback = run_to_end(reopened);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_ENDED);
    g_assert_cmpstr(ggad_program_name(ggad_playback_program(playback), GGAD_TOP_NODE), ==, "Nothing");
    ggad_document_close(reopened);
    g_remove(path);
    g_rmdir(folder);
}

static void test_negative_delay(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(
        load_files("down.cdd", "[Down]\nvar: n\nstate: s\ninitial: s\nint: s s { n = n + 1; }\ns: 1.5 - n\n", NULL));
    GgadPlayback *playback = run_to_end(document);
    g_assert_nonnull(strstr(ggad_playback_fault(playback, NULL)->message, "negative"));
    g_assert_cmpuint(ggad_playback_fault(playback, NULL)->element, ==,
                     element_id(document, "Down", GGAD_ELEMENT_STATE, "s"));
    ggad_playback_step_back(playback);
    settle(playback);
    g_assert_null(ggad_playback_fault(playback, NULL));
    g_assert_cmpint(ggad_playback_clock(playback), ==, 1500 * GGAD_MILLISECOND);
}

static void test_running_until_the_past(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(counter_project());
    GgadPlayback *playback = ggad_playback_of(document);
    for (GgadTime seconds = 10; seconds > 0; seconds -= 5) {
        ggad_playback_run_until(playback, seconds * GGAD_SECOND);
        settle(playback);
        g_assert_cmpint(ggad_playback_clock(playback), ==, 10 * GGAD_SECOND);
    }
    scenario_of(ggad_document_begin(document, "Stop"))->until = 5 * GGAD_SECOND;
    ggad_document_commit(document);
    ggad_playback_step(playback);
    settle(playback);
    g_assert_cmpint(ggad_playback_clock(playback), ==, 10 * GGAD_SECOND);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_ENDED);
}

void add_pitfall_tests(void)
{
    g_test_add_func("/pitfalls/zero-time-loop-is-named", test_zero_time_loop_is_named);
    g_test_add_func("/pitfalls/pause-is-heard", test_pause_is_heard);
    g_test_add_func("/pitfalls/a-long-jump-can-be-paused", test_a_long_jump_can_be_paused);
    g_test_add_func("/pitfalls/closing-mid-run", test_closing_mid_run);
    g_test_add_func("/pitfalls/steps-and-moves-leave-the-trace-alone", test_steps_and_moves_leave_the_trace_alone);
    g_test_add_func("/pitfalls/input-at-a-timeout", test_input_at_a_timeout);
    g_test_add_func("/pitfalls/nesting", test_nesting);
    g_test_add_func("/pitfalls/coupled-ports-can-be-traced", test_coupled_ports_can_be_traced);
    g_test_add_func("/pitfalls/backward-links-are-refused", test_backward_links_are_refused);
    g_test_add_func("/pitfalls/empty-coupled-model", test_empty_coupled_model);
    g_test_add_func("/pitfalls/negative-delay", test_negative_delay);
    g_test_add_func("/pitfalls/running-until-the-past", test_running_until_the_past);
}
