/* Breakpoints, pokes, faults, edits during a run, pacing and marks. */
#include "engine/formats/load.h"
#include "engine/formats/rename.h"
#include "tests/run/fixture.h"
#include "ui/document/edit/group.h"
#include "ui/document/storage.h"
#include "ui/run/breakpoints.h"
#include "ui/run/instance.h"
#include "ui/run/live.h"
#include "ui/run/pacer.h"
#include "ui/run/plot/choice.h"
#include "ui/run/poke.h"

#include <glib/gstdio.h>

/* A value from 1 up opens the gate for two seconds, and comes out when it shuts. 0 is a fault. */
static GgadDocument *gate_document(const char *inputs)
{
    return ggad_document_new_for_project(load_files(
        "gates.ma",
        "[top]\ncomponents: box other@GGad\nin: a b\nout: out\nLink: a in@box\nLink: b in@other\nLink: out@box out\n"
        "[box]\ncomponents: gate@GGad\nin: in\nout: out\nLink: in in@gate\nLink: out@gate out\n"
        "[gate]\nsource: gate.cdd\n[other]\nsource: gate.cdd\n",
        "gate.cdd",
        "[Gate]\nin: in\nout: out\nvar: held\nstate: shut open\ninitial: shut\n"
        "ext: shut open in > 0 { held = in; }\next: shut shut in < 0\nint: open shut out!held\nopen: 2s\n",
        "inputs.ev", inputs, NULL));
}

static GgadId first_id(GgadDocument *document, const char *definition, GgadElementKind kind, guint index)
{
    const GgadDefinition *found = ggad_project_definition_named(ggad_document_project(document), definition);
    return ((const GgadElement *)g_ptr_array_index(ggad_definition_elements(found, kind), index))->id;
}

static void note_stop(GgadPlayback *playback, GgadNode node, GgadId definition, GgadId element, GString *stops)
{
    g_string_append_printf(stops, "%s@%s ", ggad_program_name(ggad_playback_program(playback), node),
                           ggad_time_short_text(ggad_playback_clock(playback)).text);
}

/* Where a run to the end stops on the way. */
static char *stops_of(GgadDocument *document)
{
    GgadPlayback *playback = ggad_playback_of(document);
    GString *stops = g_string_new(NULL);
    const gulong handler = g_signal_connect(playback, "halted", G_CALLBACK(note_stop), stops);
    ggad_playback_reset(playback);
    while (ggad_playback_state(run_to_end(document)) == GGAD_PLAYBACK_PAUSED)
        g_assert_cmpuint(stops->len, <, 200);
    g_signal_handler_disconnect(playback, handler);
    return g_string_free(stops, FALSE);
}

static char *stops_with(GgadDocument *document, GgadBreakpoint breakpoint)
{
    ggad_playback_clear_breakpoints(ggad_playback_of(document));
    ggad_playback_put_breakpoint(ggad_playback_of(document), &breakpoint);
    return stops_of(document);
}

static void test_breakpoints(void)
{
    g_autoptr(GgadDocument) document = gate_document("1 a 5\n4 b 6\n7 a -1\n8 a 5\n");
    const GgadId gate = definition_id(document, "Gate"), box = definition_id(document, "box");
    const GgadId top = ggad_document_project(document)->top;
    const GgadId open = element_id(document, "Gate", GGAD_ELEMENT_STATE, "open");
    const GgadId other = element_id(document, "top", GGAD_ELEMENT_COMPONENT, "other");
    g_autoptr(GArray) path = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(GgadId)), &other, 1);
    g_autofree char *six = g_strdup("held == 6");
    g_autofree char *five = g_strdup("held == 5");
    const struct {
        GgadBreakpoint breakpoint;
        const char *stops;
    } cases[] = {
        {{0, gate, open, NULL, NULL, true}, "gate@1s other@4s gate@8s "},
        {{0, gate, open, NULL, NULL, false}, ""},
        {{0, gate, open, NULL, path, true}, "other@4s "},
        {{0, gate, open, six, NULL, true}, "other@4s "},
        {{0, gate, GGAD_NO_ID, five, NULL, true}, "gate@1s "},
        {{0, gate, first_id(document, "Gate", GGAD_ELEMENT_TRANSITION, 1), NULL, NULL, true}, "gate@7s "},
        {{0, gate, element_id(document, "Gate", GGAD_ELEMENT_PORT, "out"), NULL, NULL, true},
         "gate@3s other@6s gate@10s "},
        {{0, gate, element_id(document, "Gate", GGAD_ELEMENT_VARIABLE, "held"), NULL, NULL, true}, "gate@1s other@4s "},
        {{0, box, element_id(document, "box", GGAD_ELEMENT_PORT, "in"), NULL, NULL, true}, "box@1s box@7s box@8s "},
        {{0, box, first_id(document, "box", GGAD_ELEMENT_LINK, 1), NULL, NULL, true}, "box@3s box@10s "},
        {{0, top, element_id(document, "top", GGAD_ELEMENT_PORT, "b"), NULL, NULL, true}, "top@4s "},
        {{0, top, other, NULL, NULL, true}, "top@4s top@6s "},
        /* Only a file that was edited by hand can hold these. */
        {{0, top, GGAD_NO_ID, five, NULL, true}, ""},
        {{0, top, open, NULL, NULL, true}, ""},
        {{0, gate, open, NULL, NULL, true, six}, ""},
        {{0, open, open, NULL, path, true}, ""},
        {{0, box, first_id(document, "box", GGAD_ELEMENT_LINK, 1), NULL, path, true}, ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_text(stops_with(document, cases[i].breakpoint), cases[i].stops);
        g_autoptr(GgadDocument) reopened = saved_and_reopened(document);
        assert_text(stops_of(reopened), cases[i].stops);
    }
}

