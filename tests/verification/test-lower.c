#include <math.h>
#include <string.h>

#include "engine/formats/cdd.h"
#include "engine/formats/export.h"
#include "engine/formats/load.h"
#include "engine/formats/lower/lower.h"
#include "engine/formats/lower/lowering.h"
#include "engine/formats/script.h"
#include "engine/model/analysis/partial.h"
#include "engine/model/number.h"
#include "tests/verification/support.h"

/* The model as an exported .cdd; NULL if `strict` refuses it. */
static char *export_of(const GgadProject *project, bool strict, GgadDiagnostics *diagnostics)
{
    g_autoptr(GPtrArray) files = ggad_export_files(project, project->top, "m.cdd",
                                                   strict ? GGAD_EXPORT_STRICT : GGAD_EXPORT_FOR_CDPP, diagnostics);
    return files ? g_strdup(((const GgadExportFile *)g_ptr_array_index(files, 0))->contents) : NULL;
}

static void assert_original_reads(const char *text)
{
    g_autofree char *objection = base_grammar_objection(text);
    if (objection)
        g_error("the original cannot read %s\n%s", objection, text);
}

static char *strict_export(const char *script)
{
    g_autoptr(GgadProject) project = project_of_script(script);
    g_autoptr(GgadDiagnostics) said = ggad_diagnostics_new();
    char *text = export_of(project, true, said);
    if (!text)
        g_error("%s", ggad_diagnostics_format(said));
    assert_original_reads(text);
    return text;
}

static void test_grammar_is_strict(void)
{
    static const char *const lines[] = {"in: in",
                                        "var: value",
                                        "var: _x",
                                        "var: a",
                                        "var: m",
                                        "var:",
                                        "x: 1.5",
                                        "x: 3000000000",
                                        "s: 2",
                                        "s: inf",
                                        "ext: s s any(a)",
                                        "ext: s s a>1?1",
                                        "int: s s {}",
                                        "int: s s {x=1}",
                                        "int: s s o!pi",
                                        "int: s s o!add(1)",
                                        "# alone",
                                        " ",
                                        "var: año",
                                        "list: l",
                                        "int: s s [1] o!1",
                                        "x: - 1"};
    for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autofree char *text = g_strconcat("[m]\nin: a\nout: o\nvar: x\nstate: s\n", lines[i], "\n", NULL);
        g_autofree char *objection = base_grammar_objection(text);
        g_assert_nonnull(objection);
        assert_holds(objection, "line 6");
    }
}

static void assert_number_is_exact(const GgadDefinition *model, double value)
{
    g_autofree char *text = ggad_lower_number(value);
    g_autofree char *file = g_strdup_printf("[m]\nout: o\nstate: s\nint: s s o!%s\n", text);
    assert_original_reads(file);
    g_autoptr(GgadExpression) expression = ggad_parse_expression(model, NULL, text, NULL);
    double result = 0;
    g_assert_true(ggad_expression_constant(expression, &result));
    g_assert_cmpstr(ggad_number_exact_text(result).text, ==, ggad_number_exact_text(value).text);
}

static void test_numbers(void)
{
    const double corners[] = {0,          -0.0,       0.1,           -2.5,     1.0 / 3,   G_PI,
                              2147483647, 2147483648, -2147483648.0, 3e9,      1e-300,    1e308,
                              4.9e-324,   0.1 + 0.2,  123456789.125, INFINITY, -INFINITY, NAN};
    g_autoptr(GgadDefinition) model = ggad_definition_new(GGAD_DEFINITION_ATOMIC, 1, "m");
    for (gsize i = 0; i < G_N_ELEMENTS(corners); i++)
        assert_number_is_exact(model, corners[i]);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 2000; i++)
        assert_number_is_exact(model, ldexp(g_rand_double_range(random, -1, 1), g_rand_int_range(random, -1080, 1024)));

    g_autofree char *decimal = ggad_lower_number(2.75), *third = ggad_lower_number(1.0 / 3);
    g_assert_cmpstr(decimal, ==, "divide(275,100)");
    g_assert_cmpstr(third, ==, "divide(1,3)");
}

