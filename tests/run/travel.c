/* Seeded properties: however a run gets somewhere, it is as a straight run would have been. */
#include "tests/run/fixture.h"
#include "ui/run/trace/wording.h"
#include "ui/run/typed-value.h"
#include "ui/run/worker/history.h"

#include <string.h>

#define STOP (40 * GGAD_SECOND)

/* Later seeds have words, records, an array and lines of waiting inputs. */
#define FIRST_WITH_RECORDS 100U

static GgadProject *project_for(guint32 seed)
{
    GgadProject *project = seed >= FIRST_WITH_RECORDS ? stations_project() : shop_project();
    GgadScenario *scenario = scenario_of(project);
    scenario->mode = seed % 2 ? GGAD_MODE_CLASSIC : GGAD_MODE_PARALLEL;
    scenario->seeded = seed % 3 != 0;
    scenario->seed = seed;
    scenario->until = STOP;
    return project;
}

static GgadRun *origin_of(const GgadProject *project)
{
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    return ggad_run_new_for_scenario(program, scenario_of(project), NULL, NULL);
}

static GgadTime random_time(GRand *random)
{
    return g_rand_int_range(random, 0, 160) * (GGAD_SECOND / 4);
}

static void assert_as_straight(const GgadRun *origin, const GgadRun *run, guint64 position)
{
    g_autoptr(GgadRun) straight = ggad_run_copy(origin);
    ggad_run_advance(straight, GGAD_TIME_INFINITE, position);
    g_autofree char *expected = dump_run(straight);
    assert_text(dump_run(run), expected);
}

static void steer_at_random(GgadPlayback *playback, GRand *random)
{
    void (*const moves[])(GgadPlayback *) = {ggad_playback_step,         ggad_playback_step,
                                             ggad_playback_step_instant, ggad_playback_step_back,
                                             ggad_playback_go_to_latest, ggad_playback_step_back_instant,
                                             ggad_playback_pause,        ggad_playback_run};
    const gsize choice = (gsize)g_rand_int_range(random, 0, G_N_ELEMENTS(moves) + 3);
    if (choice < G_N_ELEMENTS(moves))
        moves[choice](playback);
    else if (choice == G_N_ELEMENTS(moves))
        ggad_playback_go_to_position(playback, (guint64)g_rand_int_range(random, 0, 150));
    else if (choice == G_N_ELEMENTS(moves) + 1)
        ggad_playback_go_to_time(playback, random_time(random));
    else
        ggad_playback_run_until(playback, random_time(random));
}

static void test_any_mix_of_commands(void)
{
    for (guint32 seed = 0; seed < FIRST_WITH_RECORDS + 2; seed = seed == 5 ? FIRST_WITH_RECORDS : seed + 1) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GgadDocument) document = ggad_document_new_for_project(project_for(seed));
        g_autoptr(GgadRun) origin = origin_of(ggad_document_project(document));
        GgadPlayback *playback = run_to_end(document);
        g_autofree char *trace = dump_trace(playback, G_MAXUINT);
        g_autofree char *state = dump_run(ggad_playback_shown(playback));
        g_autofree char *plot = dump_track(playback, 0);
        ggad_playback_reset(playback);

        ggad_playback_step(playback);
        for (int round = 0; round < 25; round++) {
            /* Some commands come before the last has been answered. */
            for (int i = g_rand_int_range(random, 1, 4); i > 0; i--)
                steer_at_random(playback, random);
            settle(playback);
            assert_as_straight(origin, ggad_playback_shown(playback), ggad_playback_position(playback));
            g_autofree char *so_far = dump_trace(playback, G_MAXUINT);
            g_assert_true(g_str_has_prefix(trace, so_far));
        }
        ggad_playback_run_until(playback, STOP);
        settle(playback);
        g_assert_cmpint(ggad_playback_state(playback), ==, GGAD_PLAYBACK_ENDED);
        assert_text(dump_trace(playback, G_MAXUINT), trace);
        assert_text(dump_run(ggad_playback_shown(playback)), state);
        assert_text(dump_track(playback, 0), plot);
    }
}