static void refuse_message(GgadPlayback *playback, const char *text)
{
    g_assert_cmpstr(text, ==, NULL);
}

static void test_breakpoints_follow_a_rename_and_undo(void)
{
    g_autoptr(GgadDocument) document = gate_document("1 a 5\n4 b 6\n");
    const GgadId gate = definition_id(document, "Gate"),
                 held = element_id(document, "Gate", GGAD_ELEMENT_VARIABLE, "held");
    g_signal_connect(ggad_playback_of(document), "message", G_CALLBACK(refuse_message), NULL);
    g_autofree char *six = g_strdup("held == 6");
    assert_text(stops_with(document, (GgadBreakpoint){0, gate, GGAD_NO_ID, six, NULL, true}), "other@4s ");
    ggad_rename(ggad_document_begin(document, "Rename"), gate, held, "kept");
    ggad_document_commit(document);
    assert_text(stops_of(document), "other@4s ");
    ggad_document_undo(document);
    assert_text(stops_of(document), "other@4s ");
    ggad_project_remove_definition(ggad_document_begin(document, "Delete"), gate);
    ggad_document_commit(document);
    g_assert_cmpuint(ggad_document_project(document)->breakpoints->len, ==, 0);
    ggad_document_undo(document);
    assert_text(stops_of(document), "other@4s ");
    ggad_document_undo(document);
    assert_text(stops_of(document), "");
}

static void test_changing_a_breakpoint_leaves_the_run_alone(void)
{
    g_autoptr(GgadDocument) document = gate_document("1 a 5\n4 b 6\n8 a 5\n");
    GgadPlayback *playback = ggad_playback_of(document);
    const GgadId gate = definition_id(document, "Gate"),
                 open = element_id(document, "Gate", GGAD_ELEMENT_STATE, "open");
    ggad_playback_run_until(playback, 3 * GGAD_SECOND);
    settle(playback);
    const GgadProgram *program = ggad_playback_program(playback);
    const guint edition = ggad_playback_recording(playback)->edition;

    ggad_playback_toggle_breakpoint(playback, gate, open);
    settle(playback);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_PAUSED);
    g_assert_cmpint(ggad_playback_clock(playback), ==, 3 * GGAD_SECOND);
    g_assert_cmpint(ggad_playback_clock(run_to_end(document)), ==, 4 * GGAD_SECOND);

    /* Removed while the run is stale, which it then stops being. */
    ggad_rename(ggad_document_begin(document, "Rename"), gate, open, "ajar");
    ggad_document_commit(document);
    ggad_playback_toggle_breakpoint(playback, gate, open);
    ggad_rename(ggad_document_begin(document, "Rename"), gate, open, "open");
    ggad_document_commit(document);
    g_assert_cmpint(ggad_playback_state(run_to_end(document)), ==, GGAD_PLAYBACK_ENDED);
    g_assert_true(ggad_playback_program(playback) == program);
    g_assert_cmpuint(ggad_playback_recording(playback)->edition, ==, edition);
}