static void test_spelling_stays(void)
{
    g_autofree char *text = strict_export("[Top]\nin: Req\nout: Done\nvar: N\nstate: Idle Busy\ninitial: Busy\n"
                                          "ext: Idle Busy And( Any(REQ), Less(n, -3) ) ? 1 {N = Add(n,1);}\n"
                                          "int: Busy Idle done!Value(N)\nIdle: 0:0:1000:0\nBusy: 0:0:0:5\nN: -7\n");
    assert_holds(text, "ext: Idle Busy And( Any(REQ), Less(n, -3) ) ? 1 { N = Add(n,1); }");
    assert_holds(text, "done!Value(N)");
    assert_holds(text, "Idle: 0:0:1000:0");
}

static void test_rewrites(void)
{
    g_autofree char *text =
        strict_export("[señal]\nin: in\nout: out\nvar: wait rate _n\nstate: value señal_1\ninitial: value\n"
                      "value: 5\nseñal_1: wait * 2\nwait: 3\nrate: 0.25\n"
                      "ext: value señal_1 in ? 1.5\next: value value in <= 0 { _n = -in * rate; }\n"
                      "int: señal_1 value out!min(_n, 2)\n");
    assert_holds(text, "[senal]\nin: in_\nout: out_\nvar: n\nstate: value_ senal_1\n");
    assert_holds(text, "equal(in_,divide(15,10))?1");
    assert_holds(text, "greaterequal(0,in_)?1 { n = multiply(minus(0,in_),divide(25,100)); }");
    assert_holds(text, "out_!compare(greaterequal(2,n),1,2,n,0)");
    assert_holds(text, "value_: infinite\nsenal_1: 00:00:06:000\n");
}

static void test_instance_values(void)
{
    g_autoptr(GgadProject) project =
        project_of_script("[m]\nin: in\nvar: wait\nstate: s\ninitial: s\ns: wait\nwait: 3\nint: s s\n");
    const GgadDefinition *atomic = ggad_project_definition(project, project->top);
    GgadComponent *instance = ggad_element_new(GGAD_ELEMENT_COMPONENT, 99, "one");
    ggad_component_set_parameter(instance, "WAIT", "0.25");
    g_autoptr(GgadDefinition) lowered = ggad_lower(atomic, instance, &(GgadLowerContext){0}, NULL);
    ggad_element_free(instance);
    g_autofree char *text = ggad_cdd_write(lowered, GGAD_CDD_FOR_ORIGINAL);
    assert_holds(text, "s: 00:00:00:250");
    assert_holds(text, "in: in_\nstate: s\n");
}

