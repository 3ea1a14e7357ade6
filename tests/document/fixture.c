#include "tests/document/fixture.h"

#include <string.h>

#include "engine/check/validate.h"
#include "engine/formats/label.h"
#include "engine/formats/project-file.h"
#include "engine/sim/run.h"
#include "ui/document/edit/arrays.h"
#include "ui/document/edit/connect.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/hierarchy.h"

GgadId definition_id(const GgadProject *project, const char *name)
{
    const GgadDefinition *definition = ggad_project_definition_named(project, name);
    g_assert_nonnull(definition);
    return definition->id;
}

gpointer named(const GgadProject *project, const char *definition, GgadElementKind kind, const char *name)
{
    gpointer element =
        ggad_definition_find_named(ggad_project_definition(project, definition_id(project, definition)), kind, name);
    g_assert_nonnull(element);
    return element;
}

GgadId id_of(const GgadProject *project, const char *definition, GgadElementKind kind, const char *name)
{
    return ((const GgadElement *)named(project, definition, kind, name))->id;
}

GgadId add_labelled(GgadProject *project, GgadId definition, GgadId source, GgadId target, bool internal,
                    const char *label)
{
    GgadId id = ggad_edit_add_transition(project, definition, source, target, internal);
    ggad_label_apply(ggad_definition_find(ggad_project_edit(project, definition), id), label);
    return id;
}

GgadId add_parameter(GgadProject *project, GgadId coupled, const char *name, const char *value)
{
    const GgadId id = ggad_edit_add_variable(project, coupled, name, strchr(value, ' ') != NULL);
    ggad_text_set(ggad_element_text(ggad_definition_find(ggad_project_edit(project, coupled), id), GGAD_FIELD_VALUE),
                  value);
    return id;
}

GgadId add_function(GgadProject *project, GgadId atomic, const char *name, const char *body)
{
    GgadUserFunction *function =
        ggad_project_add_element(project, ggad_project_edit(project, atomic), GGAD_ELEMENT_FUNCTION, name);
    ggad_text_set(&function->arguments, "v");
    ggad_text_set(&function->body, body);
    return function->element.id;
}

GgadId add_mark(GgadProject *project, GgadId atomic)
{
    GgadState *mark =
        ggad_project_add_element(project, ggad_project_edit(project, atomic), GGAD_ELEMENT_STATE, GGAD_ANY_STATE);
    mark->is_any = true;
    return mark->element.id;
}

GgadId link_named(GgadProject *project, GgadId parent, const char *from, const char *to)
{
    char *refusal = NULL;
    GgadId link = ggad_edit_connect_named(project, parent, from, to, &refusal).link;
    g_assert_cmpstr(refusal, ==, NULL);
    return link;
}

GArray *id_list(void)
{
    return g_array_new(FALSE, FALSE, sizeof(GgadId));
}

char *paste_clipping(GgadProject *project, GgadId definition, const GgadClipping *clipping, GgadPoint shift)
{
    g_autoptr(GgadProject) fragment = ggad_project_from_xml(clipping->text, strlen(clipping->text), NULL, NULL);
    g_assert_nonnull(fragment);
    g_autoptr(GArray) added = id_list();
    return ggad_edit_paste(project, definition, fragment, clipping, shift, added);
}

static GgadId add_relay(GgadProject *project)
{
    GgadId relay = ggad_project_add_definition(project, GGAD_DEFINITION_ATOMIC, "relay")->id;
    GgadId idle = ggad_edit_add_state(project, relay, "idle", &(GgadPoint){200, 100});
    GgadId busy = ggad_edit_add_state(project, relay, "busy", &(GgadPoint){450, 100});
    ggad_text_set(&((GgadState *)named(project, "relay", GGAD_ELEMENT_STATE, "busy"))->time, "2s");
    ggad_edit_add_port(project, relay, GGAD_INPUT, "in", &(GgadPoint){50, 100});
    ggad_edit_add_port(project, relay, GGAD_OUTPUT, "out", &(GgadPoint){600, 100});
    ggad_edit_add_variable(project, relay, "held", false);
    ggad_edit_add_variable(project, relay, "held2", false);
    add_labelled(project, relay, idle, busy, false, "any(in) { held = in; }");
    add_labelled(project, relay, busy, busy, false, "any(in) keep { held2 = held2 + in; }");
    add_labelled(project, relay, busy, idle, true, "out!held + held2");
    return relay;
}

