/* A rename must give the project that would have been written with the new name. */
#include "engine/formats/project-file.h"
#include "engine/formats/rename.h"
#include "engine/formats/source.h"
#include "engine/formats/vocabulary.h"
#include "tests/flow/support.h"

/* <name> is a use of the thing called "name". Everything else that is spelled so is another thing. */
static const char whole[] =
    "var: <load>\n<load>: 2\ncomponents: <box> size@Queue\nin: <job>\nout: done\nlink: <job> job@<box>\n[<box>]\n"
    "definition: inner\n<count>: { <load> + 1 }\n[size]\npreparation: { <load> }\n"
    "[inner]\nvar: <count> rate\n<count>: 3\nrate: (<size> = \"<red>\")\ncomponents: <w>[<count>]@GGad\nin: job\n"
    "link: job p@<w>[<count> - 1]\nlink: o@<w>[i] p@<w>[mod(i + 1, <count>)]\n"
    "[<w>]\nsource: m.cdd\n<rate>: { rate.<size> }\n<cost>: { n.<size> + <count> + <speed> + rate + i + <twice>(1) }\n"
    "<twice>: count + 1\nred: (<size> = 1) \"<red>\"\n"
    "== m\nin: p\nout: o\nvar: <rate> <speed> size\nlist: red\n<speed>: \"<red>\"\n"
    "function: <cost>(n) = n.<size> * <speed> + <rate>\nfunction: <twice>(count) = 2 * count + min(1, 2)\n"
    "function: half(speed) = speed / 2\nstate: s\ninitial: s { <speed> = <cost>((<size> = size)); }\ns: "
    "<twice>(<speed>)\n"
    "ext: * * p.<size> == \"<red>\" { let t = p; t.<size> += 1; for k in 0..1 { insert_sorted(red, t, <size>); } }\n"
    "int: s s o!with(first(red), <size> = half(now))";

static const char *const settings[] = {"<box>.<w>[1].<speed>=\"<red>\",(<size> = 1)", "<box>.<count>=1,2", "<load>=3",
                                       "<box>.<w>.<cost>={ <count> * <speed> }", "size.preparation=1,2"};

typedef struct {
    const char *from, *to;
} Spelling;

static gboolean spell_use(const GMatchInfo *match, GString *result, gpointer data)
{
    const Spelling *spelling = data;
    g_autofree char *name = g_match_info_fetch(match, 1);
    g_string_append(result, g_str_equal(name, spelling->from) ? spelling->to : name);
    return FALSE;
}

static char *spell(const char *text, Spelling spelling)
{
    g_autoptr(GRegex) uses = g_regex_new("<(\\w+)>", 0, 0, NULL);
    return g_regex_replace_eval(uses, text, -1, 0, 0, spell_use, &spelling, NULL);
}

static GgadProject *project_spelled(Spelling spelling)
{
    g_autofree char *text = spell(whole, spelling);
    g_autofree char *port = spell("<job>.item.<size>", spelling), *word = spell("<red>", spelling);
    GgadProject *project = project_of(text);
    ggad_rows_append(ggad_project_add_scenario(project, "inputs")->inputs, 0, port, ggad_word(word, -1));
    GgadScenario *test = ggad_scenario_new(ggad_project_new_id(project), "test");
    g_autofree char *output = spell("done.<size>", spelling);
    ggad_rows_append(test->expected, 0, output, ggad_word(word, -1));
    g_ptr_array_add(project->tests, test);

    GgadBreakpoint *breakpoint = g_new(GgadBreakpoint, 1);
    *breakpoint = (GgadBreakpoint){ggad_project_new_id(project), model_named(project, "m")->id,
                                   .condition = spell("<cost>(<speed>).<size> == \"<red>\"", spelling)};
    g_ptr_array_add(project->breakpoints, breakpoint);
    GgadPlot *plot = ggad_plot_new(GGAD_PLOT_OUTPUT);
    plot->field = spell("item.<size>", spelling);
    g_ptr_array_add(project->plots, plot);
    project->sweep = ggad_sweep_plan_new();
    g_strfreev(project->sweep->varied);
    project->sweep->varied = g_new0(char *, G_N_ELEMENTS(settings) + 1);
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++)
        project->sweep->varied[i] = spell(settings[i], spelling);
    return project;
}

