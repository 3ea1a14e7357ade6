/* An array must behave as its copies do when they are written out by hand, on seeded random models. */
#include "engine/compile/tables.h"
#include "engine/sim/invariants.h"
#include "tests/engine/support.h"

#define MODELS 150
#define GROUPS 3

/* One model, as two texts that are made side by side. The second has no arrays, and names copy 2 of g1 "g1_2". */
typedef struct {
    GRand *random;
    GString *arrays, *copies;
    gint32 sizes[GROUPS];
} Pair;

/* Its sum shows the order of its inputs, and it draws from its own stream. */
static char *random_script(GRand *random)
{
    static const char *const times[] = {"1s", "2s", "1 + mod(id, 2)", "randint(0, 2)", "exponential(2)"};
    return g_strdup_printf("simultaneous: %s\nunmatched: ignore\nin: a b\nout: o p\nvar: id x\nfunction: step(v) = v\n"
                           "state: s t\ninitial: s\ns: %s\nt: %s\nint: s t o!x + id\nint: t s p!step(x) o!1\n"
                           "ext: * * any(a) { x = mod(3 * x + a, 1009); }\n"
                           "ext: * %s any(b) and not any(a) { x = mod(5 * x + b, 1009); }\n",
                           g_rand_boolean(random) ? "each" : "together", times[g_rand_int_range(random, 0, 5)],
                           times[g_rand_int_range(random, 0, 5)], g_rand_boolean(random) ? "*" : "t");
}

static void add_group(const Pair *pair, int group)
{
    g_string_append_printf(pair->arrays,
                           "[top]\nvar : n%d\nn%d : %d\ncomponents : g%d[n%d]@GGad\n[g%d]\nsource : g%d.cdd\n"
                           "id : { 10 * n%d + i }\nstep : { v + i * n%d }\n",
                           group, group, pair->sizes[group], group, group, group, group, group, group);
    for (int i = 0; i < pair->sizes[group]; i++)
        g_string_append_printf(pair->copies,
                               "[top]\ncomponents : g%d_%d@GGad\n[g%d_%d]\nsource : g%d.cdd\nid : %d\nstep : v + %d\n",
                               group, i, group, i, group, 10 * pair->sizes[group] + i, i * pair->sizes[group]);
}

typedef enum {
    ALL_TO_ALL,
    SAME_INDEX,
    NEXT_IN_RING,
    SHIFTED,
    ONE_TO_ALL,
    ALL_TO_ONE,
    PATTERNS
} Pattern;

static bool joins(Pattern pattern, int from, int to, int to_size, bool one_array)
{
    switch (pattern) {
    case SAME_INDEX:
        return to == from;
    case NEXT_IN_RING:
        return to == (from + 1) % to_size;
    case SHIFTED:
        return from == to + 2;
    default:
        return !(one_array && from == to) && (pattern != ONE_TO_ALL || from == 1) && (pattern != ALL_TO_ONE || to == 0);
    }
}

static void add_link(const Pair *pair)
{
    static const char *const ends[PATTERNS][2] = {{"", ""},           {"[i]", "[i]"}, {"[i]", NULL},
                                                  {"[i + 2]", "[i]"}, {"[1]", ""},    {"", "[0]"}};
    const int from = g_rand_int_range(pair->random, 0, GROUPS), to = g_rand_int_range(pair->random, 0, GROUPS);
    const Pattern pattern = (Pattern)g_rand_int_range(pair->random, 0, PATTERNS);
    const char output = "op"[g_rand_boolean(pair->random)], input = "ab"[g_rand_boolean(pair->random)];
    g_autofree char *next = g_strdup_printf("[mod(i + 1, n%d)]", to);
    g_autofree char *link = g_strdup_printf("link : %c@g%d%s %c@g%d%s\n", output, from, ends[pattern][0], input, to,
                                            ends[pattern][1] ? ends[pattern][1] : next);
    g_string_append(pair->arrays, link);
    for (int i = 0; i < pair->sizes[from]; i++)
        for (int j = 0; j < pair->sizes[to]; j++)
            if (joins(pattern, i, j, pair->sizes[to], from == to))
                g_string_append_printf(pair->copies, "link : %c@g%d_%d %c@g%d_%d\n", output, from, i, input, to, j);
}

static void add_links(const Pair *pair)
{
    g_string_append(pair->arrays, "link : a a@g0\nlink : o@g2 o\n");
    for (int i = 0; i < pair->sizes[0]; i++)
        g_string_append_printf(pair->copies, "link : a a@g0_%d\n", i);
    for (int i = 0; i < pair->sizes[2]; i++)
        g_string_append_printf(pair->copies, "link : o@g2_%d o\n", i);
    for (gint32 count = g_rand_int_range(pair->random, 2, 7); count > 0; count--)
        add_link(pair);
}

