/* How a run proceeds: ties, bags, timeouts and faults, each as a small model with its answer. */
#include "tests/engine/support.h"

#define HEAD "in: a b\nout: o p\nvar: x\nstate: idle busy other\ninitial: idle\n"
#define SUMMER                                                                                                         \
    HEAD "busy: 2s\nint: busy idle o!x { x = 0; }\next: idle busy any(a) { x = x + a; }\next: busy busy any(a) { x = " \
         "x + a; }\n"
#define SWITCHER                                                                                                     \
    HEAD "idle: 1s\nint: idle other o!1\next: idle busy any(a)\next: other other any(a)\nbusy: 5s\nint: busy other " \
         "p!2 { x = 9; }\nother: 1s\nint: other other [x == 9] o!x { x = 0; }\nint: other busy [x == 0 and now > "   \
         "99]\nint: other done\nstate: done\n"

typedef struct {
    const char *name, *script, *events;
    GgadMode mode;
    const char *expected; /* the outputs; after them, part of the error if there is one */
    const char *error;
} Case;

static const Case cases[] = {
    {"tie-timeout-first", SUMMER, "1 a 7\n3 a 1", GGAD_MODE_PARALLEL, "3s o 7; 5s o 1; "},
    {"tie-classic-cancels", SUMMER, "1 a 7\n3 a 1", GGAD_MODE_CLASSIC, "5s o 8; "},
    {"tie-external-first", SUMMER "confluent: external-first\n", "1 a 7\n3 a 1", GGAD_MODE_PARALLEL, "3s o 7; "},
    {"tie-external-only", SUMMER "confluent: external-only\n", "1 a 7\n3 a 1", GGAD_MODE_PARALLEL, "3s o 7; 5s o 8; "},
    {"tie-ignored-input-leaves-timeout", SUMMER "confluent: external-only\nunmatched: ignore\n", "1 a 7\n3 b 1\n4 a 1",
     GGAD_MODE_PARALLEL, "3s o 7; 6s o 1; "},
    {"tie-external-first-times-out-new-state", SWITCHER "confluent: external-first\n", "1 a 1", GGAD_MODE_PARALLEL,
     "1s o 1; 2s o 9; "},
    {"rounds",
     HEAD "ext: idle idle any(a) and any(b) { x = x * 100 + a * 10 + b; }\next: idle busy any(a) and not any(b) { x = "
          "x * 10 + a; }\nbusy: 0\nint: busy other o!x\n",
     "1 a 1\n1 a 3\n1 a 5\n1 b 2\n1 b 4", GGAD_MODE_PARALLEL, "1s o 12345; "},
    {"silent-port-skips-guard", HEAD "ext: idle busy b > 5\next: idle other any(a)\nother: 0\nint: other idle o!1\n",
     "1 a 1", GGAD_MODE_PARALLEL, "1s o 1; "},
    {"silent-port-is-infinite", HEAD "ext: idle busy b > 5\nbusy: 0\nint: busy idle o!b\n", "1 a 1", GGAD_MODE_CLASSIC,
     "1s o inf; "},
    {"outputs-alphabetical-before-actions",
     HEAD "idle: 1s\nint: idle busy p!x o!x + 1 p!5 { x = 2; x = x * 3; }\nbusy: 0\nint: busy other o!x\n", "",
     GGAD_MODE_PARALLEL, "1s o 1; 1s p 0; 1s o 6; "},
    {"last-accepted-input", HEAD "unmatched: ignore\next: idle busy a > 0\nbusy: a\nint: busy idle o!a\n",
     "1 a 2\n2 a 9", GGAD_MODE_PARALLEL, "3s o 2; "},
    {"keep-and-clocks",
     HEAD "idle: 10s\next: idle idle any(a) keep { x = elapsed * 100 + remaining; }\nint: idle busy o!x p!elapsed\n",
     "1 a 0\n4 a 0", GGAD_MODE_PARALLEL, "10s o 306; 10s p 6; "},
    {"keep-into-passive", HEAD "idle: 10s\next: idle busy any(a) keep\nint: idle other o!1\n", "1 a 0",
     GGAD_MODE_PARALLEL, ""},
    {"self-loop-restarts", HEAD "idle: 2s\next: idle idle any(a)\nint: idle busy o!1\n", "1 a 0", GGAD_MODE_PARALLEL,
     "3s o 1; "},
    {"no-internal-rule-is-passive", HEAD "idle: 1s\next: idle busy any(a)\nbusy: 0\nint: busy other o!1\n", "5 a 0",
     GGAD_MODE_PARALLEL, "5s o 1; "},
    {"later-internal-rule-wins", HEAD "idle: 1s\nint: idle busy o!1\nint: idle busy o!2\n", "", GGAD_MODE_CLASSIC,
     "1s o 2; "},
    {"computed-infinite-time", HEAD "idle: 1 / x\nint: idle busy o!1\n", "", GGAD_MODE_PARALLEL, ""},
    {"ambiguous-input", HEAD "ext: idle busy a > 1\next: idle other a < 9\n", "1 a 7", GGAD_MODE_PARALLEL, "",
     "7:1: error: at 00:00:01:000, in 'model', state 'idle': the input a = 7 is ambiguous, since both 'a > 1' to "
     "'busy' (line 6) and 'a < 9' to 'other' (line 7)"},
    {"unmatched-input", SUMMER, "1 a 1\n4 b 2", GGAD_MODE_PARALLEL, "3s o 1; ",
     "no guard accepts the input b = 2, of 'any(a)' to 'busy' (line 8)"},
    {"ambiguous-timeout", HEAD "idle: 1s\nint: idle busy [x < 1]\nint: idle other [x < 2]\n", "", GGAD_MODE_PARALLEL,
     "", "the timeout is ambiguous"},
    {"unguarded-timeout-missing", HEAD "idle: 1s\nint: idle busy [x > 1]\n", "", GGAD_MODE_CLASSIC, "",
     "the time is up and no guard holds"},
    {"negative-time", HEAD "ext: idle busy any(a)\nbusy: a\nint: busy idle\n", "1 a -2", GGAD_MODE_PARALLEL, "",
     "7:7: error: at 00:00:01:000, in 'model', state 'idle': on entering 'busy', the time '-2s' is negative"},
    {"time-not-a-number", HEAD "idle: x / x\nint: idle idle\n", "", GGAD_MODE_PARALLEL, "", "is not a number"},
    {"clock-overflow", HEAD "idle: 2000000h\nint: idle idle o!1\n", "", GGAD_MODE_PARALLEL, "2000000h o 1; ",
     "beyond the limit of 292 years"},
    {"zero-time-loop", HEAD "idle: 1s\nint: idle busy\nbusy: 0\nother: 0\nint: busy other\nint: other busy\n", "",
     GGAD_MODE_CLASSIC, "", "at 00:00:01:000, time has stopped in a zero-time loop through 'model' (other, busy)"},
};

