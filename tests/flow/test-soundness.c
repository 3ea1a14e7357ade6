/* Holds the analysis against real runs of random systems: no run completes a transition that it refuses, and no run
 * has a word or a field where it expects none.
 *
 * A refused system cannot be run, so each has a twin. Every model copies its input "spy" to everything that it
 * holds. Nothing ever comes there, but in the twin it is linked to the top, so the analysis must allow anything. */
#include "engine/check/flow/query.h"
#include "engine/sim/run.h"
#include "tests/flow/support.h"

#define MODELS 3

static const char *pick(GRand *random, const char *words)
{
    g_auto(GStrv) all = g_strsplit(words, "|", -1);
    return g_intern_string(all[g_rand_int_range(random, 0, (gint32)g_strv_length(all))]);
}

/* Only where `risky` may it fail, so that whatever is refused is certain to be computed. */
static void write_value(GRand *random, GString *text, const char *names, int depth, bool risky)
{
    const char *field = pick(random, "a|a|b|c");
    const int form = depth == 0 ? g_rand_int_range(random, 0, 3)
                                : g_rand_int_range(random, 0, risky && g_rand_boolean(random) ? 10 : 7);
    static const char *const forms[] = {
        "N", "N", "K", "(F = V)", "(a = V, d = V)", "if(N == K, S, S)", "f(S)", "N.F", "with(N, F = V)", "(N + 1)"};
    for (const char *c = forms[form]; *c; c++) {
        if (*c == 'V' || *c == 'S')
            write_value(random, text, names, depth - 1, risky && *c == 'V');
        else if (*c == 'N' || *c == 'K' || *c == 'F')
            g_string_append(text, *c == 'F' ? field : pick(random, *c == 'N' ? names : "0|2|\"u\"|\"v\"|\"w\"|now"));
        else
            g_string_append_c(text, *c);
    }
}

static void write_actions(GRand *random, GString *text, const char *names)
{
    static const char *const forms[] = {"x = V;",
                                        "y = V;",
                                        "push(l, V);",
                                        "l[0] = V;",
                                        "t = (a = 1); t.b = V; t.a += 1; x = t;",
                                        "if (x != y) { t = S; } y = t;",
                                        "t = V; x = t;",
                                        "for k in 0..1 { y = t; t = S; }"};
    g_string_append(text, " { let t = x; ");
    for (int count = g_rand_int_range(random, 1, 3); count > 0; count--) {
        for (const char *c = forms[g_rand_int_range(random, 0, G_N_ELEMENTS(forms))]; *c; c++) {
            if (*c == 'V' || *c == 'S')
                write_value(random, text, names, 1 + (*c == 'V'), *c == 'V');
            else
                g_string_append_c(text, *c);
        }
    }
    g_string_append(text, " }\n");
}

static char *random_system(GRand *random)
{
    GString *text = g_string_new("components: m0@GGad box m2[2]@GGad q@Queue\nin: spy\nlink: o@m0 p@box\n"
                                 "link: o@box in@q\nlink: o@m0 done@q\nlink: out@q p@m2[0]\nlink: o@m2[i] p@m2[i + 1]\n"
                                 "link: SPY spy@m0\nlink: SPY spy@box\nlink: SPY spy@m2\n");
    g_string_append_printf(text, "link: %s p@m0\n[q]\npreparation: 0.1\n[m0]\nsource: m0.cdd\n",
                           pick(random, "o@m2[1]|o@m2|o@box|never@box"));
    g_string_append_printf(text, "[m2]\nsource: m%s.cdd\nx: { if(i == 0, %s, %s) }\nf: { %s }\n", pick(random, "2|2|0"),
                           pick(random, "0|(a = 1)"), pick(random, "\"z\"|(e = (a = 2))"),
                           pick(random, "v|(g = v)|if(v == i, y, v)"));
    g_string_append(text, "[box]\ncomponents: w@GGad\nin: p spy\nout: o never\nlink: p p@w\nlink: spy spy@w\n"
                          "link: o@w o\n[w]\nsource: m1.cdd");
    for (int model = 0; model < MODELS; model++) {
        g_string_append_printf(text,
                               "\n== m%d\nsimultaneous: each\nin: p spy\nout: o\nvar: x y\nlist: l\nx: %s\ny: %s\n"
                               "l: %s\nfunction: f(v) = v\nstate: s\ninitial: s\ns: 1\n"
                               "ext: s s any(spy) { x = spy; y = spy; push(l, spy); }\next: * * any(p)",
                               model, pick(random, "0|(a = 1)|(a = 1, b = \"u\", c = 3)"),
                               pick(random, "1|\"v\"|(a = (a = 0))"), pick(random, "0|(a = 2)"));
        write_actions(random, text, "p|p|p|x|y|last(l)");
        g_string_append(text, "int: s s o!");
        write_value(random, text, "x|y|first(l)|last(l)", 2, true);
        write_actions(random, text, "x|y|last(l)");
    }
    return g_string_free(text, FALSE);
}

