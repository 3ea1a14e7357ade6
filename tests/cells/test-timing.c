/* How a space runs: delays, ports, zones and layers, and the verification of its rules. */
#include "tests/cells/support.h"

#define WIRED "dim : (1,1) initialvalue : 77 link : i in@s(0,0) out@s(0,0) o portInTransition : in@s(0,0) p\n"
#define KEEP "rule : {(0,0)} 1 {t}\n"
#define TAKE "rule : ? 1 {? = 1}\n[p]\nrule : {portvalue(thisport)} 100 {t}"

typedef struct {
    const char *name, *keys, *rules;
    const char *expected; /* how the outcome starts */
    const char *message;  /* nullable; a part of what follows */
    Trial trial;
} Case;

#define UNDEFINED "no rule of [r] is true and rule 1 is undefined"

static const Case cases[] = {
    {"transport-queues-each", WIRED, TAKE, "110ms 5; 150ms 6; [6]", UNDEFINED, {"10ms i 5\n50ms i 6"}},
    {"transport-repeats", WIRED, TAKE, "110ms 5; 150ms 5; [5]", UNDEFINED, {"10ms i 5\n50ms i 5"}},
    {"transport-cancels-nothing", WIRED, TAKE, "110ms 5; [5]", UNDEFINED, {"10ms i 5\n50ms i 77"}},
    {"inertial-replaces", WIRED "delay : inertial", TAKE, "150ms 6; [6]", UNDEFINED, {"10ms i 5\n50ms i 6"}},
    {"inertial-keeps-its-timer", WIRED "delay : inertial", TAKE, "110ms 5; [5]", UNDEFINED, {"10ms i 5\n50ms i 5"}},
    {"inertial-returns", WIRED "delay : inertial", TAKE, "150ms 77; [77]", UNDEFINED, {"10ms i 5\n50ms i 77"}},
    {"short-delay-overtakes", WIRED, KEEP "[p]\nrule : {portvalue(in)} {portvalue(in) + 0.9} {t}",
     "30ms 10; 100ms 90; [90]", .trial = {"10ms i 90\n20ms i 10"}},
    {"input-without-rules", "link : i in@s(0,2) out@s(0,2) o", KEEP, "15ms 4; [0 0 4]", .trial = {"5ms i 4"}},
    {"send-is-immediate", "link : x@s(0,1) o",
     "rule : {1 + if(f, send(x, 8), 0)} 50 {cellpos(1) = 1 and time = 0}\n" KEEP, "0s 8; [0 1 0]"},
    {"one-result-a-round-in-classic-mode", "statevariables : n statevalues : 0 " WIRED,
     "rule : {(0,0) + send(out, $n)} {$n := $n + 1;} 1 {time > 0}\n" KEEP "[p]\nrule : {portvalue(in)} {30 - time} {t}",
     "30ms 1; 30ms 1; 30ms 2; 30ms 2; [2]", .trial = {"10ms i 1\n20ms i 2", .mode = GGAD_MODE_CLASSIC}},
    {"all-results-at-once-in-parallel-mode", "statevariables : n statevalues : 0 " WIRED,
     "rule : {(0,0) + send(out, $n)} {$n := $n + 1;} 1 {time > 0}\n" KEEP "[p]\nrule : {portvalue(in)} {30 - time} {t}",
     "30ms 1; 30ms 2; 30ms 1; [2]", .trial = {"10ms i 1\n20ms i 2"}},
    {"input-replaces-the-round", WIRED, "rule : {(0,0) + 1} 10 {time < 15}\n" KEEP "[p]\nrule : 5 20 {t}",
     "10ms 78; 30ms 5; [5]", .trial = {"10ms i 0"}},
    {"input-before-the-round", WIRED, "rule : {(0,0) + 1} 10 {time < 15}\n" KEEP "[p]\nrule : 5 20 {t}",
     "10ms 78; 20ms 79; 30ms 5; [5]", .trial = {"10ms i 0", .mode = GGAD_MODE_CLASSIC}},
    {"stop-time-counts", "", "rule : {(0,0) + 1} 100 {t}", "[3 3 3]", .trial = {.until = "300ms"}},
    {"zero-delays-chain", "initialrow : 0 1 0 0", "rule : 1 0 {(0,-1) = 1}\n" KEEP, "[1 1 1]", .trial = {.until = "0"}},
    {"two-offsets-on-one-cell", "dim : (1,2) border : wrapped initialrow : 0 1 0", "rule : {truecount} 5 {t}", "[1 2]",
     .trial = {.until = "5ms"}},
    {"offsets-beyond-the-size", "border : wrapped neighbors : (0,0) (5,-7) initialrow : 0 1 2 3",
     "rule : {(5,-7)} 5 {t}", "[2 3 1]", .trial = {.until = "10ms"}},
    {"five-dimensions", "dim : (1,2,1,2,2) neighbors : (0,0,0,0,0) (0,-1,0,0,1)",
     "rule : {cellpos(1) * 4 + cellpos(3) * 2 + cellpos(4)} 1 {time = 0}\nrule : {(0,-1,0,0,1)} 1 {t}",
     "[0 ? ? ? 1 ? 3 ?]", .trial = {.until = "2ms"}},
    {"later-zone-wins", "zone : a { (0,0)..(0,1) } b{(0,1)}", KEEP "[a]\nrule : 1 1 {t}\n[b]\nrule : 2 1 {t}",
     "[1 2 0]"},
    {"zone-outside", "zone : a { (0,2)..(4,9) }", KEEP "[a]\nrule : 1 1 {t}", "[0 0 1]", "reaches outside the space"},
    {"else", "",
     "rule : 1 1 {cellpos(1) = 0}\nelse : a\n[a]\nelse : b\nrule : 2 1 {cellpos(1) = 1}\n[b]\nrule : 3 1 {t}",
     "[1 2 3]"},
    {"rules-in-the-space", "localtransition : s\nrule : 4 1 {t}", "", "[4 4 4]"},
    {"variables", "statevariables : a b statevalues : 2 3",
     "rule : {$b} { $a := $a * 10; $b := $a + $b; } {$a} {time = 0}\n" KEEP, "[23 23 23]", .trial = {.until = "2ms"}},
    {"neighbour-ports", "neighborports : p q initialrow : 0 1 2 3 link : q@s(0,1) o",
     "rule : { ~p := (0,0)~p * 2; ~q := 9; } 5 {time = 0}\nrule : {(0,-1)~p + statecount(9, ~q) * 10} 5 {t}",
     "5ms 9; [? 32 24]"},

    {"no-rule", "initialrow : 0 1 2 1", "rule : 1 1 {(0,0) = 1}", "[1 2 1]",
     "error: at 00:00:00:000, in the cell s(0,1): no rule of [r] is true; add one for this case, or end with one whose "
     "condition is t. The neighbourhood is (0,-1) = 1, (0,0) = 2, (0,1) = 1"},
    {"no-rule-by-chance", "", "rule : 1 1 {random > 2}", "[0 0 0]",
     "warning: at 00:00:00:000, in the cell s(0,0): no rule of [r] is true after a random"},
    {"stray-offset-unread", "", "rule : 1 1 {t or (5,5) = 0}", "[1 1 1]"},
    {"stray-offset", "", "rule : 1 1 {f}\nrule : 1 1 {(5,5) = 0}", "[0 0 0]",
     "in rule 2 of [r], (5,5) is outside the neighbourhood"},
    {"negative-delay", "", "rule : 1 {0 - 5} {t}", "[0 0 0]", "the delay comes to -5"},
    {"undefined-delay", "", "rule : 1 ? {t}", "[0 0 0]", "the delay comes to ?"},
    {"endless-delay", "", "rule : 1 inf {t}", "[0 0 0]"},
    {"unlinked-send", "", "rule : {send(x, 1)} 1 {t}", "[0 0 0]", "port 'x' is not linked"},
    {"endless-instant", "", "rule : {1 - (0,0)} 0 {t}", "[", "error: at 00:00:00:000"},
    {"disagreement-unasked", "", "rule : 1 1 {time >= 0}\nrule : 2 1 {time < 5}", "[1 1 1]"},
    {"disagreement",
     "",
     "rule : 1 1 {time >= 0}\nrule : 2 1 {time < 5}",
     "[0 0 0]",
     "rules 1 and 2 of [r] are both true and disagree",
     {.check_rules = true}},
    {"disagreeing-delays", "", "rule : 1 1 {t}\nrule : 1 2 {t}", "[0 0 0]", "disagree", {.check_rules = true}},
    {"overlap", "", "rule : 1 1 {time >= 0}\nrule : 1 1 {time < 5}", "[1 1 1]", "warning", {.check_rules = true}},
    {"overlap-by-chance",
     "",
     "rule : 1 1 {time >= 0}\nrule : 2 1 {random < 2}",
     "[1 1 1]",
     "the first is taken",
     {.check_rules = true}},
    {"last-resort-is-no-overlap", "", "rule : 1 1 {time >= 0}\nrule : 2 1 {t}", "[1 1 1]",
     .trial = {.check_rules = true}},
};