/* Takes a snapshot wherever it can, so that short histories have many. */
static void travel(GgadRunHistory *history, GgadMoveKind kind, GgadTime until, guint64 count)
{
    ggad_run_history_begin(history, (GgadMove){kind, until, count});
    while (history->move.kind != GGAD_MOVE_NONE) {
        history->slicer.budget = 1 + history->cursor.at.position % 7;
        history->work_since_snapshot = G_MAXINT32;
        ggad_run_history_work(history);
    }
}

static void collect_rows(GgadTracer *tracer, GgadTrace *trace)
{
    GgadTraceUpdate update = ggad_tracer_take(tracer);
    ggad_trace_apply(trace, &update);
    ggad_trace_update_clear(&update);
}

static void note_poke(const GgadPoke *poke, gpointer tracer)
{
    ggad_tracer_note_poke(tracer, poke);
}

static void assert_as_replayed(const GgadRun *origin, GgadRunHistory *history, GgadTrace *trace)
{
    GgadTracer tracer = {0};
    g_autoptr(GgadRun) run = ggad_run_copy(origin);
    GgadCursor cursor = {.run = run, .pokes = history->pokes, .poked = note_poke, .data = &tracer};
    ggad_tracer_attach(&tracer, run);
    ggad_cursor_start(&cursor);
    g_assert_true(ggad_cursor_approach(&cursor, &history->cursor.at, G_MAXUINT64));
    g_autofree char *expected = dump_run(run);
    assert_text(dump_run(history->cursor.run), expected);

    collect_rows(&history->tracer, trace);
    g_assert_cmpuint(history->tracer.serial, ==, tracer.serial);
    g_assert_cmpuint(trace->first, ==, 0);
    g_assert_cmpuint(trace->end, >=, tracer.serial);
    for (gsize i = 0; i < tracer.update.count; i++) {
        const GgadTraceRow *row = ggad_trace_at(trace, i), *replayed = &tracer.update.rows[i];
        g_assert_true(memcmp(row, replayed, ggad_row_has_record(row) ? offsetof(GgadTraceRow, value) : sizeof *row) ==
                      0);
        if (ggad_row_has_record(row)) {
            g_autofree char *record = ggad_value_shown(&tracer.update.records, replayed->value);
            assert_text(ggad_row_value_text(trace, row), record);
        }
    }
    ggad_tracer_clear(&tracer);
}

static GgadPoke random_poke(const GgadProgram *program, GRand *random)
{
    static const char *const paths[] = {"", "", "hall", "hall.desk.server", "source"};
    const int choice = g_rand_int_range(random, 0, G_N_ELEMENTS(paths));
    return (GgadPoke){.is_input = choice < 4,
                      .node = ggad_program_find_path(program, paths[choice]),
                      .index = choice == 0 ? (guint32)g_rand_int_range(random, 0, 3) : 0,
                      .value = g_rand_int_range(random, 200, 300)};
}

static GgadPoke random_record_poke(const GgadProgram *program, GgadRecords *records, GRand *random)
{
    static const char *const paths[] = {"", "s[1]", "s[2]"};
    const int choice = g_rand_int_range(random, 0, G_N_ELEMENTS(paths) + 1);
    g_autofree char *text =
        g_strdup_printf("(id = %d, size = 0.5, tag = (by = hand))", g_rand_int_range(random, 200, 300));
    GgadPoke poke = {.is_input = choice > 0,
                     .node = ggad_program_find_path(program, paths[choice ? choice - 1 : 1]),
                     .records = records};
    if (!poke.is_input)
        poke.index = ggad_symbols_find(&ggad_program_type(program, poke.node)->variables, "id");
    g_assert_true(ggad_typed_value_parse(text, records, &poke.value));
    return poke;
}