static void test_breakpoint_in_a_known_future(void)
{
    g_autoptr(GgadDocument) document = gate_document("1 a 5\n");
    GgadPlayback *playback = run_to_end(document);
    ggad_playback_toggle_breakpoint(playback, definition_id(document, "Gate"),
                                    element_id(document, "Gate", GGAD_ELEMENT_STATE, "open"));
    ggad_playback_go_to_position(playback, 0);
    ggad_playback_go_to_time(playback, 2 * GGAD_SECOND);
    settle(playback);
    g_assert_cmpint(ggad_playback_clock(playback), ==, 2 * GGAD_SECOND);
    ggad_playback_go_to_position(playback, 0);
    ggad_playback_set_speed(playback, 1000);
    ggad_playback_run(playback);
    settle(playback);
    g_assert_cmpint(ggad_playback_clock(playback), ==, GGAD_SECOND);
    assert_text(ggad_playback_status(playback), "Stopped at a breakpoint: box.gate enters open.");
}

static void test_pokes(void)
{
    g_autoptr(GgadDocument) document = gate_document("1 a 5\n9 a 6\n");
    GgadPlayback *playback = run_to_end(document);
    assert_text(dump_track(playback, 0), "3=5 11=6");
    ggad_playback_go_to_time(playback, 4 * GGAD_SECOND);
    ggad_playback_inject(playback, GGAD_TOP_NODE, 0, NULL, 7);
    settle(playback);
    g_assert_cmpstr(state_of(playback, "box.gate"), ==, "open");
    g_assert_false(ggad_playback_has_future(playback));
    assert_text(dump_track(playback, 0), "3=5");

    ggad_playback_set_variable(playback, node_at(playback, "box.gate"), 0, NULL, 8);
    run_to_end(document);
    assert_text(dump_track(playback, 0), "3=5 6=8 11=6");
    ggad_playback_go_to_position(playback, 0);
    ggad_playback_go_to_time(playback, 5 * GGAD_SECOND);
    settle(playback);
    g_assert_cmpfloat(ggad_run_variable(ggad_playback_shown(playback), node_at(playback, "box.gate"), 0), ==, 8);

    guint others;
    g_assert_cmpuint(ggad_playback_count_injected(playback, &others), ==, 1);
    g_assert_cmpuint(others, ==, 1);
    const GgadId saved = ggad_playback_save_injected(playback, "played");
    g_assert_true(ggad_playback_is_live(playback));
    ggad_document_begin(document, "Choose")->scenario = saved;
    ggad_document_commit(document);
    assert_text(dump_track(run_to_end(document), 0), "3=5 6=7 11=6");
}

static const GgadMark *find_mark(const GgadMarks *marks, GgadMarkKind kind, GgadId element)
{
    for (guint i = 0; i < marks->len; i++)
        if (g_array_index(marks, GgadMark, i).kind == kind && g_array_index(marks, GgadMark, i).on.element == element)
            return &g_array_index(marks, GgadMark, i);
    return NULL;
}

static GgadMarks *marks_of(GgadPlayback *playback, const char *path)
{
    g_autoptr(GgadView) view = ggad_view_new(ggad_playback_document(playback));
    GgadMarks *marks = ggad_marks_new();
    ggad_playback_reveal(playback, view, node_at(playback, path), GGAD_NO_ID);
    ggad_playback_add_marks(playback, view, marks);
    return marks;
}

static void test_fault(void)
{
    g_autoptr(GgadDocument) document = gate_document("1 a 5\n4 a 0\n");
    g_autoptr(GString) stops = g_string_new(NULL);
    g_signal_connect(ggad_playback_of(document), "halted", G_CALLBACK(note_stop), stops);
    GgadPlayback *playback = run_to_end(document);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_FAILED);
    g_assert_cmpstr(stops->str, ==, "gate@4s ");
    g_assert_false(ggad_playback_can_poke(playback));
    g_autoptr(GgadMarks) marks = marks_of(playback, "box.gate");
    g_assert_nonnull(find_mark(marks, GGAD_MARK_ERROR, ggad_playback_fault(playback, NULL)->element));
    g_assert_cmpfloat(
        find_mark(marks, GGAD_MARK_VERDICT, first_id(document, "Gate", GGAD_ELEMENT_TRANSITION, 0))->amount, ==, 0);

    ggad_playback_step_back(playback);
    settle(playback);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_PAUSED);
    g_assert_cmpint(ggad_playback_clock(playback), ==, 3 * GGAD_SECOND);
    ggad_playback_step_back(playback);
    settle(playback);
    g_assert_cmpstr(state_of(playback, "box.gate"), ==, "open");
    g_assert_cmpint(ggad_playback_state(run_to_end(document)), ==, GGAD_PLAYBACK_FAILED);
}