static void test_case(gconstpointer data)
{
    const Case *test = data;
    g_autofree char *outcome = space_outcome(test->keys, test->rules, test->trial);
    if (!test->message) {
        g_assert_cmpstr(outcome, ==, test->expected);
        return;
    }
    g_autofree char *start = g_strndup(outcome, strlen(test->expected));
    g_assert_cmpstr(start, ==, test->expected);
    assert_holds(outcome, test->message);
    /* Said once. */
    g_assert_true(strchr(outcome, '\n') == strrchr(outcome, '\n'));
}

static void test_several_spaces(void)
{
    static const char shape[] =
        "type : cell dim : (1,2) delay : transport border : wrapped neighbors : (0,0) initialvalue : 0\n";
    g_free(scratch_file("twice.cdd",
                        "[twice]\nin: in\nout: out\nvar: v\nstate: idle busy\ninitial: idle\n"
                        "ext: idle busy any(in)?1 {v = multiply(in, 2);}\nint: busy idle out!v\nbusy: 0:0:0:5\n"));
    g_autofree char *text = g_strconcat(
        "[top]\ncomponents : a twice@GGad inner\nlink : o@a in@twice out@twice i@inner\n[twice]\nsource : twice.cdd\n"
        "[inner]\ncomponents : b\nin : i\nlink : i i@b\n[a]\n",
        shape,
        "out : o link : out@a(0,1) o localtransition : count\n[count]\nrule : {min((0,0) + 1, 3)} 100 {t}\n[b]\n",
        shape,
        "in : i link : i in@b(0,0) portInTransition : in@b(0,0) sum localtransition : keep\n[keep]\n" KEEP
        "[sum]\nrule : {(0,0) + portvalue(in)} 1 {t}\n",
        NULL);
    for (GgadMode mode = GGAD_MODE_PARALLEL; mode <= GGAD_MODE_CLASSIC; mode++) {
        g_autofree char *outcome = text_outcome(text, (Trial){.mode = mode});
        g_assert_cmpstr(outcome, ==, "[3 3][12 0]");
    }
}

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
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/timing/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/timing/several-spaces", test_several_spaces);
    g_test_add_func("/timing/memory-changes-nothing", test_memory_changes_nothing);
    g_test_add_func("/timing/which-rule-fired", test_which_rule_fired);
}
