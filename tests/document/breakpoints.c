/* Breakpoints stay on what they watch while the hierarchy changes. */
#include "tests/document/fixture.h"
#include "ui/document/describe.h"
#include "ui/document/edit/group.h"
#include "ui/document/edit/hierarchy.h"

/* `instance` is a component of the top, "" for the top itself, or NULL for every instance. */
static void add_breakpoint(GgadProject *project, const char *definition, GgadId element, const char *instance)
{
    GgadBreakpoint breakpoint = {ggad_project_new_id(project), definition_id(project, definition), element,
                                 .enabled = true};
    g_autoptr(GArray) path = instance ? id_list() : NULL;
    if (instance && *instance)
        g_array_append_vals(path, &(GgadId){id_of(project, "top", GGAD_ELEMENT_COMPONENT, instance)}, 1);
    breakpoint.path = path;
    g_ptr_array_add(project->breakpoints, ggad_breakpoint_copy(&breakpoint));
}

static GgadId link_at(const GgadProject *project, const char *definition, guint index)
{
    return ((const GgadElement *)ggad_project_definition_named(project, definition)->links->pdata[index])->id;
}

/* A line for each: its definition, or the path to its one instance, and its element. */
static void assert_breakpoints(const GgadProject *project, const char *expected)
{
    assert_sound(project);
    g_autoptr(GString) text = g_string_new(NULL);
    GGAD_EACH(const GgadBreakpoint, breakpoint, project->breakpoints) {
        const GgadDefinition *owner =
            ggad_project_definition(project, breakpoint->path ? project->top : breakpoint->definition);
        g_string_append(text, breakpoint->path ? "@" : owner->name);
        GGAD_EACH_IN(const GgadId, step, breakpoint->path) {
            const GgadComponent *component = ggad_definition_find(owner, *step);
            g_string_append_printf(text, ".%s", component->element.name);
            owner = ggad_project_definition(project, component->definition);
        }
        g_autofree char *element = ggad_describe(project, owner, ggad_definition_find(owner, breakpoint->element));
        g_string_append_printf(text, ": %s\n", element);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_group_ungroup_and_couple(void)
{
    g_autoptr(GgadProject) project = fixture_project();
    const GgadId first = id_of(project, "top", GGAD_ELEMENT_COMPONENT, "first");
    add_breakpoint(project, "top", first, "");
    add_breakpoint(project, "top", link_at(project, "top", 0), NULL);
    add_breakpoint(project, "relay", id_of(project, "relay", GGAD_ELEMENT_STATE, "busy"), "first");
    const GgadId group = ggad_edit_group(project, project->top, &first, 1);
    assert_breakpoints(project, "@.group1: Component first, an instance of relay\n"
                                "group1: Link from in to first.in\n"
                                "@.group1.first: State busy\n");

    add_breakpoint(project, "top", group, "");
    add_breakpoint(project, "group1", id_of(project, "group1", GGAD_ELEMENT_PORT, "out"), NULL);
    ggad_edit_ungroup(project, project->top, group, NULL);
    ggad_edit_couple_top(project);
    assert_breakpoints(project, "@.top: Component first, an instance of relay\n"
                                "top: Link from go to first.in\n"
                                "@.top.first: State busy\n"
                                "top: Link from first.out to second.in\n"
                                "top: Link from first.out to echo\n");
}

static void test_shared_definitions(void)
{
    g_autoptr(GgadProject) project = fixture_project();
    const GgadId first = id_of(project, "top", GGAD_ELEMENT_COMPONENT, "first");
    add_breakpoint(project, "relay", id_of(project, "relay", GGAD_ELEMENT_STATE, "idle"), NULL);
    add_breakpoint(project, "relay", id_of(project, "relay", GGAD_ELEMENT_STATE, "busy"), "second");
    add_breakpoint(project, "top", first, NULL);
    ggad_edit_make_unique(project, project->top, id_of(project, "top", GGAD_ELEMENT_COMPONENT, "second"));
    const GgadId group = ggad_edit_group(project, project->top, &first, 1);
    ggad_edit_instantiate(project, project->top, definition_id(project, "group1"), NULL);
    ggad_edit_ungroup(project, project->top, group, NULL);
    assert_breakpoints(project, "relay: Initial state idle\n"
                                "@.second: State busy\n"
                                "group1: Component first, an instance of relay\n"
                                "top: Component first, an instance of relay\n"
                                "second: Initial state idle\n");
}

void add_breakpoint_tests(void)
{
    g_test_add_func("/breakpoints/group-ungroup-and-couple", test_group_ungroup_and_couple);
    g_test_add_func("/breakpoints/shared-definitions", test_shared_definitions);
}