static void note_event(GgadRun *run, const GgadEvent *event, gpointer text)
{
    g_string_append_printf(text, "%d %" G_GINT64_FORMAT " %u %u %a\n", event->kind, event->time, event->node,
                           event->port, event->value);
    g_autoptr(GArray) hops = g_array_new(FALSE, FALSE, sizeof(GgadHop));
    if (event->kind == GGAD_EVENT_OUTPUT)
        ggad_program_hops(ggad_run_program(run), (GgadPortRef){event->node, GGAD_OUTPUT, event->port}, hops);
    g_string_append_printf(text, "%u hops\n", hops->len);
}

static char *history_of(const GgadProject *project, const GgadScenario *scenario, guint kinds)
{
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    g_autoptr(GgadRun) run = ggad_run_new_for_scenario(program, scenario, NULL, NULL);
    GString *text = g_string_new(NULL);
    ggad_run_observe(run, kinds, note_event, text);
    g_string_append_printf(text, "%d\n", ggad_run_advance(run, 8 * GGAD_SECOND, G_MAXUINT64));
    ggad_run_assert_invariants(run);
    for (GgadNode node = 1; node < ggad_program_node_count(program); node++)
        g_string_append_printf(text, "%u %" G_GINT64_FORMAT "\n", ggad_run_state(run, node),
                               ggad_run_timeout(run, node));
    return g_string_free(text, FALSE);
}

/* A section that is repeated counts each link once, so the links come last, in a text whose [top] is joined up. */
static GgadProject *load_model(const GString *text, GString *links, char *const *scripts)
{
    g_auto(GStrv) parts = g_strsplit(text->str, "[top]\n", -1);
    g_autoptr(GString) top = g_string_new("[top]\nin : a\nout : o\n");
    g_autoptr(GString) sections = g_string_new(NULL);
    for (char **part = parts + 1; *part; part++) {
        const char *section = strstr(*part, "\n[") + 1;
        g_string_append_len(top, *part, section - *part);
        g_string_append(sections, section);
    }
    g_string_append(g_string_append(top, links->str), sections->str);
    return load_files(NULL, "m.ma", top->str, "g0.cdd", scripts[0], "g1.cdd", scripts[1], "g2.cdd", scripts[2], NULL);
}

/* A seeded instance's stream follows from its name. */
static void name_as_copies(GgadProject *project)
{
    GGAD_EACH(GgadElement, component, ggad_project_edit(project, project->top)->components) {
        g_autofree char *name = g_strdup_printf("%.2s[%s]", component->name, component->name + 3);
        ggad_string_set(&component->name, name);
    }
}

static void test_an_array_is_its_copies(void)
{
    gsize compared = 0;
    for (guint32 seed = 0; seed < MODELS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GString) arrays = g_string_new(NULL), copies = g_string_new(NULL);
        g_autoptr(GString) array_links = g_string_new(NULL), copy_links = g_string_new(NULL);
        Pair pair = {random, arrays, copies};
        g_auto(GStrv) scripts = g_new0(char *, GROUPS + 1);
        for (int group = 0; group < GROUPS; group++) {
            pair.sizes[group] = g_rand_int_range(random, 1, 6);
            scripts[group] = random_script(random);
            add_group(&pair, group);
        }
        pair.arrays = array_links;
        pair.copies = copy_links;
        add_links(&pair);
        g_autoptr(GgadProject) folded = load_model(arrays, array_links, scripts);
        g_autoptr(GgadProject) written_out = load_model(copies, copy_links, scripts);
        name_as_copies(written_out);

        g_autoptr(GgadScenario) scenario = scenario_of("1 a 3\n2 a 4\n2 a 5\n", seed % 2);
        scenario->seeded = seed % 4 < 2;
        scenario->instant_limit = 2000;
        const guint observed[] = {GGAD_EVENT_TOP_OUTPUT, GGAD_EVENT_TOP_OUTPUT | GGAD_EVENT_OUTPUT | GGAD_EVENT_INPUT |
                                                             GGAD_EVENT_TRANSITIONS};
        for (gsize i = 0; i < G_N_ELEMENTS(observed); i++) {
            g_autofree char *expected = history_of(written_out, scenario, observed[i]);
            g_autofree char *got = history_of(folded, scenario, observed[i]);
            g_assert_cmpstr(got, ==, expected);
            compared += strlen(got);
        }
    }
    g_assert_cmpuint(compared, >, (gsize)MODELS * 5000);
}

