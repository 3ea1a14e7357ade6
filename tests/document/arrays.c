/* Arrays and parameters through every edit. Results are compared with times worked out by hand, or with those from
 * before the edit. */
#include <string.h>

#include "tests/document/fixture.h"
#include "ui/document/edit/arrays.h"
#include "ui/document/edit/connect.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/group.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/ids.h"
#include "ui/document/edit/parameters.h"
#include "ui/document/losses.h"

static GgadComponent *component(GgadProject *project, const char *name)
{
    ggad_project_edit(project, project->top);
    return named(project, "top", GGAD_ELEMENT_COMPONENT, name);
}

static GgadId box(GgadProject *project, const char *name)
{
    return component(project, name)->element.id;
}

static GgadLink *link_at(GgadProject *project, GgadId id)
{
    return ggad_definition_find(ggad_project_edit(project, project->top), id);
}

static void assert_results(const GgadProject *project, const char *expected)
{
    g_autofree char *results = results_of(project, GGAD_MODE_PARALLEL);
    g_assert_cmpstr(results, ==, expected);
    assert_sound(project);
}

static void assert_refused(char *refusal, const char *words)
{
    g_assert_nonnull(refusal);
    if (!strstr(refusal, words))
        g_error("\"%s\" is not in \"%s\"", words, refusal);
    g_free(refusal);
}

/* A value goes to s[0] at 1s, and then round the ring. Each copy holds it for 2s and adds unit * (i + 1). */
static GgadProject *ring_project(const char *size)
{
    GgadProject *project = fixture_project();
    const GgadId top = project->top, s = box(project, "first");
    ggad_edit_delete(project, top, &(GgadId){box(project, "second")}, 1);
    ggad_edit_rename_component(project, top, s, "s");
    add_parameter(project, top, "n", "3");
    add_parameter(project, top, "unit", "10");
    ggad_edit_set_copies(project, top, s, size);
    ggad_edit_type_value(project, top, s, "held2", "unit * (i + 1)");
    GgadDefinition *model = ggad_project_edit(project, top);
    ggad_link_choose_copies(model, model->links->pdata[0], GGAD_COPIES_ONE);
    link_named(project, top, "s.out", "s.in");
    GgadScenario *scenario = ggad_project_scenario(project, project->scenario);
    g_array_set_size(scenario->inputs, 1);
    scenario->until = 10 * GGAD_SECOND;
    return project;
}
#define RING_OF_3 "3s echo 15\n5s echo 35\n7s echo 65\n9s echo 75\n"
#define LONG_RING "3s echo 15\n5s echo 35\n7s echo 65\n9s echo 105\n"

static void test_ring_follows_size(void)
{
    g_autoptr(GgadProject) project = ring_project("3");
    assert_results(project, RING_OF_3);
    const GgadId back = link_named(project, project->top, "s.out", "s.in");
    const char *const sizes[] = {"50", "3 +", "max(n, 2)", "n+47"};
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++)
        ggad_edit_set_copies(project, project->top, box(project, "s"), sizes[i]);
    g_assert_cmpstr(link_at(project, back)->to_copy, ==, "mod(i - 1, n+47)");
    ggad_edit_delete(project, project->top, &back, 1);
    assert_results(project, LONG_RING);
}

static void add_plot_of_copy(GgadProject *project, GgadId array, guint32 copy)
{
    GgadPlot *plot = ggad_plot_new(GGAD_PLOT_VARIABLE);
    g_array_append_vals(plot->path, (GgadId[]){array, ggad_copy_step(copy)}, 2);
    plot->element = id_of(project, "relay", GGAD_ELEMENT_VARIABLE, "held");
    g_ptr_array_add(project->plots, plot);
}