static void test_names_what_it_cannot(void)
{
    static const struct {
        const char *lines, *named;
    } cases[] = {
        {"list: jobs\next: s s any(a) { push(jobs, a); }", "the list 'jobs'"},
        {"ext: s s any(a) keep", "'keep'"},
        {"ext: s s any(a) { x = 1; }\ns: x", "a computed time in state 's'"},
        {"s: 1us", "finer than a millisecond"},
        {"ext: s s any(a) { x = a; }\nint: s s [x > 1]", "a guard on an internal transition"},
        {"ext: s s any(a) { x = elapsed; }", "'elapsed'"},
        {"ext: s s any(a) { x = sqrt(a); }", "the function 'sqrt'"},
        {"ext: s s any(a) { x = abs(rand(0, 1)); }", "the function 'abs'"},
        {"s: 1\nunmatched: ignore", "'unmatched: ignore'"},
        {"confluent: external-only", "'confluent: external-only'"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *script =
            g_strconcat("[m]\nin: a\nvar: x\nstate: s\ninitial: s\nint: s s\n", cases[i].lines, "\n", NULL);
        g_autoptr(GgadProject) project = project_of_script(script);
        for (int strict = 0; strict < 2; strict++) {
            g_autoptr(GgadDiagnostics) said = ggad_diagnostics_new();
            g_autofree char *text = export_of(project, strict, said);
            g_autofree char *report = ggad_diagnostics_format(said);
            g_assert_cmpint(text == NULL, ==, strict);
            g_assert_cmpuint(ggad_diagnostics_count(said, strict ? GGAD_SEVERITY_ERROR : GGAD_SEVERITY_WARNING), ==, 1);
            assert_holds(report, cases[i].named);
        }
    }
}

static void test_nested_repeats_stay_small(void)
{
    g_autoptr(GString) value = g_string_new("a");
    for (int i = 0; i < 60; i++)
        g_string_append(g_string_prepend(value, "abs("), ")");
    g_autofree char *script =
        g_strconcat("[m]\nin: a\nvar: x\nstate: s\ninitial: s\next: s s any(a) { x = ", value->str, "; }\n", NULL);
    g_autoptr(GgadProject) project = project_of_script(script);
    g_autofree char *text = export_of(project, false, NULL);
    g_assert_cmpuint(strlen(text), <, 50000);
}

typedef struct {
    GRand *random;
    GString *text;
    bool extended; /* may use what cannot be lowered */
    const char *ports;
} Author;

#define STATES "idle|value|_b|año"
#define VARIABLES "x|Add|k|rate"

/* In a template, each $ is an expression and each % one that does not draw. */
static void write_expression(const Author *author, int depth, bool may_draw)
{
    GRand *random = author->random;
    if (depth == 0 || chance(random, 15)) {
        const char *leaves = chance(random, 45) ? VARIABLES
                             : *author->ports && chance(random, 60)
                                 ? author->ports
                                 : "0|1|2|-3|0.1|2.5|-0.75|1e10|3000000001|pi|sqrt(2)";
        g_string_append(author->text, pick(random, leaves));
        return;
    }
    const char *shape =
        author->extended && chance(random, 12) ? pick(random, "mod($,3)|sin($)|min($,$)|if($,$,$)|now|elapsed|len(q)")
        : may_draw && chance(random, 12)       ? pick(random, "rand(0,4)|uniform(-1,2.5)|bernoulli(0.4)")
                                               : pick(random, "($+$)|($-$)|($*$)|($/$)|(-$)|(%^2)|($<$)|($<=$)|($==$)|"
                                                                    "($!=$)|($>=$)|($>$)|($ and $)|($ or $)|(not $)|min(%,%)|"
                                                                    "max(%,%)|abs(%)|floor(%)|ceil(%)|if($,%,%)|round($)|"
                                                                    "between($,$,$)|compare($,$,$,$,$)");
    for (; *shape; shape++) {
        if (*shape == '$' || *shape == '%')
            write_expression(author, depth - 1, may_draw && (*shape == '$' || author->extended));
        else
            g_string_append_c(author->text, *shape);
    }
}

static void write_actions(const Author *author)
{
    g_string_append(author->text, " {");
    while (chance(author->random, 55)) {
        g_string_append_printf(author->text, " %s = ", pick(author->random, "x|Add"));
        write_expression(author, 2, true);
        g_string_append(author->text, author->extended && chance(author->random, 20) ? "; push(q, x);" : ";");
    }
    g_string_append(author->text, " }\n");
}

static void write_timeout(Author *author, const char *state, bool guarded)
{
    g_string_append_printf(author->text, "int: %s %s", state, pick(author->random, STATES));
    if (guarded)
        g_string_append(author->text,
                        pick(author->random, author->extended ? " [x > 1]| [k > 1]" : " [k > 1]| [rate > 1]"));
    g_auto(GStrv) outputs = g_strsplit("out|out1|ouñ|ouz", "|", -1);
    for (guint i = 0; outputs[i]; i++) {
        if (chance(author->random, 50)) {
            g_string_append_printf(author->text, " %s!", outputs[i]);
            write_expression(author, 3, true);
        }
    }
    write_actions(author);
}

static void write_input_rule(Author *author, const char *state, const char *guard)
{
    g_string_append_printf(author->text, "ext: %s %s %s%s", state, pick(author->random, STATES), guard,
                           author->extended && chance(author->random, 20) ? " keep" : "");
    write_actions(author);
}

/* Guards that leave no input out, unless the model ignores those. */
static void write_input_rules(Author *author, const char *state, bool ignoring)
{
    static const char *const complete[] = {"any(in)|any(b) and not any(in)", "in < 1|in >= 1 and any(in)|not any(in)",
                                           "in ? 0.5|in != 0.5 and any(in)|any(in) ? 0", "2|0"};
    static const char *const partial[] = {"in < 1|b ? 2", "in ? 0.5|any(b) and not any(in) and x < 1",
                                          "in <= 1 and b <= 1|in == 2", "between(0, b, rate)"};
    const char *const *choices = ignoring && chance(author->random, 80) ? partial : complete;
    g_auto(GStrv) guards = g_strsplit(choices[g_rand_int_range(author->random, 0, 4)], "|", -1);
    author->ports = "in|b";
    for (guint i = 0; guards[i]; i++)
        write_input_rule(author, state, guards[i]);
}

static char *random_model(GRand *random, bool extended)
{
    Author author = {random, g_string_new("[m]\nin: in b\nout: out out1 ouñ ouz\nvar: x Add k rate\n"), extended};
    const bool ignoring = chance(random, 35);
    g_string_append_printf(
        author.text, "state: idle value _b año\ninitial: idle\nx: %s\nAdd: %s\nk: %s\nrate: %s\n%s%s",
        pick(random, "0|0.5|-2"), pick(random, "1|1|1e12"), pick(random, "1|2"), pick(random, "0.125|1.5"),
        ignoring ? "unmatched: ignore\n" : "", extended ? "list: q\n" : "");
    if (extended && chance(random, 40))
        g_string_append_printf(author.text, "confluent: %s\n", pick(random, "external-first|external-only"));
    g_auto(GStrv) states = g_strsplit(STATES, "|", -1);
    for (guint i = 0; states[i]; i++) {
        const bool passive = chance(random, 35);
        const char *times = extended && chance(random, 25) ? "1 + abs(x) / 7|exponential(2)|1500us"
                            : ignoring && !passive && (!extended || chance(random, 80))
                                ? "0|0|infinite"
                                : "0|1|250ms|0:0:2:0|k|2 * rate|1 / 4";
        g_string_append_printf(author.text, "%s: %s\n", states[i], pick(random, times));
        author.ports = ignoring && !(extended && chance(random, 10)) ? "" : "in|b";
        for (int guarded = chance(random, 25); !passive && guarded >= 0; guarded--)
            write_timeout(&author, states[i], guarded);
        write_input_rules(&author, states[i], ignoring);
    }
    return g_string_free(author.text, FALSE);
}

/* A twin of the initial state comes after the model's own four, and an ignored input may have become a self-loop. */
static void trace_event(GgadRun *run, const GgadEvent *event, gpointer trace)
{
    const guint32 state = ggad_run_state(run, event->node);
    if (event->kind == GGAD_EVENT_OUTPUT)
        g_string_append_printf(trace, "%s output %u %s\n", ggad_time_text(event->time).text, event->port,
                               ggad_number_exact_text(event->value).text);
    else
        g_string_append_printf(trace, "%s state %u until %s\n", ggad_time_text(event->time).text, state < 4 ? state : 0,
                               ggad_time_text(ggad_run_timeout(run, event->node)).text);
}

static char *trace_of(GgadProgram *program, const GgadRunOptions *options, guint32 seed, guint64 *transitions)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GgadRun) run = ggad_run_new(program, options, NULL);
    for (int i = 0; i < 24; i++) {
        const GgadTime time = g_rand_int_range(random, 0, 24) * GGAD_SECOND / 2;
        const guint32 port = chance(random, 50);
        ggad_run_inject(run, time, GGAD_TOP_NODE, port, g_rand_int_range(random, -1, 6) / 2.0);
    }
    GString *trace = g_string_new(NULL);
    ggad_run_observe(run, GGAD_EVENT_OUTPUT | GGAD_EVENT_TRANSITIONS, trace_event, trace);
    g_string_append_printf(trace, "status %d\n", (int)ggad_run_advance(run, 15 * GGAD_SECOND, 80));
    *transitions += ggad_run_internal_count(run) + ggad_run_external_count(run);
    return g_string_free(trace, FALSE);
}

