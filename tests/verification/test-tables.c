#include <string.h>

#include "engine/experiment/test-run.h"
#include "engine/experiment/test-table.h"
#include "tests/verification/support.h"

#define ECHO                                                                    \
    "[echo]\nin: a\nout: o\nvar: x\nstate: idle busy\ninitial: idle\nbusy: 1\n" \
    "ext: idle busy a >= 0 { x = a; }\next: idle idle a < 0\nint: busy idle o!x\n"
#define CLOCK "[clock]\nout: tick half\nvar: n\nstate: s\ninitial: s\ns: 1\nint: s s tick!n half!n/2 { n = n + 1; }\n"

/* The table as it is written back, or what is wrong with it. */
static char *reread(const char *model, const char *table)
{
    g_autoptr(GgadProject) project = project_of_script(model);
    g_autoptr(GgadScenario) test = ggad_scenario_new(1, "t");
    g_autoptr(GgadDiagnostics) said = ggad_diagnostics_new();
    if (ggad_test_table_parse(test, ggad_project_definition(project, project->top), table, "t", said))
        return ggad_test_table_write(test);
    g_assert_cmpuint(test->inputs->len + test->expected->len, ==, 0);
    return ggad_diagnostics_format(said);
}

static void test_table_forms(void)
{
    static const char *const tables[] = {
        "E 00:00:08:000 2.5\nI 00:00:09:000 -3",
        "e\t0:0:8:0\tA\t2.5\r\n\ni\t9s\to\t-3 # late\n",
        "Type,Time,Port,Value\nE,8,a,2.5\nI, 9, o, -3\n",
        "E,8,,2.5\n\"I\",\"9\",,\"-3\"\n",
        "E;0:0:8:0;a;2,5\nI;0:0:9:0;o;-3,0\n",
        "% a comment\nE a 8 2.5\nI 9 -3 o\n",
        "| | Type | Time | Value |\n|---|\n| 1 | \u0415 | 8 | 2.5 |\n| 2 | \u0399 | 9 | -3 |\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        g_autofree char *text = reread(ECHO, tables[i]);
        g_assert_cmpstr(text, ==, "E 00:00:08:000 a 2.5\nI 00:00:09:000 o -3\n");
    }
}

static void test_table_errors(void)
{
    static const struct {
        const char *model, *table, *said;
    } cases[] = {
        {ECHO, "E 1 2\nX 1 2", "t:2:1: error: 'X' is not a kind of row"},
        {ECHO, "E 1:2 2", "t:1:3: error: '1:2' is not a time"},
        {ECHO, "E infinite 2", "is not a time"},
        {ECHO, "E 1 50%", "t:1:5: error: '50%' is not a number"},
        {ECHO, "E 1", "a row has"},
        {ECHO, "E 1 a 2 3 4 5 6 7", "a row has"},
        {ECHO, "I 1 a 2", "t:1:5: error: model 'echo' has no output 'a'"},
        {ECHO, "# nothing\n", "no rows"},
        {CLOCK, "I 1 0", "several outputs"},
        {CLOCK, "E 1 0", "no input"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = reread(cases[i].model, cases[i].table);
        assert_holds(text, cases[i].said);
    }
}

/* Each mismatch as "port expected@seconds/actual@seconds", then the outcome and the transitions not taken. */
static void assert_result(const char *model, const char *table, GgadTime until, const char *expected)
{
    g_autoptr(GgadProject) project = project_of_script(model);
    g_autoptr(GgadProgram) program = compile_top(project);
    g_autoptr(GgadScenario) test = ggad_scenario_new(1, "t");
    test->until = until;
    g_assert_true(ggad_test_table_parse(test, ggad_project_definition(project, project->top), table, "t", NULL));
    g_autoptr(GgadTestResult) result = ggad_test_run(program, test, 0, NULL);

    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < result->mismatches->len; i++) {
        const GgadMismatch *mismatch = &g_array_index(result->mismatches, GgadMismatch, i);
        g_string_append_printf(text, "%s ", mismatch->port);
        const GgadOutput sides[] = {mismatch->expected, mismatch->actual};
        for (gsize side = 0; side < G_N_ELEMENTS(sides); side++) {
            if (sides[side].present)
                g_string_append_printf(text, "%g@%g", sides[side].value, ggad_time_to_seconds(sides[side].time));
            g_string_append(text, side ? "; " : "/");
        }
    }
    guint total = 0;
    g_autoptr(GHashTable) untested = ggad_untested_transitions(project, program, result->taken, &total);
    g_autofree char *outcome = ggad_test_outcome(result);
    g_string_append_printf(text, "%s; %u of %u untested", outcome, g_hash_table_size(untested), total);
    g_assert_cmpstr(text->str, ==, expected);
    g_assert_cmpint(ggad_test_passed(result), ==, strstr(expected, "as expected") != NULL);
}