static void test_snapshots_and_pokes(void)
{
    g_auto(GgadRecords) records = {0};
    for (guint32 seed = 0; seed < FIRST_WITH_RECORDS + 6; seed = seed == 39 ? FIRST_WITH_RECORDS : seed + 1) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GgadProject) project = project_for(seed);
        g_autoptr(GgadRun) origin = origin_of(project);
        /* Room for only a few, so that they are dropped all the time. */
        GgadRunHistory *history = ggad_run_history_new(origin, ggad_run_size(origin) * (1 + seed % 12));
        GgadTrace trace = {0};
        for (int round = 0; round < 80; round++) {
            const GgadMoveKind kind = (GgadMoveKind)g_rand_int_range(random, GGAD_MOVE_NONE, GGAD_MOVE_TO_LATEST + 1);
            const guint64 count = (guint64)g_rand_int_range(random, 1, kind == GGAD_MOVE_TO_POSITION ? 150 : 12);
            if (kind == GGAD_MOVE_NONE && seed % 4 != 0)
                ggad_run_history_poke(history, seed >= FIRST_WITH_RECORDS
                                                   ? random_record_poke(ggad_run_program(origin), &records, random)
                                                   : random_poke(ggad_run_program(origin), random));
            else
                travel(history, kind, g_rand_boolean(random) ? random_time(random) : STOP, count);
            g_assert_null(ggad_run_fault(history->cursor.run, NULL));
            assert_as_replayed(origin, history, &trace);
            if (history->pokes->len == 0)
                assert_as_straight(origin, history->cursor.run, history->cursor.at.position);
        }
        ggad_trace_clear(&trace);
        ggad_run_history_free(history);
    }
}

static void test_back_undoes_step(void)
{
    g_autoptr(GgadProject) project = project_for(2);
    g_autoptr(GgadRun) origin = origin_of(project);
    GgadRunHistory *history = ggad_run_history_new(origin, G_MAXSIZE);
    for (guint64 position = 1; position <= 60; position++) {
        travel(history, GGAD_MOVE_STEP, STOP, 1);
        g_assert_cmpuint(history->cursor.at.position, ==, position);
    }
    for (guint64 position = 60; position-- > 0;) {
        travel(history, GGAD_MOVE_BACK, 0, 0);
        g_assert_cmpuint(history->cursor.at.position, ==, position);
    }
    travel(history, GGAD_MOVE_BACK, 0, 0);
    g_assert_cmpuint(history->cursor.at.position, ==, 0);
    ggad_run_history_free(history);
}

static void test_trace_refills_after_a_long_run(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(counter_project());
    GgadPlayback *playback = ggad_playback_of(document);
    const GgadTrace *trace = ggad_playback_trace(playback);
    const guint64 transitions = GGAD_TRACE_CAPACITY / 3 + 1000;
    ggad_playback_go_to_position(playback, transitions);
    settle(playback);
    g_assert_cmpuint(trace->end - trace->first, ==, GGAD_TRACE_CAPACITY);
    g_assert_cmpuint(ggad_trace_at(trace, trace->shown - 1)->position, ==, transitions);

    ggad_playback_go_to_position(playback, 2);
    settle(playback);
    g_assert_cmpuint(trace->first, ==, 0);
    assert_text(dump_trace(playback, GGAD_ROWS(GGAD_ROW_OUTPUT)),
                "1s Counter sends out = 1\n2s Counter sends out = 2\n");
    ggad_playback_go_to_latest(playback);
    ggad_playback_step_back(playback);
    settle(playback);
    g_assert_cmpfloat(ggad_run_variable(ggad_playback_shown(playback), GGAD_TOP_NODE, 0), ==, (double)transitions - 1);
    g_assert_cmpuint(ggad_trace_at(trace, trace->shown - 1)->position, ==, transitions - 1);
}

void add_travel_tests(void)
{
    g_test_add_func("/travel/any-mix-of-commands", test_any_mix_of_commands);
    g_test_add_func("/travel/snapshots-and-pokes", test_snapshots_and_pokes);
    g_test_add_func("/travel/back-undoes-step", test_back_undoes_step);
    g_test_add_func("/travel/trace-refills-after-a-long-run", test_trace_refills_after_a_long_run);
}