static void test_same_trace(gconstpointer extended)
{
    const guint32 models = g_test_slow() ? 3000 : 120;
    guint64 transitions = 0;
    for (guint32 seed = 0; seed < models; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autofree char *script = random_model(random, extended != NULL);
        g_autoptr(GgadProject) project = project_of_script(script);
        g_autofree char *exported = export_of(project, false, NULL);
        g_assert_nonnull(exported);
        if (!extended)
            assert_original_reads(exported);
        g_autoptr(GgadProject) reread = project_of_script(exported);
        g_autoptr(GgadProgram) before = compile_top(project), after = compile_top(reread);
        for (GgadMode mode = GGAD_MODE_PARALLEL; mode <= GGAD_MODE_CLASSIC; mode++) {
            const GgadRunOptions options = {.mode = mode, .seeded = seed % 2, .seed = seed};
            g_autofree char *expected = trace_of(before, &options, seed, &transitions);
            g_autofree char *actual = trace_of(after, &options, seed, &transitions);
            if (!g_str_equal(expected, actual))
                g_error("seed %u, %s mode\n%s\n%s\n%s\n%s", seed, ggad_mode_keyword(mode), script, exported, expected,
                        actual);
        }
    }
    /* Runs that all failed at once would agree too. */
    g_assert_cmpuint(transitions, >, (guint64)models * 4 * 20);
}

