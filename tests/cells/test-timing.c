/* A running space, seen from C. Delays, ports and zones are tested in tests/language. */
#include "tests/cells/support.h"

/* Reading the clock makes a rule set impure, so the two runs differ only in whether outcomes are remembered. The values
 * multiply until there are too many to remember. */
static void test_memory_changes_nothing(void)
{
    static const char *const shapes[] = {"border : wrapped", "delay : inertial", "border : wrapped delay : inertial"};
    for (gsize shape = 0; shape < G_N_ELEMENTS(shapes); shape++) {
        g_autofree char *keys = g_strconcat(
            shapes[shape], " dim : (19,41) neighbors : (0,0) (-1,0) (2,-1) (0,3) (1,1) (1,0)",
            " (0,1) (0,-1) (-1,-1) (-1,1) initialrowvalue : 4 00101?20030001010011000101110100110100101", NULL);
        char *outcomes[2];
        for (int impure = 0; impure < 2; impure++) {
            g_autofree char *rules =
                g_strconcat("rule : {(0,0) + 1} 7 {truecount = 2", impure ? " and time >= 0}" : "}",
                            "\nrule : {remainder((-1,0) * 3 + (0,3) + 1, 499)} {3 + falsecount} {(2,-1) > 0}\n"
                            "rule : {undefcount} 20 {t}",
                            NULL);
            g_autofree char *text = space_text(keys, rules);
            g_autoptr(GgadProject) project = load_text(text, NULL);
            g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
            g_autoptr(GgadRun) run = ggad_run_new_for_scenario(program, NULL, NULL, NULL);
            g_assert_cmpint(ggad_run_advance(run, 400 * GGAD_MILLISECOND, G_MAXUINT64), !=, GGAD_RUN_FAILED);
            GString *values = g_string_new(NULL);
            for (guint32 cell = 0; cell < 19 * 41; cell++)
                g_string_append_printf(values, "%s ", ggad_cell_value_text(ggad_run_variable(run, 1, cell)).text);
            outcomes[impure] = g_string_free(values, FALSE);
        }
        g_assert_cmpstr(outcomes[0], ==, outcomes[1]);
        g_free(outcomes[0]);
        g_free(outcomes[1]);
    }
}

static void test_which_rule_fired(void)
{
    g_autofree char *text = space_text("", "rule : 1 10 {(0,0) = 0}\nrule : 2 30 {t}");
    g_autoptr(GgadProject) project = load_text(text, NULL);
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    g_autoptr(GgadRun) run = ggad_run_new_for_scenario(program, NULL, NULL, NULL);
    ggad_run_advance(run, 10 * GGAD_MILLISECOND, G_MAXUINT64);
    const GgadFiredRule choice = ggad_run_cell_choice(run, 1, 2);
    g_autofree char *words = g_strndup(choice.set->text + choice.offset, choice.length);
    g_assert_cmpstr(words, ==, "2 30 {t}");
    g_assert_cmpuint(ggad_run_cell_cause(run, 1, 2).number, ==, 1);
    double coming = 0;
    g_assert_cmpint(ggad_run_cell_pending(run, 1, 0, 2, &coming), ==, 40 * GGAD_MILLISECOND);
    g_assert_cmpfloat(coming, ==, 2);
}

void add_timing_tests(void)
{
    g_test_add_func("/timing/memory-changes-nothing", test_memory_changes_nothing);
    g_test_add_func("/timing/which-rule-fired", test_which_rule_fired);
}
