/* Edits within one diagram: labels, links, the clipboard and positions. */
#include <string.h>

#include "engine/formats/label.h"
#include "engine/formats/project-file.h"
#include "tests/document/fixture.h"
#include "ui/document/edit/clipboard.h"
#include "ui/document/edit/connect.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/mentions.h"
#include "ui/document/edit/position.h"

static void test_undeclared_names(void)
{
    static const struct {
        bool internal;
        const char *label, *expected;
    } cases[] = {
        {false, "any(go)", "I:go"},
        {false, "job > 0 and n < limit { n = n + 1; }", "I:job V:n V:limit"},
        {false, "n < 3 and job { n = 0; }", "V:n I:job"},
        {false, "in != top keep", "V:top"},
        {false, "any(job) { push(jobs, job); t = now + 2s; }", "I:job L:jobs V:t"},
        {true, "[len(jobs) > 0] sent!first(jobs) out!x != pi", "L:jobs O:sent V:x"},
        {true, "out!HELD { held = 1e3; }", ""},
        {false, "any(idle)", ""},
    };
    g_autoptr(GgadProject) project = fixture_project();
    const GgadDefinition *relay = ggad_project_definition_named(project, "relay");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        GgadTransition *transition = ggad_element_new(GGAD_ELEMENT_TRANSITION, 0, NULL);
        transition->internal = cases[i].internal;
        ggad_label_apply(transition, cases[i].label);
        g_autoptr(GArray) found = ggad_undeclared(relay, NULL, &transition->element);
        g_autoptr(GString) text = g_string_new(NULL);
        for (guint m = 0; m < found->len; m++) {
            const GgadMention *mention = &g_array_index(found, GgadMention, m);
            g_string_append_printf(text, "%s%c:%s", m ? " " : "", "RIVLO"[mention->role], mention -> name);
        }
        g_assert_cmpstr(text->str, ==, cases[i].expected);
        ggad_element_free(transition);
    }
}

static void test_kind_follows_label(void)
{
    for (int was = 0; was < 2; was++) {
        g_assert_true(ggad_label_is_internal("out!1", was));
        g_assert_true(ggad_label_is_internal(" [x > 1]", was));
        g_assert_false(ggad_label_is_internal("in != 1", was));
        g_assert_false(ggad_label_is_internal("any(in) { x = 1; }", was));
        g_assert_cmpint(ggad_label_is_internal("{ x = 1; }", was), ==, was);
        g_assert_cmpint(ggad_label_is_internal("out", was), ==, was);
    }
}

static void test_switching_kind_loses_nothing(void)
{
    g_autoptr(GgadProject) project = fixture_project();
    g_autofree char *before = ggad_project_to_xml(project);
    GgadId relay = definition_id(project, "relay");
    for (int round = 0; round < 2; round++)
        GGAD_EACH(const GgadTransition, transition, ggad_project_edit(project, relay)->transitions)
            ggad_edit_set_internal(project, relay, transition->element.id, !transition->internal);
    g_autofree char *after = ggad_project_to_xml(project);
    g_assert_cmpstr(after, ==, before);
}