static void test_pairing(void)
{
    const GgadTime open = GGAD_TIME_INFINITE;
    assert_result(ECHO, "E 1 5\nI 2 5\nE 3 -1", open, "1 output as expected; 0 of 3 untested");
    assert_result(ECHO, "E 1 5\nI 9 5\nE 3 6\nI 4 6\nE 5 7\nI 6 8", open,
                  "o 5@9/5@2; o 8@6/7@6; 2 outputs of 3 are wrong; 1 of 3 untested");
    assert_result(ECHO, "E 1 5", open, "o /5@2; 1 output of 1 is wrong; 1 of 3 untested");
    assert_result(ECHO, "E 1 5", GGAD_SECOND, "0 outputs as expected; 2 of 3 untested");
    assert_result(ECHO, "E 1 -5\nI 2 5", open, "o 5@2/; 1 output of 1 is wrong; 2 of 3 untested");
    assert_result(ECHO, "E 1 5\nE 1.5 6\nI 2 5", open, "o 5@2/; stopped by an error; 2 of 3 untested");
}

static void test_endless_model(void)
{
    const GgadTime open = GGAD_TIME_INFINITE;
    assert_result(CLOCK, "I 1 tick 0\nI 2 tick 1\nI 1 half 0\nI 2 half 0.5", open,
                  "4 outputs as expected; 0 of 1 untested");
    assert_result(CLOCK, "I 1 tick 0\nI 1.5 tick 1", open,
                  "half /0@1; tick 1@1.5/1@2; 2 outputs of 3 are wrong; 0 of 1 untested");
}

static void test_recording(void)
{
    g_autoptr(GgadProject) project = project_of_script("[m]\nout: o\nstate: s\ninitial: s\ns: exponential(1)\n"
                                                       "int: s s o!normal(0, 1)\n");
    g_autoptr(GgadProgram) program = compile_top(project);
    g_autoptr(GgadScenario) test = ggad_scenario_new(1, "t");
    test->seeded = true;
    g_autoptr(GgadDiagnostics) said = ggad_diagnostics_new();
    g_assert_false(ggad_test_record(program, test, NULL, said));
    g_assert_cmpuint(said->len, ==, 1);

    test->until = 100 * GGAD_SECOND;
    g_assert_true(ggad_test_record(program, test, NULL, NULL));
    g_autofree char *table = ggad_test_table_write(test);
    g_assert_true(ggad_test_table_parse(test, ggad_project_definition(project, project->top), table, NULL, NULL));
    g_autoptr(GgadTestResult) same = ggad_test_run(program, test, 0, NULL);
    g_assert_true(ggad_test_passed(same));
    g_assert_cmpuint(same->matched, >, 50);

    test->seed++;
    g_autoptr(GgadTestResult) other = ggad_test_run(program, test, 0, NULL);
    g_assert_false(ggad_test_passed(other));
    g_assert_null(ggad_test_run(program, test, 0, &(gint){TRUE}));
}

/* Values of every kind come at one time, so that the rows cannot always show where a record ends. */
static void test_recording_words_and_records(void)
{
    g_autoptr(GgadProject) project = project_of_script(
        "[m]\nout: o\nlist: kinds\nkinds: 1 \"go\" \"inf\" \"nan\" (a = 1) (b = \"go\") (a = 2, b = 3) (a = (c = 4))\n"
        "state: s\ninitial: s\ns: if(rand(0, 1) < 0.8, 0, 1)\nint: s s o!kinds[randint(0, 7)]\n");
    g_autoptr(GgadProgram) program = compile_top(project);
    g_autoptr(GgadScenario) test = ggad_scenario_new(1, "t");
    test->seeded = true;
    test->until = 100 * GGAD_SECOND;
    g_assert_true(ggad_test_record(program, test, NULL, NULL));
    g_autofree char *table = ggad_test_table_write(test);
    assert_holds(table, " o.a.c 4\n");
    assert_holds(table, " o \"nan\"\n");
    g_assert_true(ggad_test_table_parse(test, ggad_project_definition(project, project->top), table, NULL, NULL));
    g_autoptr(GgadTestResult) same = ggad_test_run(program, test, 0, NULL);
    g_assert_true(ggad_test_passed(same));
    g_assert_cmpuint(same->matched, ==, test->expected->len);

    GGAD_EACH_IN(GgadRow, row, test->expected)
        if (ggad_is_word(row->value))
            row->value = ggad_word("stop", -1);
    g_autoptr(GgadTestResult) other = ggad_test_run(program, test, 0, NULL);
    g_assert_cmpuint(other->mismatched, >, 50);
    GGAD_EACH_IN(const GgadMismatch, mismatch, other->mismatches)
        g_assert_true(ggad_is_word(mismatch->actual.value) && mismatch->actual.time == mismatch->expected.time);
}

void add_table_tests(void)
{
    g_test_add_func("/frame/table-forms", test_table_forms);
    g_test_add_func("/frame/table-errors", test_table_errors);
    g_test_add_func("/frame/pairing", test_pairing);
    g_test_add_func("/frame/endless-model", test_endless_model);
    g_test_add_func("/frame/recording", test_recording);
    g_test_add_func("/frame/recording-words-and-records", test_recording_words_and_records);
}
