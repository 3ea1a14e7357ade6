/* What typing GADscript declares, offers and lays out, without a window. */
#include <string.h>

#include "engine/formats/label.h"
#include "engine/formats/project-file.h"
#include "engine/formats/source.h"
#include "engine/model/cells/space.h"
#include "ui/canvas/cursor-context.h"
#include "ui/canvas/indent.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/mentions.h"

static GgadProject *new_project(void)
{
    static const char text[] = "[m]\nin: go\nout: sent\nvar: n\nfunction: sum(a) = a\nstate: red green\ninitial: red\n"
                               "int: red green sent!\"ready\"\n";
    GgadProject *project = ggad_project_new();
    project->top = ggad_project_add_definition(project, GGAD_DEFINITION_ATOMIC, "m")->id;
    g_autoptr(GgadDiagnostics) problems = ggad_diagnostics_new();
    g_assert_true(ggad_source_apply(project, project->top, text, problems));
    return project;
}

static GgadDefinition *model_of(GgadProject *project)
{
    return ggad_project_edit(project, project->top);
}

static GgadId state_named(GgadProject *project, const char *name)
{
    return ((const GgadElement *)ggad_definition_find_named(model_of(project), GGAD_ELEMENT_STATE, name))->id;
}

static void test_new_names(void)
{
    static const struct {
        bool internal;
        const char *label, *declared, *quoted;
    } cases[] = {
        {true, "light!WALK", "output “light”", "light!\"WALK\""},
        {true, "sent!green { last = green; }", "variable “last”", "sent!\"green\" { last = \"green\"; }"},
        {false, "cmd == STOP", "input “cmd”", "cmd == \"STOP\""},
        {false, "any(go) { n = READY; }", "", "any(go) { n = \"READY\"; }"},
        {true, "sent!n", ""},
        {true, "sent!total { total += 1; }", "variable “total”"},
        {true, "sent!base + 1", "variable “base”"},
        {true, "sent!job.size", "variable “job”"},
        {true, "sent!(kind = 2, born = now)", ""},
        {true, "next[k]!items[0]", "output “next”, variable “k”, list “items”"},
        {false, "any(go) { job.route.stage -= go.size; }", "variable “job”"},
        {false, "any(go) { let t = 1; for k in 0..3 { if (k == t) { l[k] = t; } else { n = k; } } }", "list “l”"},
        {false, "any(go) { insert_sorted(line, go, due); remove(old, 0); n = argmin(w); }",
         "list “line”, list “old”, list “w”"},
        {false, "any(go) { n = cost(go, 2) + sum(x); }", "function “cost”, variable “x”"},
        {false, "any(go) and not (n > 1) { n = exponental(1) + log(2); }", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GgadProject) project = new_project();
        const GgadId red = state_named(project, "red");
        const GgadId id = ggad_edit_add_transition(project, project->top, red, red, cases[i].internal);
        GgadTransition *transition = ggad_definition_find(model_of(project), id);
        ggad_label_apply(transition, cases[i].label);
        g_autoptr(GPtrArray) words = ggad_unquoted_words(project, model_of(project), &transition->element);
        g_autofree char *masked = ggad_mask_words(cases[i].label, words);
        g_assert_cmpuint(strlen(masked), ==, strlen(cases[i].label));
        ggad_element_quote_words(&transition->element, words);
        g_autoptr(GArray) undeclared = ggad_undeclared(model_of(project), NULL, &transition->element);
        g_autofree char *declared = ggad_describe_undeclared(undeclared);
        g_autofree char *label = ggad_label_text(transition);
        g_assert_cmpstr(declared, ==, cases[i].declared);
        g_assert_cmpstr(label, ==, cases[i].quoted ? cases[i].quoted : cases[i].label);
    }
    g_assert_true(ggad_label_is_internal("next[k + 1]!x", false));
    g_assert_false(ggad_label_is_internal("items[0] > go", true));
}

static void test_arguments_are_not_declared(void)
{
    g_autoptr(GgadProject) project = new_project();
    GgadUserFunction *function = model_of(project)->functions->pdata[0];
    ggad_text_set(&function->body, "if(n == a, a.size, rate)");
    g_autoptr(GPtrArray) words = ggad_unquoted_words(project, model_of(project), &function->element);
    g_autoptr(GArray) undeclared = ggad_undeclared(model_of(project), NULL, &function->element);
    g_autofree char *declared = ggad_describe_undeclared(undeclared);
    g_assert_cmpuint(words->len, ==, 0);
    g_assert_cmpstr(declared, ==, "variable “rate”");
}