static void assert_same(const GgadProject *a, const GgadProject *b)
{
    g_autofree char *first = ggad_project_to_xml(a), *second = ggad_project_to_xml(b);
    g_auto(GStrv) left = g_strsplit(first, "\n", -1), right = g_strsplit(second, "\n", -1);
    for (guint i = 0; i == 0 || left[i - 1]; i++)
        g_assert_cmpstr(left[i], ==, right[i]);
}

static GgadId id_of(const GgadProject *project, const char *model, GgadElementKind kind, const char *name)
{
    const GgadElement *element = ggad_definition_find_named(model_named(project, model), kind, name);
    g_assert_nonnull(element);
    return element->id;
}

static void test_elements(void)
{
    static const struct {
        const char *model;
        GgadElementKind kind;
        const char *name;
    } renamed[] = {
        {"m", GGAD_ELEMENT_VARIABLE, "speed"},     {"m", GGAD_ELEMENT_VARIABLE, "rate"},
        {"m", GGAD_ELEMENT_FUNCTION, "cost"},      {"m", GGAD_ELEMENT_FUNCTION, "twice"},
        {"inner", GGAD_ELEMENT_VARIABLE, "count"}, {"inner", GGAD_ELEMENT_COMPONENT, "w"},
        {"top", GGAD_ELEMENT_VARIABLE, "load"},    {"top", GGAD_ELEMENT_COMPONENT, "box"},
        {"top", GGAD_ELEMENT_PORT, "job"},
    };
    g_autoptr(GgadProject) original = project_spelled((Spelling){""});
    for (gsize i = 0; i < G_N_ELEMENTS(renamed); i++) {
        g_autoptr(GgadProject) project = ggad_project_copy(original);
        g_autoptr(GgadProject) expected = project_spelled((Spelling){renamed[i].name, "fresh"});
        const GgadId model = model_named(project, renamed[i].model)->id;
        const GgadId element = id_of(project, renamed[i].model, renamed[i].kind, renamed[i].name);
        g_assert_null(ggad_rename_refusal(project, model, element, "fresh"));
        ggad_rename(project, model, element, "fresh");
        assert_same(project, expected);
    }
    g_autoptr(GgadProject) untouched = project_spelled((Spelling){""});
    assert_same(original, untouched);
}

static void test_terms(void)
{
    g_autoptr(GgadProject) original = project_spelled((Spelling){""});
    for (GgadTermKind kind = GGAD_TERM_FIELD; kind <= GGAD_TERM_WORD; kind++) {
        const char *name = kind == GGAD_TERM_FIELD ? "size" : "red";
        g_autoptr(GgadProject) project = ggad_project_copy(original);
        g_autoptr(GgadProject) expected = project_spelled((Spelling){name, "fresh"});
        g_assert_null(ggad_rename_term_refusal(project, kind, name, "fresh"));
        ggad_rename_term(project, kind, name, "fresh");
        assert_same(project, expected);
    }
    g_autoptr(GgadProject) untouched = project_spelled((Spelling){""});
    assert_same(original, untouched);
    g_autofree char *clash = ggad_rename_term_refusal(original, GGAD_TERM_FIELD, "size", "Item");
    assert_holds(clash, "has a field 'Item' already");
    g_autofree char *spaced = ggad_rename_term_refusal(original, GGAD_TERM_WORD, "red", "dark red");
    assert_holds(spaced, "Use letters");
    g_assert_null(ggad_rename_term_refusal(original, GGAD_TERM_WORD, "red", "item"));
}