static GgadProject *with_spy(const char *system, const char *source)
{
    g_autoptr(GString) text = g_string_new(system);
    g_string_replace(text, "SPY", source, 0);
    return project_of(text->str);
}

typedef struct {
    const char *system;
    GgadFlow *flow;
    GgadDiagnostics *refusals;
    GHashTable *confirmed;
    GgadFlowQuestion question;
    guint values;
} Watch;

static void confirm_scalar(const char *path, GgadValue scalar, gpointer data)
{
    Watch *watch = data;
    const char *word = ggad_is_word(scalar) ? ggad_word_text(scalar) : NULL;
    GgadFlowQuestion question = watch->question;
    if ((!word && !*path) ||
        !g_hash_table_add(watch->confirmed, g_strdup_printf("%u %s%s %s", question.definition, question.expression,
                                                            path, word ? word : "")))
        return;
    watch->values++;
    const char *field = word ? NULL : strrchr(path, '.');
    g_autofree char *expression =
        g_strdup_printf("%s%.*s", question.expression, (int)(field ? field - path : (gssize)strlen(path)), path);
    question.expression = expression;
    g_auto(GStrv) expected = word ? ggad_flow_words(watch->flow, question) : ggad_flow_fields(watch->flow, question);
    if (!g_strv_contains((const char *const *)expected, word ? word : field + 1))
        g_error("%s is not expected in %s\n%s", word ? word : field, expression, watch->system);
}

static void observe(GgadRun *run, const GgadEvent *event, gpointer data)
{
    Watch *watch = data;
    const GgadType *type = ggad_program_type(ggad_run_program(run), event->node);
    if (type->kind != GGAD_TYPE_SCRIPT || ggad_run_fault(run, NULL))
        return;
    if (event->kind == GGAD_EVENT_INPUT) {
        watch->question = (GgadFlowQuestion){type->definition, "p"};
        ggad_value_flatten(ggad_run_records(run), event->value, confirm_scalar, watch);
        return;
    }
    GGAD_EACH(const GgadDiagnostic, refusal, watch->refusals)
        if (refusal->severity == GGAD_SEVERITY_ERROR && refusal->element == event->transition)
            g_error("this did run: %s\n%s", ggad_diagnostic_format(refusal), watch->system);
    for (guint32 i = 0; i < type->variables.count; i++) {
        watch->question = (GgadFlowQuestion){type->definition, type->variables.items[i].name};
        ggad_value_flatten(ggad_run_records(run), ggad_run_variable(run, event->node, i), confirm_scalar, watch);
    }
}

static void test_against_runs(void)
{
    const guint32 systems = g_test_slow() ? 2000 : 150;
    guint refused = 0, values = 0, finished = 0;
    for (guint32 seed = 0; seed < systems; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autofree char *system = random_system(random);
        g_autoptr(GgadProject) project = with_spy(system, "never@box"), twin = with_spy(system, "spy");
        g_autoptr(GgadDiagnostics) refusals = ggad_diagnostics_new();
        g_autoptr(GgadProgram) accepted = ggad_compile(project, GGAD_NO_ID, refusals);
        g_autoptr(GgadDiagnostics) said = ggad_diagnostics_new();
        g_autoptr(GgadProgram) program = ggad_compile(twin, GGAD_NO_ID, said);
        /* A value that is written out in place does not pass through anything that the spy reaches. */
        if (!program)
            continue;
        g_autoptr(GgadFlow) flow = ggad_flow_new(project);
        g_autoptr(GHashTable) confirmed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        Watch watch = {system, flow, refusals, confirmed};
        g_autoptr(GgadRun) run = ggad_run_new(program, &(GgadRunOptions){.mode = seed % 2}, NULL);
        ggad_run_observe(run, GGAD_EVENT_INPUT | GGAD_EVENT_INTERNAL | GGAD_EVENT_EXTERNAL, observe, &watch);
        finished += ggad_run_advance(run, GGAD_TIME_INFINITE, 25) != GGAD_RUN_FAILED;
        refused += !accepted;
        values += watch.values;
    }
    g_test_message("%u systems: %u refused, %u ran to the end, %u words and fields", systems, refused, finished,
                   values);
    g_assert_cmpuint(refused, >, systems / 20);
    g_assert_cmpuint(finished, >, systems / 20);
    g_assert_cmpuint(values, >, systems * 5);
}

void add_soundness_tests(void)
{
    g_test_add_func("/soundness/against-runs", test_against_runs);
}
