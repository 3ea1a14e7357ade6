#include <string.h>

#include "engine/check/check.h"
#include "engine/check/validate.h"
#include "engine/formats/load.h"
#include "engine/formats/ma.h"
#include "tests/verification/support.h"

static char *report_on(const GgadProject *project)
{
    g_autoptr(GgadDiagnostics) said = ggad_diagnostics_new();
    const bool sound = ggad_check(project, GGAD_NO_ID, said);
    g_assert_cmpint(sound, ==, ggad_diagnostics_count(said, GGAD_SEVERITY_ERROR) == 0);
    return ggad_diagnostics_format(said);
}

static guint count_lines(const char *text)
{
    guint count = 0;
    for (; (text = strchr(text, '\n')); text++)
        count++;
    return count;
}

#define ONE "in: a\nstate: s\ninitial: s\n"
#define TWO "in: a b\nstate: s\ninitial: s\nunmatched: ignore\n"
#define CYCLE "state: s t\ninitial: s\ns: 0\nint: s t\nint: t s\n"

/* Each model earns just these lines, which stand between bars. */
static const struct {
    const char *name, *model, *expected;
} cases[] = {
    {"clean", ONE "ext: s s a > 5\next: s s a <= 5", ""},
    {"unreachable", "state: s t\ninitial: s", "warning: state 't' is unreachable"},
    {"behind-endless-time", "state: s t\ninitial: s\nint: s t", "never taken|'t' is unreachable"},
    {"finite-time", "state: s\ninitial: s\ns: 5", "warning: state 's' has a finite time but no internal"},
    {"unused", TWO "out: o\nvar: x y\next: s s any(a) { y = 1; }",
     "input 'b' is unused|output 'o' is unused|variable 'x' is unused"},
    {"half-typed", ONE "var: x\next: s s a >", "error: "},

    {"cycle", CYCLE "t: 0", "error: zero-time cycle: once in s -> t -> s"},
    {"cycle-by-setting", CYCLE "var: d\nt: 2 * d", "error: zero-time cycle"},
    {"cycle-with-time", CYCLE "t: 1ns", ""},
    {"cycle-with-exit", CYCLE "t: 0\nvar: n\nstate: u\nint: t u [n > 3]\nint: s t [n < 9] { n = n + 1; }", ""},
    {"cycle-input-may-break", CYCLE "t: 0\nin: a\nstate: u\nunmatched: ignore\next: t u any(a)",
     "warning: the timeouts s -> t -> s form a zero-time cycle"},

    {"overlap", ONE "ext: s s a >= 7\next: s s a <= 7",
     "warning: ambiguous guards: the transitions to 's' and to 's' "
     "both accept a = 7 in state s;"},
    {"gap", ONE "ext: s s a > 7\next: s s a < 7", "warning: no guard accepts a = 7 in state s;"},
    {"gap-between-integers", ONE "ext: s s a >= 7\next: s s a <= 6", "accepts a = 6.5 in state s;"},
    {"gap-in-base-language", ONE "ext: s s Value(a)?0\next: s s Between(1,a,9)?1", "accepts a = 10 in state s;"},
    {"gap-ignored", ONE "unmatched: ignore\next: s s a > 7", ""},
    {"busy-state", ONE "state: t\nt: 1\next: s t any(a)\nint: t s", "accepts a = 1 in state t;"},
    {"transient-state", ONE "state: t\nt: 0\next: s t any(a)\nint: t s", "note: no guard accepts a = 1 in state t;"},
    {"zero-time-after-timeout", ONE "state: t\ns: 2\nt: 0\next: s s any(a)\nint: s t\nint: t s",
     "warning: no guard accepts a = 1 in state t; the time of this state is zero"},
    {"zero-time-with-transition", ONE "state: t\ns: 2\nt: 0\next: s s any(a)\next: t t any(a)\nint: s t\nint: t s", ""},
    {"two-ports-and-length",
     TWO "list: q\next: s s any(a) and len(q) < 3 { push(q, a); }\next: s s any(b) and len(q) == 0",
     "note: the transitions to 's' and to 's' both accept a = 1, b = 1 in state s with len(q) = 0;"},
    {"length-is-never-negative",
     TWO "list: q\next: s s any(a) and len(q) < 1 { push(q, a); }\next: s s any(b) and len(q) != 0", ""},
    {"two-ports", TWO "ext: s s any(a)\next: s s b > 3",
     "note: the transitions to 's' and to 's' both accept a = 1, b = 4"},
    {"two-ports-kept-apart", TWO "ext: s s any(a)\next: s s any(b) and not any(a)", ""},

    {"values-never-taken",
     ONE "var: n\nn: 1\next: s s any(a) and n == 1 { n = 2; }\next: s s any(a) and n == 2 { n = 1; }", ""},
    {"counter-runs-out", ONE "var: n\next: s s any(a) and n < 500 { n = n + 1; }", "a = 1 in state s with n = 500;"},
    {"counter-overlap", ONE "var: n\next: s s any(a) and n <= 3 { n = n + 1; }\next: s s any(a) and n >= 3",
     "warning: ambiguous guards: the transitions to 's' and to 's' both accept a = 1 in state s with n = 3;"},
    {"overlap-never-reached", ONE "var: n\next: s s any(a) and n <= 0 { n = 1; }\next: s s any(a) and n != 0",
     "note: the transitions to 's' and to 's' both accept a = 1 in state s with n = -1;"},
    {"range-of-settings", ONE "var: lo hi\nhi: 5\nunmatched: ignore\next: s s a < lo\next: s s a > hi", ""},
    {"stored-input", ONE "var: x\nstate: t\nt: 0\next: s t any(a) { x = a; }\nint: t s [x < 40]\nint: t s [x > 40]",
     "no guard accepts the timeout in state t with x = 40;|only if two inputs"},
    {"stored-draw",
     "var: r\nstate: s\ninitial: s\ns: 1\nint: s s [r < 0.5] { r = rand(0, 1); }\n"
     "int: s s [r > 0.4] { r = rand(0, 1); }",
     "warning: ambiguous guards"},
    {"list-length", ONE "list: q\next: s s any(a) and len(q) < 3 { push(q, a); }", "with len(q) = 3;"},

    {"random-guards", ONE "ext: s s any(a) and rand(0, 1) < 0.5\next: s s any(a) and rand(0, 1) >= 0.5", ""},
    {"clock-guards", ONE "ext: s s any(a) and now < 5\next: s s any(a) and elapsed > 2", ""},
    {"curved-guards", ONE "ext: s s a * a > 2\next: s s a * a <= 2", ""},
};