GgadProject *fixture_project(void)
{
    GgadProject *project = ggad_project_new();
    GgadId top = ggad_project_add_definition(project, GGAD_DEFINITION_COUPLED, "top")->id, relay = add_relay(project);
    ggad_edit_instantiate(project, top, relay, &(GgadPoint){200, 100});
    ggad_edit_instantiate(project, top, relay, &(GgadPoint){450, 100});
    GPtrArray *components = ggad_project_edit(project, top)->components;
    ggad_string_set(&((GgadElement *)components->pdata[0])->name, "first");
    ggad_string_set(&((GgadElement *)components->pdata[1])->name, "second");
    link_named(project, top, "go", "first.in");
    link_named(project, top, "first.out", "second.in");
    link_named(project, top, "second.out", "done");
    link_named(project, top, "first.out", "echo");
    GgadScenario *scenario = ggad_project_add_scenario(project, "Default");
    ggad_rows_append(scenario->inputs, GGAD_SECOND, "go", 5);
    ggad_rows_append(scenario->inputs, 3 * GGAD_SECOND, "go", 7);
    scenario->until = 40 * GGAD_SECOND;
    return project;
}

GgadDocument *fixture_document(void)
{
    return ggad_document_new_for_project(fixture_project());
}

char *saved_bytes(GgadDocument *document)
{
    return ggad_project_to_xml(ggad_document_project(document));
}

static void append_end(GString *text, const GgadDefinition *definition, GgadEndpoint end)
{
    const GgadElement *component = ggad_definition_find(definition, end.component);
    g_string_append_printf(text, "%s%s%s", component ? component->name : "", component ? "." : "", end.port);
}

char *links_of(const GgadProject *project, const char *definition)
{
    const GgadDefinition *coupled = ggad_project_definition(project, definition_id(project, definition));
    GString *text = g_string_new(NULL);
    GGAD_EACH(const GgadLink, link, coupled->links) {
        append_end(g_string_append(text, text->len ? " " : ""), coupled, link->from);
        append_end(g_string_append_c(text, '>'), coupled, link->to);
    }
    return g_string_free(text, FALSE);
}

static void write_output(GgadRun *run, const GgadEvent *event, gpointer text)
{
    const GgadType *top = ggad_program_type(ggad_run_program(run), GGAD_TOP_NODE);
    g_string_append_printf(text, "%s %s %g\n", ggad_time_short_text(event->time).text,
                           top->outputs.items[event->port].name, event->value);
}

char *results_of(const GgadProject *project, GgadMode mode)
{
    assert_no_errors(project);
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    g_autoptr(GgadScenario) scenario = ggad_scenario_copy(ggad_project_scenario(project, project->scenario));
    scenario->mode = mode;
    g_autoptr(GgadRun) run = ggad_run_new_for_scenario(program, scenario, NULL, NULL);
    GString *text = g_string_new(NULL);
    ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, write_output, text);
    g_assert_cmpint(ggad_run_advance(run, scenario->until, G_MAXUINT64), !=, GGAD_RUN_FAILED);
    return g_string_free(text, FALSE);
}

void assert_no_errors(const GgadProject *project)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    if (!ggad_validate(project, project->top, diagnostics))
        g_error("%s", ggad_diagnostics_format(diagnostics));
}

void assert_sound(const GgadProject *project)
{
    g_autoptr(GHashTable) ids = g_hash_table_new(NULL, NULL);
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        g_assert_true(g_hash_table_add(ids, GUINT_TO_POINTER(definition->id)));
        GGAD_EACH(const GgadState, state, definition->states) {
            g_assert_true(!state->is_any || state == ggad_definition_any_state(definition));
            g_assert_true(state->element.id == definition->initial ? !state->is_any : !*state->start.text);
        }
        GGAD_EACH(const GgadLink, link, definition->links) {
            g_assert_true(!link->from_copy || ggad_array_at(definition, link->from.component));
            g_assert_true(!link->to_copy || ggad_array_at(definition, link->to.component));
        }
        for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
            GGAD_EACH(const GgadElement, element, ggad_definition_elements(definition, kind))
                g_assert_true(element->id <= project->last_id && g_hash_table_add(ids, GUINT_TO_POINTER(element->id)));
    }
    GGAD_EACH(const GgadBreakpoint, breakpoint, project->breakpoints) {
        g_assert_true(g_hash_table_add(ids, GUINT_TO_POINTER(breakpoint->id)));
        g_assert_nonnull(
            ggad_definition_find(ggad_project_definition(project, breakpoint->definition), breakpoint->element));
    }
    g_autofree char *xml = ggad_project_to_xml(project);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadProject) reopened = ggad_project_from_xml(xml, strlen(xml), "saved.ggad", diagnostics);
    if (!reopened)
        g_error("%s\n%s", ggad_diagnostics_format(diagnostics), xml);
    g_autofree char *again = ggad_project_to_xml(reopened);
    g_assert_cmpstr(again, ==, xml);
}

int main(int argc, char **argv)
{
    if (argc == 3 && g_str_equal(argv[1], EDIT_AND_DIE))
        edit_and_die(argv[2]);
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    add_history_tests();
    add_editing_tests();
    add_breakpoint_tests();
    add_clipboard_tests();
    add_hierarchy_tests();
    add_random_tests();
    add_storage_tests();
    add_array_tests();
    return g_test_run();
}
