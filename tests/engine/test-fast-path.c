/* The step loop's fast path must give the outputs of its general path, in the same order. Observing only the top's
 * outputs keeps a run on the first, and observing the ends of steps too forces the second. */
#include "engine/compile/tables.h"
#include "engine/model/number.h"
#include "engine/sim/invariants.h"
#include "tests/engine/network.h"
#include "tests/engine/support.h"

static void note_output(GgadRun *run, const GgadEvent *event, gpointer text)
{
    if (event->kind == GGAD_EVENT_TOP_OUTPUT)
        g_string_append_printf(text, "%" G_GINT64_FORMAT " %u %a\n", event->time, event->port, event->value);
}

/* The outputs, then every instance's state. */
static char *results_of(GgadProgram *program, const GgadScenario *scenario, guint kinds)
{
    g_autoptr(GgadRun) run = ggad_run_new_for_scenario(program, scenario, NULL, NULL);
    GString *text = g_string_new(NULL);
    ggad_run_observe(run, kinds, note_output, text);
    for (GgadTime until = 0; until <= scenario->until; until += 3 * GGAD_SECOND) {
        ggad_run_advance(run, until, G_MAXUINT64);
        ggad_run_assert_invariants(run);
    }
    for (GgadNode node = 0; node < ggad_program_node_count(program) && !ggad_run_fault(run, NULL); node++)
        if (ggad_program_type(program, node)->kind == GGAD_TYPE_SCRIPT)
            g_string_append_printf(text, "%u %" G_GINT64_FORMAT " %a\n", ggad_run_state(run, node),
                                   ggad_run_timeout(run, node), ggad_run_variable(run, node, 0));
    return g_string_free(text, FALSE);
}

/* Returns the length of what was compared. */
static gsize assert_paths_agree(const GgadProject *project, const GgadScenario *scenario)
{
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    g_autofree char *fast = results_of(program, scenario, GGAD_EVENT_TOP_OUTPUT);
    g_autofree char *general = results_of(program, scenario, GGAD_EVENT_TOP_OUTPUT | GGAD_EVENT_STEP_END);
    g_assert_true(g_str_equal(fast, general));
    return strlen(fast);
}

static void test_random_networks(void)
{
    gsize compared = 0;
    for (guint32 seed = 0; seed < 150; seed++) {
        g_autoptr(GgadProject) project = random_network(seed, seed);
        compared += assert_paths_agree(project, ggad_project_scenario(project, project->scenario));
    }
    g_assert_cmpuint(compared, >, 50000);
}

/* Every timeout is taken early, so only the routes can make the order of senders matter. A receiver's sum depends on
 * the order of its inputs. */
#define STAGE                                                                                               \
    "in: a\nout: o\nvar: x\nstate: s t\ninitial: s\ns: 2s\nint: s t o!x { x = x + 1; }\nint: t s o!x + 1\n" \
    "ext: s s any(a) { x = mod(3 * x + a, 1009); }\next: t t any(a) { x = mod(5 * x + a, 1009); }\n"

/* Stage i sends to stage `step` places on. With `fan_in`, every other stage sends to its neighbour's receiver instead.
 * With `tapped`, one stage in so many also sends to the top. */
static GgadProject *stages(int count, int step, bool fan_in, int tapped)
{
    g_autoptr(GString) ma = g_string_new("[top]\nout : o\n");
    for (int i = 0; i < count; i++) {
        const int receiver = ((fan_in ? i - i % 2 : i) + step) % count;
        g_string_append_printf(ma, "[top]\ncomponents : s%d@ggad\nlink : o@s%d a@s%d\n", i, i, receiver);
        if (tapped && i % tapped == 0)
            g_string_append_printf(ma, "link : o@s%d o\n", i);
        g_string_append_printf(ma, "[s%d]\nsource : %s.cdd\nx : %d\n", i, i % 3 ? "slow" : "quick", i);
    }
    return load_files(NULL, "m.ma", ma->str, "quick.cdd", STAGE "t: 1s", "slow.cdd", STAGE "t: 3s", NULL);
}

static void assert_stages_agree(int count, bool fan_in, int tapped, GgadTime until)
{
    g_autoptr(GgadProject) project = stages(count, 7, fan_in, tapped);
    for (GgadMode mode = GGAD_MODE_PARALLEL; mode <= GGAD_MODE_CLASSIC; mode++) {
        g_autoptr(GgadScenario) scenario = scenario_of("", mode);
        scenario->until = until;
        g_assert_cmpuint(assert_paths_agree(project, scenario), >, 10 * (gsize)count);
    }
}

static void test_pipeline(void)
{
    g_autoptr(GgadProject) project = stages(40, 7, false, 0);
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    g_assert_false(program->sending_order_shows);
    assert_stages_agree(40, false, 0, 60 * GGAD_SECOND);
}

static void test_fan_in(void)
{
    assert_stages_agree(40, true, 0, 60 * GGAD_SECOND);
}

static void test_outputs_of_the_top(void)
{
    assert_stages_agree(40, false, 3, 60 * GGAD_SECOND);
}

/* Senders are then taken in batches, whose memory is fetched ahead. */
static void test_more_than_the_cache_holds(void)
{
    assert_stages_agree(17000, true, 50, 9 * GGAD_SECOND);
}

void add_fast_path_tests(void)
{
    g_test_add_func("/fast-path/random-networks", test_random_networks);
    g_test_add_func("/fast-path/pipeline", test_pipeline);
    g_test_add_func("/fast-path/fan-in", test_fan_in);
    g_test_add_func("/fast-path/outputs-of-the-top", test_outputs_of_the_top);
    g_test_add_func("/fast-path/more-than-the-cache-holds", test_more_than_the_cache_holds);
}