static void test_case(gconstpointer data)
{
    const Case *given = data;
    g_autofree char *got = script_outputs(given->script, given->events, given->mode);
    if (given->error) {
        g_assert_true(g_str_has_prefix(got, given->expected));
        assert_contains(got, given->error);
    } else {
        g_assert_cmpstr(got, ==, given->expected);
    }
}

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

/* Every input cancels a timeout far ahead, which must not pile up in the queue. */
static void test_cancelled_timeouts_are_purged(void)
{
    g_autoptr(GgadProject) project =
        load_files(NULL, "m.ma",
                   "[top]\ncomponents : g@Generator c@CPU\nout : o\nlink : out@g in@c\nlink : out@c o\nin : stop\nlink "
                   ": stop stop@g\n"
                   "[g]\ndistribution : constant\nvalue : 0.001\n[c]\ndistribution : constant\nvalue : 100\n",
                   NULL);
    g_autoptr(GgadScenario) scenario = scenario_of("5.0005 stop 1", GGAD_MODE_PARALLEL);
    g_autofree char *got = outputs_of(project, scenario);
    g_assert_cmpstr(got, ==, "105s o 5000; ");
}

static void test_builtin_classes(void)
{
    g_autoptr(GgadProject) project =
        load_files(NULL, "m.ma",
                   "[top]\ncomponents : k@ConstGenerator q@Queue t@Transducer\nin : job done\nout : tick head\n"
                   "link : out@k tick\nlink : job in@q\nlink : done done@q\nlink : out@q head\nlink : job arrived@t\n"
                   "[k]\nfrecuency : 0:0:4:0\n[q]\npreparation : 1s\n",
                   NULL);
    g_autoptr(GgadScenario) scenario =
        scenario_of("0 done 0\n1 job 7\n1.5 job 8\n5 done 0\n7 job 8", GGAD_MODE_PARALLEL);
    g_autofree char *got = outputs_of(project, scenario);
    g_assert_true(g_str_has_prefix(got, "2s head 7; 4s tick 0; 6s head 8; "));
    assert_contains(got, "m.ma:2:1: error: at 00:00:07:000, in 't', state 'active': job 8 has arrived twice");
}

void add_run_tests(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/run/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/run/stop-times-and-budgets", test_stop_times_and_budgets);
    g_test_add_func("/run/cancelled-timeouts-are-purged", test_cancelled_timeouts_are_purged);
    g_test_add_func("/run/builtin-classes", test_builtin_classes);
}