static void test_single_again(void)
{
    g_autoptr(GgadProject) project = ring_project("n");
    const GgadId s = box(project, "s");
    ggad_edit_type_value(project, project->top, s, "held", "i");
    const GgadId repeated = link_named(project, project->top, "s.out", "echo");
    g_ptr_array_add(project->breakpoints,
                    ggad_breakpoint_copy(&(GgadBreakpoint){ggad_project_new_id(project), project->top, repeated}));
    add_plot_of_copy(project, s, 0);
    add_plot_of_copy(project, s, 2);
    g_autoptr(GgadProject) before = ggad_project_copy(project);
    ggad_edit_set_copies(project, project->top, s, " ");
    assert_results(project, "3s echo 15\n");
    g_assert_cmpstr(ggad_component_parameter(component(project, "s"), "held")->value, ==, "0");
    g_assert_cmpuint(((GgadPlot *)project->plots->pdata[0])->path->len, ==, 1);
    g_autofree char *losses = ggad_losses_between(before, project);
    g_assert_cmpstr(losses, ==, "2 links in “top”, 1 plot, 1 breakpoint");
}

static void assert_choices(GgadProject *project, GgadId id, const char *expected)
{
    const GgadDefinition *top = ggad_project_edit(project, project->top);
    GgadLink *link = link_at(project, id);
    const GgadCopyChoice chosen = ggad_copy_choice_of(top, link);
    g_autoptr(GArray) choices = ggad_copy_choices(top, link);
    g_autoptr(GString) text = g_string_new(NULL);
    GGAD_EACH_IN(const GgadCopyChoice, choice, choices) {
        g_string_append_printf(text, *choice == chosen ? "[%s]" : "(%s)", ggad_copy_choice_name(*choice));
        ggad_link_choose_copies(top, link, *choice);
        g_assert_cmpint(ggad_copy_choice_of(top, link), ==, *choice);
        assert_no_errors(project);
    }
    ggad_link_choose_copies(top, link, chosen);
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_choices(void)
{
    g_autoptr(GgadProject) project = fixture_project();
    const GgadId top = project->top, second = box(project, "second");
    assert_choices(project, link_named(project, top, "go", "second.in"), "");
    ggad_edit_set_copies(project, top, box(project, "first"), "4");
    assert_choices(project, link_named(project, top, "second.out", "first.in"), "[All copies](One copy)");
    assert_choices(project, link_named(project, top, "second.out", "first.in"), "(All copies)[One copy]");
    const GgadId ring = link_named(project, top, "first.out", "first.in");
    assert_choices(project, ring, "(All copies)[Next in a ring](Expression)");
    ggad_edit_set_copies(project, top, second, "4");
    assert_choices(project, link_named(project, top, "first.out", "second.in"),
                   "(All copies)[Same index](Next in a ring)(Expression)");

    char *refusal = NULL;
    ggad_edit_connect(project, top, (GgadLinkEnd){box(project, "first"), "out", GGAD_OUTPUT},
                      (GgadLinkEnd){GGAD_NO_ID, "done", GGAD_OUTPUT}, ring, &refusal);
    g_assert_null(refusal);
    assert_choices(project, ring, "[All copies](One copy)");
}

static void test_typed_values(void)
{
    static const struct {
        const char *component, *name, *typed, *stored, *problem;
    } cases[] = {
        {"s", "held", " 2 * 3 ", "2 * 3"},
        {"s", "held", "\"red\"", "\"red\""},
        {"s", "held", "i", "{ i }"},
        {"s", "held", "{i}", "{i}"},
        {"s", "held", "unit *", "{ unit * }", ""},
        {"s", "held", "rate", "{ rate }", "no parameter “rate”"},
        {"s", "held", "unit * exponential(1)", "{ unit * exponential(1) }", "before the run"},
        {"s", "jobs", "1 2", "1 2"},
        {"s", "jobs", "i, n", "{ i, n }"},
        {"s", "gain", "v * unit + held + i", "{ v * unit + held + i }"},
        {"s", "gain", "2", "{ 2 }"},
        {"s", "gain", "v +", "{ v + }", "missing at the end"},
        {"queue", "preparation", "2s", "2s"},
        {"queue", "preparation", "unit / 4", "{ unit / 4 }"},
        {"queue", "preparation", "5 secs", "5 secs", "5 secs"},
        {"queue", "preparation", "-unit", "{ -unit }", "-10"},
        {"queue", "preparation", "i", "{ i }", "index of a copy"},
    };
    g_autoptr(GgadProject) project = ring_project("n");
    ggad_edit_add_variable(project, definition_id(project, "relay"), "jobs", true);
    add_function(project, definition_id(project, "relay"), "gain", "v");
    ggad_edit_add_class(project, project->top, "Queue", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GgadProject) edited = ggad_project_copy(project);
        const GgadId id = box(edited, cases[i].component);
        ggad_edit_type_value(edited, edited->top, id, cases[i].name, cases[i].typed);
        g_assert_cmpstr(ggad_component_parameter(component(edited, cases[i].component), cases[i].name)->value, ==,
                        cases[i].stored);
        char *problem = ggad_formula_problem(edited, edited->top, id, GGAD_FIELD_VALUE, cases[i].name);
        if (cases[i].problem) {
            assert_refused(problem, cases[i].problem);
        } else {
            g_assert_cmpstr(problem, ==, NULL);
            assert_no_errors(edited);
        }
    }
}