static void test_marks(void)
{
    g_autoptr(GgadDocument) document = gate_document("1 a 5\n");
    GgadPlayback *playback = ggad_playback_of(document);
    g_object_set(playback, "animate", FALSE, NULL);
    ggad_playback_step(playback);
    settle(playback);
    g_autoptr(GgadMarks) box = marks_of(playback, "box");
    const GgadMark *message = find_mark(box, GGAD_MARK_MESSAGE, first_id(document, "box", GGAD_ELEMENT_LINK, 0));
    g_assert_cmpstr(message->text, ==, "5");
    g_assert_cmpfloat(message->amount, ==, 0.5);
    g_assert_cmpstr(find_mark(box, GGAD_MARK_CAPTION, first_id(document, "box", GGAD_ELEMENT_COMPONENT, 0))->text, ==,
                    "open");

    ggad_playback_go_to_time(playback, 2500 * GGAD_MILLISECOND);
    settle(playback);
    g_autoptr(GgadMarks) gate = marks_of(playback, "box.gate");
    g_autoptr(GgadMarks) other = marks_of(playback, "other");
    const GgadId open = element_id(document, "Gate", GGAD_ELEMENT_STATE, "open");
    const GgadId taken = first_id(document, "Gate", GGAD_ELEMENT_TRANSITION, 0);
    g_assert_cmpfloat(find_mark(gate, GGAD_MARK_CURRENT, open)->amount, ==, 0.25);
    g_assert_null(find_mark(other, GGAD_MARK_CURRENT, open));
    g_assert_nonnull(find_mark(gate, GGAD_MARK_FLASH, taken));
    g_assert_cmpfloat(find_mark(gate, GGAD_MARK_VERDICT, taken)->amount, ==, 1);
    g_assert_cmpfloat(
        find_mark(gate, GGAD_MARK_VERDICT, first_id(document, "Gate", GGAD_ELEMENT_TRANSITION, 1))->amount, ==, 0);
    g_assert_cmpstr(find_mark(gate, GGAD_MARK_VALUE, first_id(document, "Gate", GGAD_ELEMENT_VARIABLE, 0))->text, ==,
                    "5");
}

static void test_edits_make_a_run_stale(void)
{
    g_autoptr(GgadDocument) document = gate_document("1 a 5\n");
    GgadPlayback *playback = run_to_end(document);
    const GgadId gate = definition_id(document, "Gate"),
                 open = element_id(document, "Gate", GGAD_ELEMENT_STATE, "open");
    GgadState *state = ggad_definition_find(ggad_project_edit(ggad_document_begin(document, "Edit"), gate), open);
    ggad_text_set(&state->time, "4s");
    ggad_document_commit(document);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_STALE);
    assert_text(dump_track(playback, 0), "3=5");
    ggad_document_undo(document);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_ENDED);
    ggad_document_redo(document);
    assert_text(dump_track(run_to_end(document), 0), "5=5");
    const GgadTrack *track = g_ptr_array_index(ggad_playback_recording(playback)->tracks, 0);
    g_assert_cmpint(ggad_series_samples(track->previous)->time, ==, 3 * GGAD_SECOND);

    ggad_rows_append(scenario_of(ggad_document_begin(document, "Add"))->inputs, 0, "b", 1);
    ggad_document_commit(document);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_STALE);
}

static void test_opening_with_settings(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(counter_project());
    GgadPlayback *playback = ggad_playback_of(document);
    g_autoptr(GgadScenario) scenario = ggad_scenario_new(GGAD_NO_ID, "row");
    scenario->until = 2 * GGAD_SECOND;
    g_assert_false(ggad_playback_open(playback, scenario, (const char *[]){"nothing=1", NULL}, NULL));
    g_assert_true(ggad_playback_open(playback, scenario, (const char *[]){"n=10", NULL}, "Run 3"));
    for (int i = 0; i < 2; i++)
        assert_text(dump_track(run_to_end(document), 0), "1=11 2=12");
    assert_text(ggad_playback_status(playback), "Run 3 — Reached the stop time, 2s.");
}