static void test_case(gconstpointer data)
{
    const gsize index = GPOINTER_TO_SIZE(data);
    g_autofree char *script = g_strconcat("[m]\n", cases[index].model, "\n", NULL);
    g_autoptr(GgadProject) project = project_of_script(script);
    g_autofree char *report = report_on(project);
    g_auto(GStrv) expected = g_strsplit(cases[index].expected, "|", -1);
    for (guint i = 0; expected[i]; i++)
        assert_holds(report, expected[i]);
    if (count_lines(report) != g_strv_length(expected))
        g_error("too much was said:\n%s", report);
}

static void test_classic_mode(void)
{
    g_autoptr(GgadProject) project = project_of_script("[m]\n" TWO "ext: s s any(a)\next: s s b > 3\n");
    ggad_project_add_scenario(project, "inputs")->mode = GGAD_MODE_CLASSIC;
    g_autofree char *report = report_on(project);
    assert_holds(report, "warning: ambiguous guards: the transitions to 's' and to 's' both accept a = 1 in state s;");
}

static void test_wiring(void)
{
    g_autoptr(GgadProject) project = ggad_project_new();
    g_assert_true(
        ggad_ma_parse(project,
                      g_strdup("[top]\ncomponents: q@Queue r@Queue\nin: in spare through\nout: out idle past\n"
                               "link: in in@q\nlink: out@q out\nlink: out@q out\nlink: out@r in@r\n"
                               "link: through past\nlink: out@q in@nobody\nlink: in@q out\n"
                               "[q]\npreparation: 1\n[r]\npreparation: 1\n"),
                      "m.ma", NULL));
    g_autofree char *report = report_on(project);
    assert_holds(report, "warning: input 'spare' of model 'top' is unlinked");
    assert_holds(report, "warning: output 'idle' of model 'top' is unlinked");
    assert_holds(report, "warning: input 'done' of component 'q' is unlinked");
    assert_holds(report, "m.ma:7:7: warning: this link from 'out' to 'out' repeats another");
    assert_holds(report, "m.ma:8:7: error: 'r' is linked to itself");
    assert_holds(report, "warning: 'through' is linked straight to 'past'");
    assert_holds(report, "m.ma:11:7: error: ");
}

static GgadComponent *add_instance(GgadProject *project, GgadDefinition *coupled, GgadId definition)
{
    g_autofree char *name = g_strdup_printf("c%u", coupled->components->len);
    GgadComponent *component = ggad_project_add_element(project, coupled, GGAD_ELEMENT_COMPONENT, name);
    component->definition = definition;
    return component;
}