static void test_missing_parameters(void)
{
    g_autoptr(GgadProject) project = ring_project("3");
    const GgadId s = box(project, "s");
    ggad_edit_set_copies(project, project->top, s, "count");
    ggad_edit_type_value(project, project->top, s, "held", "weights[i] * pi");
    ggad_edit_add_missing_parameters(project, project->top, s, "3");
    g_assert_cmpuint(ggad_project_definition(project, project->top)->variables->len, ==, 4);
    g_assert_cmpstr(((GgadVariable *)named(project, "top", GGAD_ELEMENT_VARIABLE, "weights"))->value.text, ==, "1 1 1");
    assert_results(project, RING_OF_3);
}

static void test_delete_parameter(void)
{
    g_autoptr(GgadProject) project = ring_project("n");
    GgadVariable *unit = named(project, "top", GGAD_ELEMENT_VARIABLE, "unit");
    ggad_text_set(&unit->value, "4 + 6");
    const GgadId both[] = {id_of(project, "top", GGAD_ELEMENT_VARIABLE, "n"), unit->element.id};
    g_autoptr(GgadProject) before = ggad_project_copy(project);
    ggad_edit_write_out_parameters(project, project->top, both, 2);
    ggad_edit_delete(project, project->top, both, 2);
    assert_results(project, RING_OF_3);
    assert_refused(ggad_losses_between(before, project), "2 uses of “n”");
    ggad_edit_set_copies(project, project->top, box(project, "s"), "50");
    assert_results(project, LONG_RING);
}

static void vary(GgadProject *project, const char *first, const char *second)
{
    project->sweep = project->sweep ? project->sweep : ggad_sweep_plan_new();
    g_strfreev(project->sweep->varied);
    project->sweep->varied = g_strdupv((char **)(const char *[]){first, second, NULL});
}

static void test_group_and_ungroup(void)
{
    g_autoptr(GgadProject) project = ring_project("n");
    const GgadId top = project->top, s = box(project, "s");
    add_plot_of_copy(project, s, 2);
    vary(project, "s[1].held=1,2", NULL);
    const GgadId group = ggad_edit_group(project, top, &s, 1);
    assert_results(project, RING_OF_3);
    g_assert_cmpstr(project->sweep->varied[0], ==, "group1.s[1].held=1,2");
    ggad_text_set(&((GgadVariable *)named(project, "top", GGAD_ELEMENT_VARIABLE, "n"))->value, "50");
    assert_results(project, LONG_RING);

    /* One parameter is computed, and the other is a constant whose name is taken outside. */
    ggad_edit_type_value(project, top, group, "unit", "n - 40");
    ggad_edit_type_value(project, top, group, "n", "3");
    vary(project, "group1.n=3,4", "group1.s[1].held=1,2");
    ggad_edit_set_copies(project, top, group, "2");
    assert_refused(ggad_ungroup_refusal(project, top, group), "is an array");
    ggad_edit_set_copies(project, top, group, "");
    g_assert_null(ggad_ungroup_refusal(project, top, group));
    ggad_edit_ungroup(project, top, group, NULL);
    assert_results(project, RING_OF_3);
    g_assert_cmpstr(component(project, "s")->copies, ==, "n2");
    g_assert_cmpstr(project->sweep->varied[0], ==, "n2=3,4");
    g_assert_cmpstr(project->sweep->varied[1], ==, "s[1].held=1,2");

    ggad_edit_make_unique(project, top, s);
    const GgadPlot *plot = project->plots->pdata[0];
    g_assert_cmpuint(plot->path->len, ==, 2);
    g_assert_cmpuint(ggad_ids(plot->path)[1], ==, ggad_copy_step(2));
    g_assert_cmpuint(plot->element, ==, id_of(project, "s", GGAD_ELEMENT_VARIABLE, "held"));
}