#define BROADCAST                                                                                                \
    "[top]\nvar : n\nn : 3\ncomponents : s[n]@GGad\nlink : o@s a@s\n[s]\nsource : s.cdd\nid : { i }\n", "s.cdd", \
        "in: a\nout: o\nvar: id heard\nstate: s t\ninitial: s\ns: if(id == 5, 1, infinite)\nint: s t o!1\n"      \
        "ext: * * any(a) { heard += a; }\n"

/* A route for each pair would be 400 million. */
static void test_all_to_all_takes_linear_memory(void)
{
    g_autoptr(GgadProject) project = load_files(NULL, "m.ma", BROADCAST, NULL);
    g_autoptr(GgadProgram) small = ggad_compile(project, project->top, NULL);
    g_autoptr(GgadRun) run =
        ggad_run_new(small, &(GgadRunOptions){.settings = (const char *[]){"n=20000", NULL}}, NULL);
    const GgadProgram *program = ggad_run_program(run);
    g_assert_cmpuint(program->routes[program->source_count], ==, 20000);
    g_assert_cmpint(ggad_run_advance(run, GGAD_TIME_INFINITE, G_MAXUINT64), ==, GGAD_RUN_FINISHED);
    g_assert_cmpuint(ggad_run_external_count(run), ==, 19999);
    g_assert_cmpfloat(ggad_run_variable(run, ggad_program_find_path(program, "s[19999]"), 0), ==, 1);
    g_assert_cmpfloat(ggad_run_variable(run, ggad_program_find_path(program, "s[5]"), 0), ==, 0);
}

static char *outputs_with(const GgadProject *project, const char *first, const char *second)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    g_autoptr(GgadRun) run =
        ggad_run_new(program, &(GgadRunOptions){.settings = (const char *[]){first, second, NULL}}, diagnostics);
    if (!run)
        return ggad_diagnostics_format(diagnostics);
    ggad_run_advance(run, 0, G_MAXUINT64);
    g_autoptr(GArray) nodes = ggad_program_find_all(ggad_run_program(run), "c.s");
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < nodes->len; i++) {
        const GgadNode node = g_array_index(nodes, GgadNode, i);
        g_autoptr(GArray) steps = ggad_program_components(ggad_run_program(run), node);
        g_assert_cmpuint(ggad_program_find_components(ggad_run_program(run), (GgadId *)(void *)steps->data, steps->len),
                         ==, node);
        g_autofree char *value = ggad_run_value_text(
            run, ggad_run_variable(run, node,
                                   ggad_symbols_find(&ggad_program_type(ggad_run_program(run), node)->variables, "y")));
        g_string_append_printf(text, "%s ", value);
    }
    return g_string_free(text, FALSE);
}

static void test_settings(void)
{
    static const char *const cases[][3] = {
        {NULL, NULL, "0 1 10 11 "},
        {"n=3", "c[2].m=1", "0 1 10 11 20 "},
        {"c.base=5", NULL, "5 6 5 6 "},
        {"c.base={ 100 * i }", "c[0].s[1].x=7", "0 7 100 101 "},
        {"c[1].s.f={ 2 * v + base }", NULL, "0 1 30 32 "},
        {"c.s[0].x=(a = 1)", NULL, "(a = 1) 1 (a = 1) 11 "},
        {"c[2].m=1", NULL, "cannot set 'c[2].m=1'"},
        {"c[2].s.x=1", NULL, "there is no instance 'c[2].s'"},
        {"n=many", NULL, "'many' is not a number"},
        {"n=0", NULL, "an array cannot have 0 copies"},
        {"c.bse=1", NULL, "did you mean 'base'?"},
    };
    g_autoptr(GgadProject) project =
        load_files(NULL, "m.ma",
                   "[top]\nvar : n\nn : 2\ncomponents : c[n]\n[c]\nvar : m base\nm : 2\nbase : { 10 * i }\ncomponents "
                   ": s[m]@GGad\n"
                   "[s]\nsource : s.cdd\nx : { base + i }\n",
                   "s.cdd", "var: x y\nfunction: f(v) = v\nstate: s\ninitial: s { y = f(x); }\n", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *got = outputs_with(project, cases[i][0], cases[i][1]);
        assert_contains(got, cases[i][2]);
    }
}

void add_array_tests(void)
{
    g_test_add_func("/arrays/an-array-is-its-copies", test_an_array_is_its_copies);
    g_test_add_func("/arrays/all-to-all-takes-linear-memory", test_all_to_all_takes_linear_memory);
    g_test_add_func("/arrays/settings", test_settings);
}