static void test_instance_values(void)
{
    g_autoptr(GgadProject) project = project_of_script("[m]\nvar: period\nstate: s\ninitial: s\ns: period\nint: s s\n");
    const GgadId clock = project->top;
    GgadDefinition *top = ggad_project_add_definition(project, GGAD_DEFINITION_COUPLED, "top");
    project->top = top->id;
    ggad_component_set_parameter(add_instance(project, top, clock), "period", "2");
    g_autofree char *quiet = report_on(project);
    g_assert_cmpstr(quiet, ==, "");

    add_instance(project, top, clock);
    add_instance(project, top, clock);
    g_autofree char *report = report_on(project);
    assert_holds(report, "zero-time cycle");
    g_assert_cmpuint(count_lines(report), ==, 1);
}

static void test_many_instance_values(void)
{
    g_autoptr(GgadProject) project = project_of_script("[m]\nstate: s\ninitial: s\n");
    GgadDefinition *atomic = ggad_project_edit(project, project->top);
    GgadDefinition *top = ggad_project_add_definition(project, GGAD_DEFINITION_COUPLED, "top");
    GgadComponent *instance = add_instance(project, top, atomic->id);
    for (int i = 0; i < 40; i++) {
        g_autofree char *name = g_strdup_printf("v%d", i);
        ggad_project_add_element(project, atomic, GGAD_ELEMENT_VARIABLE, name);
        name[0] = i == 7 ? 'w' : 'V';
        ggad_component_set_parameter(instance, name, i == 30 ? "soon" : "1");
    }
    g_autoptr(GgadDiagnostics) said = ggad_diagnostics_new();
    g_assert_false(ggad_validate_definition(project, top, said));
    g_autofree char *report = ggad_diagnostics_format(said);
    assert_holds(report, "nothing called 'w7'");
    assert_holds(report, "in 'V30' of 'c0'");
    g_assert_cmpuint(said->len, ==, 2);
}

static void add_link(GgadProject *project, GgadDefinition *coupled, const GgadComponent *from, const GgadComponent *to)
{
    GgadLink *link = ggad_project_add_element(project, coupled, GGAD_ELEMENT_LINK, NULL);
    ggad_endpoint_set(&link->from, from ? from->element.id : GGAD_NO_ID, from ? "o" : "a");
    ggad_endpoint_set(&link->to, to ? to->element.id : GGAD_NO_ID, to ? "a" : "o");
}

/* Two instances in a ring, one of them inside a coupled model of its own. */
static char *report_on_ring(const char *rules)
{
    g_autofree char *script =
        g_strconcat("[m]\n" ONE "out: o\nstate: t\nunmatched: ignore\nint: t s o!1\n", rules, NULL);
    g_autoptr(GgadProject) project = project_of_script(script);
    const GgadId echo = project->top;
    GgadDefinition *box = ggad_project_add_definition(project, GGAD_DEFINITION_COUPLED, "box");
    ggad_project_add_element(project, box, GGAD_ELEMENT_PORT, "a");
    ((GgadPort *)ggad_project_add_element(project, box, GGAD_ELEMENT_PORT, "o"))->direction = GGAD_OUTPUT;
    const GgadComponent *inner = add_instance(project, box, echo);
    add_link(project, box, NULL, inner);
    add_link(project, box, inner, NULL);
    GgadDefinition *top = ggad_project_add_definition(project, GGAD_DEFINITION_COUPLED, "top");
    const GgadComponent *one = add_instance(project, top, echo), *other = add_instance(project, top, box->id);
    add_link(project, top, one, other);
    add_link(project, top, other, one);
    return report_on(project);
}

static void test_feedback(void)
{
    g_autofree char *certain = report_on_ring("t: 0\next: s t any(a)\n");
    assert_holds(certain, "error: zero-time cycle: a value that enters c0 -> c1 -> c0 ");
    g_autofree char *delayed = report_on_ring("t: 1\next: s t any(a)\n");
    g_assert_cmpstr(delayed, ==, "");
    g_autofree char *choosy = report_on_ring("t: 0\next: s t a > 1\n");
    g_assert_cmpstr(choosy, ==, "");
}

static void test_many_loose_ends(void)
{
    g_autoptr(GgadProject) project = project_of_script("[m]\n" ONE "ext: s s any(a)\n");
    const GgadId sink = project->top;
    GgadDefinition *top = ggad_project_add_definition(project, GGAD_DEFINITION_COUPLED, "top");
    for (int i = 0; i < 5000; i++)
        add_instance(project, top, sink);
    g_autofree char *report = report_on(project);
    assert_holds(report, "has 4900 more unlinked ports");
    g_assert_cmpuint(count_lines(report), ==, 101);
}