static void test_borders(void)
{
    g_autoptr(GgadProject) project = ring_project("n");
    const GgadId top = project->top, relay = definition_id(project, "relay"), s = box(project, "s");
    const GgadId router = ggad_edit_instantiate(project, top, relay, NULL);
    ggad_edit_rename_component(project, top, router, "router");
    ggad_edit_make_unique(project, top, router);
    const GgadDefinition *type = ggad_project_edit(project, component(project, "router")->definition);
    ggad_text_set(&((GgadTransition *)type->transitions->pdata[2])->outputs, "out[2]!100");
    link_named(project, top, "go", "router.in");
    link_named(project, top, "router.out", "s.in");
    g_autofree char *addressed = results_of(project, GGAD_MODE_PARALLEL);
    g_assert_true(g_str_has_prefix(addressed, "3s echo 15\n5s echo 35\n5s echo 130\n"));
    const GgadId groups[] = {ggad_edit_group(project, top, &s, 1), ggad_edit_group(project, top, &router, 1)};
    for (gsize i = 0; i < G_N_ELEMENTS(groups); i++) {
        assert_results(project, addressed);
        ggad_edit_ungroup(project, top, groups[i], NULL);
    }
    assert_results(project, addressed);

    ggad_edit_set_copies(project, top, router, "n");
    link_named(project, top, "s.out", "router.in");
    assert_refused(ggad_group_refusal(project, top, &s, 1), "copy by copy");
    g_assert_null(ggad_group_refusal(project, top, (GgadId[]){s, router}, 2));
}

static void test_ungroup_keeps_meanings(void)
{
    g_autoptr(GgadProject) project = ring_project("n");
    const GgadId top = project->top, s = box(project, "s");
    add_function(project, definition_id(project, "relay"), "gain", "v");
    ggad_edit_type_value(project, top, s, "gain", "v * unit + held");
    const GgadId group = ggad_edit_group(project, top, &s, 1);
    g_assert_null(ggad_ungroup_refusal(project, top, group));
    const GgadId held = add_parameter(project, top, "held", "1");
    assert_refused(ggad_ungroup_refusal(project, top, group), "means something else");
    ggad_edit_delete(project, top, &held, 1);
    add_parameter(project, top, "v", "1");
    ggad_edit_type_value(project, top, group, "unit", "v");
    assert_refused(ggad_ungroup_refusal(project, top, group), "means something else");
}

static void paste_into(GgadProject *project, GgadId definition, const GgadProject *fragment)
{
    g_autoptr(GArray) added = id_list();
    g_assert_cmpstr(ggad_edit_paste(project, definition, fragment, NULL, (GgadPoint){0, 0}, added), ==, NULL);
}

static void test_paste_brings_parameters(void)
{
    g_autoptr(GgadProject) project = ring_project("n");
    const GgadId s = box(project, "s");
    add_parameter(project, project->top, "unused", "1");
    g_autoptr(GgadProject) fragment = ggad_fragment_new(project, project->top, &s, 1);
    g_autoptr(GgadProject) other = ring_project("1");
    ggad_edit_delete(other, other->top, &(GgadId){box(other, "s")}, 1);
    ggad_text_set(&((GgadVariable *)named(other, "top", GGAD_ELEMENT_VARIABLE, "n"))->value, "7");
    paste_into(other, other->top, fragment);
    g_assert_cmpuint(ggad_project_definition(other, other->top)->variables->len, ==, 3);
    ggad_link_type_copy(link_at(other, link_named(other, other->top, "go", "s.in")), GGAD_FIELD_TO_COPY, "0");
    link_named(other, other->top, "s.out", "echo");
    assert_results(other, RING_OF_3);

    g_autoptr(GArray) added = id_list();
    ggad_edit_duplicate(project, project->top, &s, 1, (GgadPoint){0, 0}, added);
    g_assert_cmpuint(ggad_project_definition(project, project->top)->variables->len, ==, 3);
    g_assert_cmpstr(component(project, "s2")->copies, ==, "n");
}