static void test_links_make_missing_ports(void)
{
    g_autoptr(GgadProject) project = ggad_project_new();
    GgadId top = ggad_project_add_definition(project, GGAD_DEFINITION_COUPLED, "top")->id;
    GgadId a = ggad_edit_add_component(project, top, GGAD_DEFINITION_ATOMIC, "a", &(GgadPoint){0, 0});
    GgadId b = ggad_edit_add_component(project, top, GGAD_DEFINITION_ATOMIC, "b", &(GgadPoint){300, 0});
    GgadId queue = ggad_edit_add_class(project, top, "Queue", &(GgadPoint){300, 200});
    ggad_edit_add_port(project, definition_id(project, "b"), GGAD_OUTPUT, "alarm", NULL);
    const GgadLinkEnd space = {0}, alarm = {b, "alarm", GGAD_OUTPUT};
    const GgadLinkEnd ends[][2] = {
        {{a}, {b}}, {alarm, {a}}, {alarm, space}, {{a, "alarm", GGAD_INPUT}, space}, {alarm, {queue}}, {{a}, {queue}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
        char *refusal = NULL;
        ggad_edit_connect(project, top, ends[i][0], ends[i][1], GGAD_NO_ID, &refusal);
        g_assert_cmpstr(refusal, ==, NULL);
    }
    g_autofree char *links = links_of(project, "top");
    g_assert_cmpstr(links, ==,
                    "a.out>b.in b.alarm>a.alarm b.alarm>alarm alarm2>a.alarm b.alarm>queue.in a.out>queue.in");
}

static void test_impossible_links_are_refused(void)
{
    static const char *const ends[][2] = {
        {"first.in", "second.in"}, {"first.out", "second.out"}, {"first.out", "first.in"}, {"first.out", "second.in"},
        {"done", "second.in"},     {"third.out", "done"},       {"first.out", "<b>"},      {"first.2x", "done"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
        g_autoptr(GgadProject) project = fixture_project();
        g_autofree char *refusal = NULL;
        g_assert_cmpuint(ggad_edit_connect_named(project, project->top, ends[i][0], ends[i][1], &refusal).link, ==, 0);
        g_assert_nonnull(refusal);
    }
}

/* Through XML, as between two windows. */
static GgadProject *copy_of(const GgadProject *project, GgadId definition, const GgadId *elements, guint count)
{
    g_autoptr(GgadProject) fragment = ggad_fragment_new(project, definition, elements, count);
    g_autofree char *xml = ggad_project_to_xml(fragment);
    GgadProject *received = ggad_project_from_xml(xml, strlen(xml), NULL, NULL);
    g_assert_nonnull(received);
    return received;
}

static GgadProject *copy_of_both_states(const GgadProject *project)
{
    GgadId states[] = {id_of(project, "relay", GGAD_ELEMENT_STATE, "idle"),
                       id_of(project, "relay", GGAD_ELEMENT_STATE, "busy")};
    return copy_of(project, definition_id(project, "relay"), states, 2);
}

static void test_deleting_a_copy_spares_the_source(void)
{
    g_autoptr(GgadProject) project = fixture_project();
    GgadId relay = definition_id(project, "relay");
    g_autoptr(GgadProject) before = ggad_project_copy(project);
    g_autoptr(GgadProject) fragment = copy_of_both_states(project);
    g_autoptr(GArray) added = id_list();
    g_assert_null(ggad_edit_paste(project, relay, fragment, NULL, (GgadPoint){0, 200}, added));
    assert_sound(project);
    assert_no_errors(project);
    g_assert_cmpuint(added->len, ==, 5);
    for (guint i = 0; i < added->len; i++)
        g_assert_cmpuint(g_array_index(added, GgadId, i), >, before->last_id);
    g_assert_cmpfloat(((GgadElement *)named(project, "relay", GGAD_ELEMENT_STATE, "busy2"))->position.y, ==, 300);

    ggad_edit_delete(project, relay, &g_array_index(added, GgadId, 0), added->len);
    g_assert_cmpuint(ggad_change_between(before, project) & GGAD_CHANGE_MEANING, ==, 0);
}

static void test_paste_brings_what_it_needs(void)
{
    g_autoptr(GgadProject) source = fixture_project();
    g_autoptr(GgadProject) fragment = copy_of_both_states(source);
    g_autoptr(GgadProject) project = ggad_project_new();
    GgadId model = ggad_project_add_definition(project, GGAD_DEFINITION_ATOMIC, "model")->id;
    ggad_edit_add_port(project, model, GGAD_OUTPUT, "held", NULL);
    g_autoptr(GArray) added = id_list();
    g_assert_null(ggad_edit_paste(project, model, fragment, NULL, (GgadPoint){0, 0}, added));
    assert_no_errors(project);
    g_autofree char *label = ggad_label_text(ggad_project_definition(project, model)->transitions->pdata[2]);
    g_assert_cmpstr(label, ==, "out!held3 + held2");

    g_autofree char *refusal = ggad_edit_paste(source, source->top, fragment, NULL, (GgadPoint){0, 0}, added);
    g_assert_nonnull(refusal);
}

static void test_pasted_components_share_or_bring_definitions(void)
{
    g_autoptr(GgadProject) source = fixture_project();
    GgadId both[] = {id_of(source, "top", GGAD_ELEMENT_COMPONENT, "first"),
                     id_of(source, "top", GGAD_ELEMENT_COMPONENT, "second")};
    g_autoptr(GgadProject) fragment = copy_of(source, source->top, both, 2);
    g_autoptr(GArray) added = id_list();
    g_assert_null(ggad_edit_paste(source, source->top, fragment, NULL, (GgadPoint){0, 200}, added));
    g_assert_cmpuint(ggad_use_count(source, definition_id(source, "relay")), ==, 4);
    g_autofree char *links = links_of(source, "top");
    g_assert_true(g_str_has_suffix(links, "first.out>echo first2.out>second2.in"));

    /* Another project's relay is a different model, so this one comes along, once. */
    g_autoptr(GgadProject) other = fixture_project();
    ggad_project_edit(other, definition_id(other, "relay"))->ignore_unmatched = true;
    for (int round = 0; round < 2; round++)
        g_assert_null(ggad_edit_paste(other, other->top, fragment, NULL, (GgadPoint){0, 200}, added));
    g_assert_cmpuint(other->definitions->len, ==, 3);
    g_assert_cmpuint(ggad_use_count(other, definition_id(other, "relay2")), ==, 4);
    assert_sound(other);
    assert_no_errors(other);
}

static void test_align_and_distribute(void)
{
    g_autoptr(GgadProject) project = ggad_project_new();
    GgadId model = ggad_project_add_definition(project, GGAD_DEFINITION_ATOMIC, "model")->id;
    GgadId states[] = {ggad_edit_add_state(project, model, "a", &(GgadPoint){0, 0}),
                       ggad_edit_add_state(project, model, "b", &(GgadPoint){600, 100}),
                       ggad_edit_add_state(project, model, "c", &(GgadPoint){100, 30})};
    g_autoptr(GgadScene) scene = ggad_scene_new(project, model);
    ggad_edit_align(project, model, scene, states, 3, GGAD_AXIS_Y, 0.5);
    ggad_scene_update(scene, project, model);
    ggad_edit_distribute(project, model, scene, states, 3, GGAD_AXIS_X);
    GGAD_EACH(const GgadElement, state, ggad_project_definition(project, model)->states)
        g_assert_cmpfloat(state->position.y, ==, 50);
    g_assert_cmpfloat_with_epsilon(((GgadElement *)named(project, "model", GGAD_ELEMENT_STATE, "c"))->position.x, 300,
                                   2);
}

void add_editing_tests(void)
{
    g_test_add_func("/labels/undeclared-names", test_undeclared_names);
    g_test_add_func("/labels/kind-follows-label", test_kind_follows_label);
    g_test_add_func("/labels/switching-kind-loses-nothing", test_switching_kind_loses_nothing);
    g_test_add_func("/links/make-missing-ports", test_links_make_missing_ports);
    g_test_add_func("/links/impossible-are-refused", test_impossible_links_are_refused);
    g_test_add_func("/clipboard/deleting-a-copy-spares-the-source", test_deleting_a_copy_spares_the_source);
    g_test_add_func("/clipboard/brings-what-it-needs", test_paste_brings_what_it_needs);
    g_test_add_func("/clipboard/shares-or-brings-definitions", test_pasted_components_share_or_bring_definitions);
    g_test_add_func("/position/align-and-distribute", test_align_and_distribute);
}