/* The gate is made the top, which leaves the model that holds two of them unused. */
static void test_running_alone(void)
{
    g_autoptr(GgadDocument) document = gate_document("1 a 5\n2 in 7\n");
    const GgadId gates = ggad_document_project(document)->top, gate = definition_id(document, "Gate");
    ggad_document_begin(document, "Top")->top = gate;
    ggad_document_commit(document);
    g_autoptr(GgadView) view = ggad_view_new(document);
    GgadPlayback *playback = ggad_playback_of(document);
    g_signal_connect_swapped(view, "navigated", G_CALLBACK(ggad_playback_follow), playback);
    g_signal_connect_swapped(view, "selection-changed", G_CALLBACK(ggad_playback_follow), playback);
    ggad_view_show_definition(view, gates);
    assert_text(dump_track(run_to_end(document), 0), "3=5");
    g_assert_true(ggad_playback_is_alone(playback));
    g_assert_cmpuint(ggad_playback_node(playback, view), ==, GGAD_TOP_NODE);

    const GgadId other = element_id(document, "top", GGAD_ELEMENT_COMPONENT, "other");
    ggad_view_select_one(view, other);
    ggad_view_enter(view, other);
    g_assert_cmpuint(ggad_playback_node(playback, view), ==, node_at(playback, "other"));
    ggad_playback_reveal(playback, view, node_at(playback, "box.gate"), GGAD_NO_ID);
    g_assert_cmpuint(ggad_playback_node(playback, view), ==, node_at(playback, "box.gate"));
    g_autoptr(GgadPlot) plot = ggad_plot_of_element(view, element_id(document, "Gate", GGAD_ELEMENT_VARIABLE, "held"));
    ggad_plots_add(document, plot);
    assert_text(dump_track(run_to_end(document), 1), "0=0 1=5");
    g_assert_cmpstr(ggad_document_undo_name(document), ==, "Top");

    ggad_playback_inject(playback, GGAD_TOP_NODE, 0, NULL, 9);
    settle(playback);
    g_assert_cmpuint(ggad_playback_count_injected(playback, NULL), ==, 0);
    ggad_document_undo(document);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_STALE);
    ggad_document_redo(document);
    g_assert_true(ggad_playback_is_live(playback));

    g_array_remove_index(scenario_of(ggad_document_begin(document, "Remove"))->inputs, 0);
    ggad_document_commit(document);
    g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_STALE);
    ggad_playback_reset(playback);
    ggad_view_show_definition(view, gate);
    assert_text(dump_track(run_to_end(document), 0), "4=7");
    g_assert_false(ggad_playback_is_alone(playback));
}

/* Paces `count` transitions, `burst` of them at each multiple of `period`. Returns the seconds on the wall, and counts
 * those that had a frame of their own. */
static double pace(GgadPacer pacer, guint64 count, guint64 burst, GgadTime period, guint64 *seen)
{
    const double frame = 1.0 / 60;
    GgadTime clock = 0;
    guint frames = 0;
    *seen = 0;
    ggad_pacer_start(&pacer, 0);
    for (guint64 done = 0; done < count; frames++) {
        const GgadStride stride = ggad_pacer_tick(&pacer, frame, clock, (GgadTime)(done / burst + 1) * period);
        guint64 taken = 0;
        for (; taken < stride.budget && (GgadTime)(done / burst + 1) * period <= stride.until; taken++)
            clock = (GgadTime)(done++ / burst + 1) * period;
        clock = taken < stride.budget ? stride.until : clock;
        *seen += taken == 1;
    }
    return frames * frame;
}

static void test_pacing(void)
{
    guint64 seen;
    g_assert_cmpfloat_with_epsilon(pace((GgadPacer){1}, 10, 1, GGAD_SECOND, &seen), 10, 0.1);
    g_assert_cmpfloat_with_epsilon(pace((GgadPacer){0.25}, 3, 1, GGAD_SECOND, &seen), 12, 0.1);
    /* Steps that take no time are shown one by one, and the run keeps up all the same. */
    g_assert_cmpfloat_with_epsilon(pace((GgadPacer){1}, 200, 10, 3 * GGAD_SECOND, &seen), 61, 1);
    g_assert_cmpuint(seen, ==, 200);
    g_assert_cmpfloat_with_epsilon(pace((GgadPacer){1}, 100000, 1, GGAD_MILLISECOND, &seen), 101.5, 1.5);
    g_assert_cmpfloat(pace((GgadPacer){1, true}, 5, 1, 3600 * GGAD_SECOND, &seen), <, 8);
}

void add_playback_tests(void)
{
    g_test_add_func("/playback/breakpoints", test_breakpoints);
    g_test_add_func("/playback/breakpoints-follow-a-rename-and-undo", test_breakpoints_follow_a_rename_and_undo);
    g_test_add_func("/playback/changing-a-breakpoint-leaves-the-run-alone",
                    test_changing_a_breakpoint_leaves_the_run_alone);
    g_test_add_func("/playback/breakpoint-in-a-known-future", test_breakpoint_in_a_known_future);
    g_test_add_func("/playback/pokes", test_pokes);
    g_test_add_func("/playback/fault", test_fault);
    g_test_add_func("/playback/marks", test_marks);
    g_test_add_func("/playback/edits-make-a-run-stale", test_edits_make_a_run_stale);
    g_test_add_func("/playback/opening-with-settings", test_opening_with_settings);
    g_test_add_func("/playback/running-alone", test_running_alone);
    g_test_add_func("/playback/pacing", test_pacing);
}