static void test_paste_in_atomic(void)
{
    g_autoptr(GgadProject) project = fixture_project();
    const GgadId relay = definition_id(project, "relay"), mark = add_mark(project, relay);
    GgadState *idle = named(project, "relay", GGAD_ELEMENT_STATE, "idle");
    ggad_text_set(&idle->start, "held = 1;");
    const GgadId chosen[] = {mark, idle->element.id};
    add_function(project, relay, "inner", "v + held2");
    add_function(project, relay, "outer", "inner(v)");
    add_labelled(project, relay, mark, chosen[1], false, "in > outer(9)");
    g_autoptr(GgadProject) fragment = ggad_fragment_new(project, relay, chosen, 2);

    const GgadId blank = ggad_edit_add_definition(project, GGAD_DEFINITION_ATOMIC, "blank");
    add_function(project, blank, "inner", "0");
    add_function(project, blank, "outer", "inner(v)");
    paste_into(project, blank, fragment);
    g_assert_cmpstr(((GgadUserFunction *)named(project, "blank", GGAD_ELEMENT_FUNCTION, "outer2"))->body.text, ==,
                    "inner2(v)");
    named(project, "blank", GGAD_ELEMENT_VARIABLE, "held2");
    idle = named(project, "blank", GGAD_ELEMENT_STATE, "idle");
    g_assert_cmpuint(ggad_project_definition(project, blank)->initial, ==, idle->element.id);
    g_assert_cmpstr(idle->start.text, ==, "held = 1;");

    paste_into(project, relay, fragment);
    const GgadDefinition *model = ggad_project_definition(project, relay);
    g_assert_cmpuint(model->states->len, ==, 4);
    g_assert_cmpuint(model->functions->len, ==, 2);
    g_assert_cmpstr(((GgadState *)named(project, "relay", GGAD_ELEMENT_STATE, "idle2"))->start.text, ==, "");

    g_autoptr(GgadClipping) cut = ggad_edit_cut(project, relay, &mark, 1);
    const GgadId later = add_mark(project, relay);
    g_assert_null(paste_clipping(project, relay, cut, (GgadPoint){0, 0}));
    model = ggad_project_definition(project, relay);
    g_assert_cmpuint(model->states->len, ==, 4);
    g_assert_cmpuint(((GgadTransition *)model->transitions->pdata[4])->source, ==, later);
    assert_sound(project);
}

static void test_cut_links_follow_size(void)
{
    g_autoptr(GgadProject) project = ring_project("3");
    const GgadId ring = ((GgadElement *)ggad_project_definition(project, project->top)->links->pdata[2])->id;
    g_autoptr(GgadClipping) cut = ggad_edit_cut(project, project->top, &ring, 1);
    ggad_edit_set_copies(project, project->top, box(project, "s"), "50");
    g_assert_null(paste_clipping(project, project->top, cut, (GgadPoint){0, 0}));
    assert_results(project, LONG_RING);
}

void add_array_tests(void)
{
    g_test_add_func("/arrays/ring-follows-size", test_ring_follows_size);
    g_test_add_func("/arrays/single-again", test_single_again);
    g_test_add_func("/arrays/typed-values", test_typed_values);
    g_test_add_func("/arrays/missing-parameters", test_missing_parameters);
    g_test_add_func("/arrays/delete-parameter", test_delete_parameter);
    g_test_add_func("/arrays/group-and-ungroup", test_group_and_ungroup);
    g_test_add_func("/arrays/borders", test_borders);
    g_test_add_func("/arrays/ungroup-keeps-meanings", test_ungroup_keeps_meanings);
    g_test_add_func("/arrays/cut-links-follow-size", test_cut_links_follow_size);
    g_test_add_func("/arrays/choices", test_choices);
    g_test_add_func("/arrays/paste-brings-parameters", test_paste_brings_parameters);
    g_test_add_func("/arrays/paste-in-atomic", test_paste_in_atomic);
}
