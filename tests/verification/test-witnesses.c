/* Holds what the check says of random guards against real runs: each witness stops a run as it says, its values do
 * arise, and no run stops in a state that the check was silent on. */
#include <string.h>

#include "engine/check/check.h"
#include "tests/verification/support.h"

#define STATES 3
#define VALUES 4 /* of the variable n */

typedef struct {
    bool reached[STATES][VALUES];
    bool ambiguous[STATES], unaccepted[STATES];
} Faults;

static void write_test(GRand *random, GString *text, const char *port)
{
    const char *subject = chance(random, 65) ? port : "n";
    const char *limit = pick(random, "0|1|2|3");
    if (chance(random, 10))
        g_string_append_printf(text, "between(%s, %s, 2)", limit, subject);
    else if (chance(random, 10))
        g_string_append_printf(text, "%s > n", port);
    else
        g_string_append_printf(text, "%s%s %s %s", chance(random, 10) ? "not " : "", subject,
                               pick(random, "<|<=|==|!=|>=|>"), limit);
}

static char *random_model(GRand *random)
{
    GString *text = g_string_new("[m]\nin: a b\nvar: n\nstate: s0 s1 s2\ninitial: s0\n");
    for (int state = 0; state < STATES; state++) {
        for (int rules = g_rand_int_range(random, 1, 5); rules > 0; rules--) {
            const char *port = pick(random, "a|a|b");
            g_string_append_printf(text, "ext: s%d s%s any(%s) and (", state, pick(random, "0|1|2"), port);
            write_test(random, text, port);
            if (chance(random, 40)) {
                g_string_append(text, pick(random, " and | or "));
                write_test(random, text, chance(random, 85) ? port : "b");
            }
            g_string_append_printf(text, ") { n = %s; }\n", pick(random, "n|0|2|min(n + 1, 3)"));
        }
        if (chance(random, 50))
            g_string_append_printf(text, "s%d: 1\nint: s%d s%s { n = 3 - n; }\n", state, state, pick(random, "0|1|2"));
    }
    for (int rules = g_rand_int_range(random, -2, 4); rules > 0; rules--) {
        const char *port = pick(random, "a|b");
        g_string_append_printf(text, "ext: * %s any(%s) and ", pick(random, "*|*|s0|s2"), port);
        write_test(random, text, port);
        g_string_append_printf(text, " { if (n > 1) { n = %s; } }\n", pick(random, "n|0|1"));
    }
    if (chance(random, 30))
        g_string_append(text, "simultaneous: each\n");
    return g_string_free(text, FALSE);
}

static bool failed_as_ambiguous(const GgadRun *run)
{
    return strstr(ggad_run_fault(run, NULL)->message, "ambiguous") != NULL;
}

/* Tries the timeout, and on each port every half from -1 to 4, which the guards cannot tell from any other value. */
static void search(const GgadRun *run, Faults *faults)
{
    const guint32 state = ggad_run_state(run, GGAD_TOP_NODE);
    bool *reached = &faults->reached[state][(int)ggad_run_variable(run, GGAD_TOP_NODE, 0)];
    if (*reached)
        return;
    *reached = true;
    for (int move = 0; move <= 22; move++) {
        g_autoptr(GgadRun) next = ggad_run_copy(run);
        if (move < 22)
            ggad_run_inject(next, ggad_run_now(run), GGAD_TOP_NODE, move >= 11, move % 11 / 2.0 - 1);
        if (ggad_run_advance(next, GGAD_TIME_INFINITE, 1) != GGAD_RUN_FAILED)
            search(next, faults);
        else
            (failed_as_ambiguous(next) ? faults->ambiguous : faults->unaccepted)[state] = true;
    }
}

static double number_in(const GMatchInfo *match, const char *group)
{
    g_autofree char *text = g_match_info_fetch_named(match, group);
    return text && *text ? g_ascii_strtod(text, NULL) : G_MAXDOUBLE;
}