/* A run of the scenario or test is refused with `reason`, and the check lists the very same errors. */
static void assert_refused_and_listed(const GgadProject *project, const GgadScenario *scenario, const char *reason)
{
    g_autoptr(GgadDiagnostics) refusal = ggad_diagnostics_new();
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, refusal);
    g_autoptr(GgadRun) run = program ? ggad_run_new_for_scenario(program, scenario, NULL, refusal) : NULL;
    g_assert_false(run && ggad_run_validate_rows(run, scenario, GGAD_OUTPUT, refusal));
    g_autofree char *said = ggad_diagnostics_format(refusal);
    g_autofree char *report = report_on(project);
    assert_holds(said, reason);
    assert_holds(report, said);
}

static void test_rows_on_missing_ports(void)
{
    g_autoptr(GgadProject) project = project_of_script("[m]\n" ONE "out: o\ns: 1\nint: s s o!1\next: s s any(a)\n");
    ggad_rows_append(ggad_project_add_scenario(project, "in use")->inputs, 0, "A", 1);
    GgadScenario *other = ggad_project_add_scenario(project, "other");
    GgadScenario *test = ggad_scenario_new(ggad_project_new_id(project), "first test");
    g_ptr_array_add(project->tests, test);
    ggad_rows_append(test->expected, 0, "o", 1);
    g_autofree char *quiet = report_on(project);
    g_assert_cmpstr(quiet, ==, "");

    ggad_rows_append(test->expected, 0, "a", 1);
    assert_refused_and_listed(project, test, "in 'first test', the value expected at 00:00:00:000 is on 'a', which");
    ggad_rows_append(test->inputs, 0, "o", 1);
    assert_refused_and_listed(project, test, "in 'first test', the event at 00:00:00:000 is for 'o', which");
    ggad_rows_append(other->inputs, 0, "call", 1);
    ggad_rows_append(other->inputs, 1, "Call", 1);
    assert_refused_and_listed(project, other, "error: in 'other', the event at 00:00:00:000 is for 'call', which");

    g_autoptr(GgadDiagnostics) said = ggad_diagnostics_new();
    g_assert_false(ggad_check(project, project->top, said));
    g_assert_cmpuint(said->len, ==, 3);
    g_assert_cmpuint(((const GgadDiagnostic *)said->pdata[0])->element, ==, other->id);
}

static GgadDefinition *add_box(GgadProject *project)
{
    GgadDefinition *box = ggad_project_add_definition(project, GGAD_DEFINITION_COUPLED, "box");
    ggad_project_add_element(project, box, GGAD_ELEMENT_PORT, "a");
    ((GgadPort *)ggad_project_add_element(project, box, GGAD_ELEMENT_PORT, "o"))->direction = GGAD_OUTPUT;
    project->top = box->id;
    return box;
}

/* A wire, inside `levels` coupled models that each use the one below twice: side by side, or in a row. */
static GgadProject *doubled_wires(int levels, bool in_a_row)
{
    GgadProject *project = ggad_project_new();
    add_link(project, add_box(project), NULL, NULL);
    for (int level = 0; level < levels; level++) {
        const GgadId inner = project->top;
        GgadDefinition *box = add_box(project);
        const GgadComponent *one = add_instance(project, box, inner), *other = add_instance(project, box, inner);
        add_link(project, box, NULL, one);
        add_link(project, box, in_a_row ? one : NULL, other);
        add_link(project, box, other, NULL);
        if (!in_a_row)
            add_link(project, box, one, NULL);
    }
    return project;
}

/* A new top, with two instances of the old one in a row. With `ring`, the second leads back to the first. */
static void chain_two(GgadProject *project, bool fed, bool ring)
{
    const GgadId inner = project->top;
    GgadDefinition *box = add_box(project);
    const GgadComponent *one = add_instance(project, box, inner), *other = add_instance(project, box, inner);
    if (fed)
        add_link(project, box, NULL, one);
    add_link(project, box, one, other);
    add_link(project, box, other, ring ? one : NULL);
}