static void test_expectations(void)
{
    static const struct {
        const char *before;
        GgadExpectation expected;
        const char *subject;
    } cases[] = {
        {"n = 2 * job.", GGAD_EXPECTS_FIELD, "job"},
        {"x and first(l).route[k + 1].", GGAD_EXPECTS_FIELD, "first(l).route[k + 1]"},
        {"not (a).", GGAD_EXPECTS_FIELD, "(a)"},
        {"any(a) and job.kind == ", GGAD_EXPECTS_WORD, "job.kind"},
        {"a!1 next[k]!", GGAD_EXPECTS_WORD, "next"},
        {"cmd != \"", GGAD_EXPECTS_QUOTED_WORD, "cmd"},
        {"mode = \"", GGAD_EXPECTS_QUOTED_WORD, "mode"},
        {"push(l, \"", GGAD_EXPECTS_QUOTED_WORD, ""},
        {"cmd == \"go\"", GGAD_EXPECTS_ANYTHING, ""},
        {"n = 1.", GGAD_EXPECTS_ANYTHING, ""},
        {"for k in n..", GGAD_EXPECTS_ANYTHING, ""},
        {"n = ", GGAD_EXPECTS_ANYTHING, ""},
        {".", GGAD_EXPECTS_ANYTHING, ""},
        {"", GGAD_EXPECTS_ANYTHING, ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *subject = NULL;
        g_assert_cmpint(ggad_expectation_after(cases[i].before, &subject), ==, cases[i].expected);
        g_assert_cmpstr(subject, ==, cases[i].subject);
    }
    g_autoptr(GPtrArray) locals =
        ggad_locals_after("let a = 1; for b in 1..2 { let c = 1; } if (a) { let d = 1; } for e in 1..2 { if (e) { } ");
    g_ptr_array_add(locals, NULL);
    g_assert_cmpstrv((char **)locals->pdata, ((const char *[]){"a", "e", NULL}));
}

static void test_any_state_rules(void)
{
    g_autoptr(GgadProject) project = new_project();
    const GgadId model = project->top, red = state_named(project, "red");
    const GgadId mark = ggad_edit_add_any_state(project, model, NULL);
    g_assert_cmpuint(ggad_edit_add_any_state(project, model, NULL), ==, mark);
    const GgadId id = ggad_edit_add_transition(project, model, mark, red, false);
    g_autofree char *before = ggad_project_to_xml(project);
    g_assert_nonnull(ggad_edit_set_internal(project, model, id, true));
    g_assert_nonnull(ggad_edit_reattach_transition(project, model, id, red, mark));
    g_autofree char *after = ggad_project_to_xml(project);
    g_assert_cmpstr(after, ==, before);
    g_assert_null(ggad_edit_reattach_transition(project, model, id, mark, mark));

    const GgadId states[] = {red, state_named(project, "green")};
    ggad_edit_delete(project, model, states, G_N_ELEMENTS(states));
    const GgadId first = ggad_edit_add_state(project, model, NULL, NULL);
    g_assert_cmpuint(model_of(project)->initial, ==, first);
}

static void test_line_breaks_survive(void)
{
    static const char lines[] = "n = 1;\nif (n > 0) {\n  for k in 1..2 {\n    n += k\n  }\n} else {\n  n = 0;\n}";
    g_autofree char *one_line = ggad_text_one_line(lines);
    g_autofree char *unfolded = ggad_actions_unfold(one_line);
    g_assert_cmpstr(unfolded, ==, lines);

    g_autoptr(GgadProject) project = new_project();
    GgadTransition *transition = model_of(project)->transitions->pdata[0];
    ggad_text_set(&transition->actions, lines);
    ggad_text_set(&((GgadState *)model_of(project)->states->pdata[0])->start, lines);
    ggad_edit_set_internal(project, project->top, transition->element.id, false);
    ggad_edit_set_internal(project, project->top, transition->element.id, true);
    g_autofree char *source = ggad_source_text(project, project->top);
    g_autoptr(GgadDiagnostics) problems = ggad_diagnostics_new();
    g_assert_true(ggad_source_apply(project, project->top, source, problems));
    g_autofree char *xml = ggad_project_to_xml(project);
    g_autoptr(GgadProject) reopened = ggad_project_from_xml(xml, strlen(xml), NULL, problems);
    g_assert_cmpstr(((const GgadTransition *)model_of(reopened)->transitions->pdata[0])->actions.text, ==, lines);
    g_assert_cmpstr(((const GgadState *)model_of(reopened)->states->pdata[0])->start.text, ==, lines);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/typing/new-names", test_new_names);
    g_test_add_func("/typing/arguments", test_arguments_are_not_declared);
    g_test_add_func("/typing/expectations", test_expectations);
    g_test_add_func("/typing/any-state", test_any_state_rules);
    g_test_add_func("/typing/line-breaks", test_line_breaks_survive);
    return g_test_run();
}