static guint check_exports_in(const char *folder)
{
    guint count = 0;
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(GgadProject) project = g_str_has_suffix(name, ".cdd") ? ggad_load(path, NULL, NULL) : NULL;
        g_autofree char *text = project ? export_of(project, true, NULL) : NULL;
        if (project && !text)
            g_error("%s was refused", path);
        if (text)
            assert_original_reads(text);
        count += text != NULL;
    }
    return count;
}

static void test_published_models(void)
{
    g_autofree char *root = g_build_filename(g_getenv("GGAD_SHARED_DIR") ?: "", "cases", NULL);
    g_autoptr(GDir) cases = g_dir_open(root, 0, NULL);
    if (!cases) {
        g_test_skip("the reference material is absent");
        return;
    }
    guint count = 0;
    for (const char *name; (name = g_dir_read_name(cases));) {
        g_autofree char *folder = g_build_filename(root, name, NULL);
        if (g_str_has_prefix(name, "real-") || g_str_has_prefix(name, "thesis-"))
            count += check_exports_in(folder);
    }
    g_assert_cmpuint(count, >, 20);
}

void add_lower_tests(void)
{
    g_test_add_func("/lower/grammar-is-strict", test_grammar_is_strict);
    g_test_add_func("/lower/numbers", test_numbers);
    g_test_add_func("/lower/spelling-stays", test_spelling_stays);
    g_test_add_func("/lower/rewrites", test_rewrites);
    g_test_add_func("/lower/instance-values", test_instance_values);
    g_test_add_func("/lower/names-what-it-cannot", test_names_what_it_cannot);
    g_test_add_func("/lower/nested-repeats-stay-small", test_nested_repeats_stay_small);
    g_test_add_data_func("/lower/same-trace/base", NULL, test_same_trace);
    g_test_add_data_func("/lower/same-trace/extended", "", test_same_trace);
    g_test_add_func("/lower/published-models", test_published_models);
}