static void test_routes(void)
{
    /* 2^22 routes are within the limit, and 2^26 are not. */
    g_autoptr(GgadProject) many = doubled_wires(11, false);
    chain_two(many, true, false);
    g_assert_true(ggad_validate(many, many->top, NULL));
    g_autoptr(GgadProject) too_many = doubled_wires(13, false);
    chain_two(too_many, true, false);
    assert_refused_and_listed(too_many, NULL, "the limit of 20000000 routes");

    /* One route each, of 4,093 and of 8,189 links. */
    g_autoptr(GgadProject) long_route = doubled_wires(10, true);
    g_autoptr(GgadProgram) program = ggad_compile(long_route, long_route->top, NULL);
    g_assert_nonnull(program);
    g_autoptr(GgadProject) too_long = doubled_wires(11, true);
    assert_refused_and_listed(too_long, NULL, "form a loop");

    g_autoptr(GgadProject) idle_ring = doubled_wires(1, true);
    chain_two(idle_ring, false, true);
    g_assert_true(ggad_validate(idle_ring, idle_ring->top, NULL));
    g_autoptr(GgadProject) ring = doubled_wires(1, true);
    chain_two(ring, true, true);
    assert_refused_and_listed(ring, NULL, "form a loop");

    /* An atomic model deep inside starts the message, and an unused model has an error of its own. */
    g_autoptr(GgadProject) sent = project_of_script("[m]\n" ONE "out: o\ns: 1\nint: s s o!1\next: s s any(a)\n");
    const GgadId clock = sent->top;
    GgadDefinition *broken = add_box(sent);
    add_instance(sent, broken, broken->id);
    GgadDefinition *box = add_box(sent);
    add_link(sent, box, NULL, NULL);
    add_link(sent, box, add_instance(sent, box, clock), NULL);
    chain_two(sent, false, true);
    assert_refused_and_listed(sent, NULL, "form a loop");
}

static void damage(GRand *random, GgadProject *project)
{
    const GgadDefinition *victim =
        g_ptr_array_index(project->definitions, g_rand_int_range(random, 0, (gint32)project->definitions->len));
    GgadDefinition *definition = ggad_project_edit(project, victim->id);
    GPtrArray *elements = ggad_definition_elements(definition, g_rand_int_range(random, 0, GGAD_ELEMENT_NOTE));
    if (elements->len == 0)
        return;
    GgadElement *element = g_ptr_array_index(elements, g_rand_int_range(random, 0, (gint32)elements->len));
    GgadText *text = ggad_element_text(element, g_rand_int_range(random, GGAD_FIELD_TIME, GGAD_FIELD_ACTIONS + 1));
    if (text && chance(random, 50))
        text->text[g_rand_int_range(random, 0, (gint32)strlen(text->text) + 1)] = '\0';
    else if (text)
        ggad_text_set(text, pick(random, "|0|1/0|len(|any(nobody)|first(3)|x = ;"));
    else if (element->kind == GGAD_ELEMENT_COMPONENT && !((GgadComponent *)element)->class_name && chance(random, 50))
        ((GgadComponent *)element)->definition = chance(random, 50) ? definition->id : G_MAXUINT16;
    else
        g_ptr_array_remove(elements, element);
}

/* The shipped models earn no warning, and no amount of damage to them upsets the check. */
static void test_shipped(gconstpointer subfolder)
{
    g_autofree char *folder = g_build_filename(g_getenv("GGAD_SOURCE_DIR") ?: ".", "data", subfolder, NULL);
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    guint count = 0;
    for (const char *name; (name = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(GgadProject) project = g_str_has_suffix(name, ".ggad") ? ggad_load(path, NULL, NULL) : NULL;
        if (!project)
            continue;
        count++;
        g_autofree char *report = report_on(project);
        if (strstr(report, "warning: ") || strstr(report, "error: "))
            g_error("%s:\n%s", name, report);
        g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(name));
        for (int round = 0; round < 8; round++) {
            for (int blow = 0; blow < 3; blow++)
                damage(random, project);
            g_free(report_on(project));
        }
    }
    g_assert_cmpuint(count, >=, 6);
}

void add_check_tests(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/check/", cases[i].name, NULL);
        g_test_add_data_func(path, GSIZE_TO_POINTER(i), test_case);
    }
    g_test_add_func("/check/classic-mode", test_classic_mode);
    g_test_add_func("/check/feedback", test_feedback);
    g_test_add_func("/check/rows-on-missing-ports", test_rows_on_missing_ports);
    g_test_add_func("/check/routes", test_routes);
    g_test_add_func("/check/wiring", test_wiring);
    g_test_add_func("/check/instance-values", test_instance_values);
    g_test_add_func("/check/many-instance-values", test_many_instance_values);
    g_test_add_func("/check/many-loose-ends", test_many_loose_ends);
    g_test_add_data_func("/check/examples", "examples", test_shipped);
    g_test_add_data_func("/check/library", "library", test_shipped);
}
