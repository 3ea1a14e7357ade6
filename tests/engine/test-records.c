/* Records in a long run, and the limits of the newer language. */
#include "engine/model/limits.h"
#include "engine/sim/invariants.h"
#include "tests/engine/support.h"

/* Records are held by variables, lists, remembered inputs, messages, a Queue and a line of waiting inputs. Each job
 * carries a check of its own number, which a record that was lost or moved wrongly would break. */
static GgadProject *workshop(void)
{
    return load_files(
        NULL, "m.ma",
        "[top]\ncomponents : maker@GGad q@Queue w[2]@GGad\nout : o\nlink : job@maker in@q\nlink : out@q job@w\n"
        "link : job@maker job@w[0]\nlink : job@maker job@w[0]\nlink : done@w[1] done@q\nlink : done@w o\n"
        "[maker]\nsource : maker.cdd\n[q]\npreparation : 100ms\n[w]\nsource : w.cdd\n",
        "maker.cdd",
        "out: job\nvar: n\nstate: s\ninitial: s\ns: randint(0, 2)\n"
        "int: s s job!(n = n, check = (twice = 2 * n, ok = \"yes\")) { n += 1; }\n",
        "w.cdd",
        "simultaneous: each\nin: job\nout: done\nvar: old\nlist: kept\nstate: idle busy\n"
        "initial: idle { old = (n = 0, check = (twice = 0, ok = \"yes\")); for k in 1..30 { push(kept, old); } "
        "}\nbusy: 0\n"
        "ext: idle busy any(job) { push(kept, with(job, seen = now)); old = pop(kept); }\n"
        "int: busy idle done!(job.check.twice == 2 * job.n and old.check == (twice = 2 * old.n, ok = \"yes\")) * "
        "(job.n + 1)\n",
        NULL);
}

static void add_up(GgadRun *run, const GgadEvent *event, gpointer total)
{
    g_assert_cmpfloat(event->value, >, 0);
    *(double *)total += event->value;
}

static void test_long_run_keeps_its_records_and_no_others(void)
{
    g_autoptr(GgadProject) project = workshop();
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    for (GgadMode mode = GGAD_MODE_PARALLEL; mode <= GGAD_MODE_CLASSIC; mode++) {
        double whole = 0, in_pieces = 0;
        g_autoptr(GgadRun) run = ggad_run_new(program, &(GgadRunOptions){mode, true, 5}, NULL);
        g_autoptr(GgadRun) copy = ggad_run_copy(run);
        ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, add_up, &whole);
        g_assert_cmpint(ggad_run_advance(run, GGAD_TIME_INFINITE, 200000), ==, GGAD_RUN_PAUSED);
        g_assert_cmpuint(ggad_run_internal_count(run) + ggad_run_external_count(run), ==, 200000);
        g_assert_cmpuint(ggad_run_records(run)->count, <, 10000);
        for (int piece = 0; piece < 200; piece++) {
            g_autoptr(GgadRun) before = copy;
            copy = ggad_run_copy(before);
            ggad_run_observe(copy, GGAD_EVENT_TOP_OUTPUT, add_up, &in_pieces);
            ggad_run_advance(copy, GGAD_TIME_INFINITE, 1000);
            ggad_run_assert_invariants(copy);
        }
        g_assert_cmpfloat(whole, >, 1e6);
        g_assert_cmpfloat(in_pieces, ==, whole);
    }
}

/* The shortcut for "x = a + 1" would keep the word. */
static void test_a_word_may_come_into_a_run_of_numbers(void)
{
    g_autoptr(GgadProject) project =
        script_project("in: a\nvar: x\nstate: s\ninitial: s\next: s s any(a) { x = a + 1; }\n");
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    g_autoptr(GgadRun) run = ggad_run_new(program, &(GgadRunOptions){0}, NULL);
    ggad_run_inject(run, 0, GGAD_TOP_NODE, 0, 1);
    g_assert_cmpint(ggad_run_advance(run, GGAD_SECOND, G_MAXUINT64), ==, GGAD_RUN_FINISHED);
    ggad_run_inject(run, GGAD_SECOND, GGAD_TOP_NODE, 0, ggad_word("go", -1));
    g_assert_cmpint(ggad_run_advance(run, GGAD_SECOND, G_MAXUINT64), ==, GGAD_RUN_FAILED);
    g_assert_cmpfloat(ggad_run_variable(run, GGAD_TOP_NODE, 0), ==, 2);
}

static void assert_actions_say(const char *functions, const char *actions, const char *expected)
{
    g_autofree char *text =
        g_strdup_printf("out: o\nvar: x\n%s\nstate: s t\ns: 0\nint: s t o!x\ninitial: s { %s }\n", functions, actions);
    g_autofree char *got = script_outputs(text, "", GGAD_MODE_PARALLEL);
    assert_contains(got, expected);
}

static char *repeated(const char *before, guint count, const char *middle, const char *after)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < count; i++)
        g_string_append(text, before);
    g_string_append(text, middle);
    for (guint i = 0; i < count; i++)
        g_string_append(text, after);
    return g_string_free(text, FALSE);
}

static void test_limits_of_actions(void)
{
    for (guint over = 0; over < 2; over++) {
        g_autofree char *nested = repeated("if (1) {", GGAD_MAX_ACTION_DEPTH - 1 + over * 5000, "x = 3;", "}");
        g_autofree char *chain =
            repeated("if (0) { } else ", GGAD_MAX_ACTION_DEPTH - 1 + over * 5000, "{ x = 3; }", "");
        g_autofree char *names = repeated("let a = 3; ", GGAD_MAX_LOCALS + over, "x = a;", "");
        assert_actions_say("", nested, over ? "nested deeper than the limit of 100" : "0s o 3");
        assert_actions_say("", chain, over ? "nested deeper than the limit of 100" : "0s o 3");
        assert_actions_say("", names, over ? "limit of 250 temporary names" : "0s o 3");
    }
    g_autofree char *fields = repeated("", 100000, "x = x", ".a");
    assert_actions_say("", fields, "nested deeper than the limit of 500");
}

static void test_functions_that_double(void)
{
    g_autoptr(GString) functions = g_string_new("function: f0(v) = v + x\n");
    for (int level = 1; level <= 60; level++) {
        g_string_append_printf(functions, "function: f%d(v) = f%d(v) + f%d(v)\n", level, level - 1, level - 1);
        if (level == 8)
            assert_actions_say(functions->str, "x = f8(1);", "0s o 256");
    }
    assert_actions_say(functions->str, "x = f60(1);", "more than the limit of 20000 parts");
}

void add_record_tests(void)
{
    g_test_add_func("/records/long-run", test_long_run_keeps_its_records_and_no_others);
    g_test_add_func("/records/a-word-may-come-into-a-run-of-numbers", test_a_word_may_come_into_a_run_of_numbers);
    g_test_add_func("/limits/actions", test_limits_of_actions);
    g_test_add_func("/limits/functions-that-double", test_functions_that_double);
}