static void test_refusals(void)
{
    static const struct {
        const char *model;
        GgadElementKind kind;
        const char *from, *to, *why;
    } refused[] = {
        {"m", GGAD_ELEMENT_VARIABLE, "speed", "t", "'let' or a 'for'"},
        {"m", GGAD_ELEMENT_PORT, "p", "k", "'let' or a 'for'"},
        {"m", GGAD_ELEMENT_VARIABLE, "speed", "n", "an argument of the function 'cost'"},
        {"m", GGAD_ELEMENT_VARIABLE, "speed", "i", "the index of a copy"},
        {"m", GGAD_ELEMENT_VARIABLE, "speed", "count", "a parameter of model 'inner'"},
        {"m", GGAD_ELEMENT_FUNCTION, "cost", "min", "reserved"},
        {"m", GGAD_ELEMENT_FUNCTION, "cost", "now", "reserved"},
        {"m", GGAD_ELEMENT_FUNCTION, "cost", "push", "reserved"},
        {"inner", GGAD_ELEMENT_VARIABLE, "count", "n", "an argument of the function 'cost'"},
        {"inner", GGAD_ELEMENT_VARIABLE, "count", "speed", "uses the name 'speed' of model 'm'"},
        {"top", GGAD_ELEMENT_VARIABLE, "load", "i", "the index of a copy"},
        {"top", GGAD_ELEMENT_VARIABLE, "load", "link", "reserved"},
    };
    g_autoptr(GgadProject) project = project_spelled((Spelling){""});
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autofree char *why =
            ggad_rename_refusal(project, model_named(project, refused[i].model)->id,
                                id_of(project, refused[i].model, refused[i].kind, refused[i].from), refused[i].to);
        assert_holds(why ? why : refused[i].to, refused[i].why);
    }
}

static void apply_own_source(GgadProject *project, GgadId model)
{
    g_autoptr(GgadProject) before = ggad_project_copy(project);
    g_autofree char *text = ggad_source_text(project, model);
    g_assert_true(ggad_source_apply(project, model, text, NULL));
    project->last_id = before->last_id;
    assert_same(project, before);
}

static void test_source_keeps_everything(void)
{
    g_autoptr(GgadProject) project = project_of(
        "var: n\nn: 3\ncomponents: w[n]@GGad\nlink: o@w[i] p@w[i + 1]\nlink: o@w[i] p@w[i - 1]\n[w]\nsource: m.cdd\n"
        "== m\nin: p\nout: o\nfunction: f() = 1\nstate: s\ninitial: s\next: * * any(p)");
    const GgadId id = model_named(project, "m")->id;
    GgadDefinition *atomic = ggad_project_edit(project, id), *top = ggad_project_edit(project, project->top);
    ggad_project_add_element(project, atomic, GGAD_ELEMENT_STATE, "later");
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        for (int inner = 0; inner < 2; inner++)
            GGAD_EACH(GgadElement, element, ggad_definition_elements(inner ? atomic : top, kind))
                ggad_element_place(element, (GgadPoint){element->id, 5});
    apply_own_source(project, id);
    g_ptr_array_set_size(ggad_project_edit(project, id)->transitions, 0);
    apply_own_source(project, id);

    /* The link that is left is the second, although both join the same ports. */
    const GgadId second = ((const GgadElement *)g_ptr_array_index(model_named(project, "top")->links, 1))->id;
    g_assert_true(ggad_source_apply(
        project, project->top,
        "[top]\nvar: n\nn: 3\ncomponents: w[n]@GGad\nlink: o@w[i] p@w[i - 1]\n[w]\nsource: m.cdd\n", NULL));
    g_assert_cmpuint(((const GgadElement *)g_ptr_array_index(model_named(project, "top")->links, 0))->id, ==, second);
}

void add_rename_tests(void)
{
    g_test_add_func("/rename/elements", test_elements);
    g_test_add_func("/rename/terms", test_terms);
    g_test_add_func("/rename/refusals", test_refusals);
    g_test_add_func("/rename/source-keeps-everything", test_source_keeps_everything);
}
