/* Driving a run from C. What models do is tested in tests/language. */
#include "tests/engine/support.h"

static void test_stop_times_and_budgets(void)
{
    g_autoptr(GgadProject) project =
        script_project("var: n\nstate: on off\ninitial: on\non: 1s\nint: on on [n < 9] { n = n + 1; }\nint: on off\n");
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    g_autoptr(GgadRun) run = ggad_run_new_for_scenario(program, NULL, (const char *[]){"n=2", NULL}, NULL);
    g_assert_cmpint(ggad_run_advance(run, 3 * GGAD_SECOND, 2), ==, GGAD_RUN_PAUSED);
    g_assert_cmpint(ggad_run_advance(run, 3 * GGAD_SECOND, G_MAXUINT64), ==, GGAD_RUN_REACHED);
    g_assert_cmpfloat(ggad_run_variable(run, GGAD_TOP_NODE, 0), ==, 5);
    g_assert_cmpint(ggad_run_advance(run, GGAD_SECOND, G_MAXUINT64), ==, GGAD_RUN_REACHED);
    g_assert_cmpint(ggad_run_now(run), ==, 3 * GGAD_SECOND);
    g_autoptr(GgadCondition) condition =
        ggad_condition_new(program, GGAD_TOP_NODE, "n * (1 + (2 * (n + remaining)))", NULL);
    g_assert_cmpfloat(ggad_run_evaluate(run, condition), ==, 65);
    g_assert_cmpint(ggad_run_advance(run, GGAD_TIME_INFINITE, G_MAXUINT64), ==, GGAD_RUN_FINISHED);
    g_assert_cmpuint(ggad_run_internal_count(run), ==, 8);
}

void add_run_tests(void)
{
    g_test_add_func("/run/stop-times-and-budgets", test_stop_times_and_budgets);
}