/* Starts the model in the witness's state, with its n, and sends it the witness's values at once. */
static void replay(const GgadProject *project, GgadMode mode, const GMatchInfo *witness, bool ambiguous)
{
    g_autoptr(GgadProject) copy = ggad_project_copy(project);
    GgadDefinition *model = ggad_project_edit(copy, copy->top);
    model->initial = ((const GgadElement *)g_ptr_array_index(model->states, (guint)number_in(witness, "state")))->id;
    g_autoptr(GgadProgram) program = compile_top(copy);
    g_autoptr(GgadRun) run = ggad_run_new(program, &(GgadRunOptions){.mode = mode}, NULL);
    ggad_run_advance(run, 0, 0);
    if (number_in(witness, "n") != G_MAXDOUBLE)
        ggad_run_set_variable(run, GGAD_TOP_NODE, 0, number_in(witness, "n"));
    for (guint32 port = 0; port < 2; port++)
        if (number_in(witness, port ? "b" : "a") != G_MAXDOUBLE)
            ggad_run_inject(run, 0, GGAD_TOP_NODE, port, number_in(witness, port ? "b" : "a"));
    g_assert_cmpint(ggad_run_advance(run, 0, 1), ==, GGAD_RUN_FAILED);
    g_assert_cmpint(failed_as_ambiguous(run), ==, ambiguous);
}

static bool is_from_any(const GgadProject *project, const GgadDiagnostic *diagnostic)
{
    const GgadDefinition *model = ggad_project_definition(project, project->top);
    const GgadTransition *transition = ggad_definition_find(model, diagnostic->element);
    return ((const GgadState *)ggad_definition_find(model, transition->source))->is_any;
}

static guint check_model(guint32 seed, const GRegex *pattern)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autofree char *script = random_model(random);
    g_autoptr(GgadProject) project = project_of_script(script);
    const GgadMode mode = seed % 3 ? GGAD_MODE_PARALLEL : GGAD_MODE_CLASSIC;
    ggad_project_add_scenario(project, "inputs")->mode = mode;

    Faults real = {0}, warned = {0};
    g_autoptr(GgadProgram) program = compile_top(project);
    g_autoptr(GgadRun) run = ggad_run_new(program, &(GgadRunOptions){.mode = mode}, NULL);
    ggad_run_advance(run, 0, 0);
    search(run, &real);

    guint witnesses = 0;
    g_autoptr(GgadDiagnostics) said = ggad_diagnostics_new();
    g_assert_true(ggad_check(project, project->top, said));
    g_autofree char *report = ggad_diagnostics_format(said);
    GGAD_EACH(const GgadDiagnostic, diagnostic, said) {
        const bool ambiguous = strstr(diagnostic->message, "ambiguous") != NULL;
        g_autoptr(GMatchInfo) match = NULL;
        for (g_regex_match(pattern, diagnostic->message, 0, &match); g_match_info_matches(match);
             g_match_info_next(match, NULL)) {
            witnesses++;
            replay(project, mode, match, ambiguous);
            if (diagnostic->severity != GGAD_SEVERITY_WARNING)
                continue;
            const int state = (int)number_in(match, "state");
            const double n = number_in(match, "n");
            (ambiguous ? warned.ambiguous : warned.unaccepted)[state] = true;
            /* Two transitions from any state that clash are reported once, for the first state that shows it. */
            for (int other = 0; ambiguous && is_from_any(project, diagnostic) && other < STATES; other++)
                warned.ambiguous[other] = true;
            if (n != G_MAXDOUBLE && !real.reached[state][(int)n])
                g_error("seed %u: the values of a witness never arise\n%s\n%s", seed, script, report);
        }
    }
    for (int state = 0; state < STATES; state++)
        if (real.ambiguous[state] > warned.ambiguous[state] || real.unaccepted[state] > warned.unaccepted[state])
            g_error("seed %u: a run stops in s%d without a warning\n%s\n%s", seed, state, script, report);
    return witnesses;
}

static void test_witnesses(void)
{
    g_autoptr(GRegex) pattern =
        g_regex_new("(?:(?:a = (?<a>[-.\\d]+)|b = (?<b>[-.\\d]+))(?:, )?)+ in state s(?<state>\\d)"
                    "(?: with n = (?<n>[-.\\d]+))?",
                    0, 0, NULL);
    const guint32 models = g_test_slow() ? 3000 : 120;
    guint witnesses = 0;
    for (guint32 seed = 0; seed < models; seed++)
        witnesses += check_model(seed, pattern);
    g_assert_cmpuint(witnesses, >, models * 3);
}

void add_witness_tests(void)
{
    g_test_add_func("/check/witnesses", test_witnesses);
}
