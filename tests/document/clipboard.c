/* Cutting and pasting within one project, and what an edit says it removed. */
#include "ui/document/edit/clipboard.h"
#include "engine/formats/project-file.h"
#include "engine/formats/rename.h"
#include "tests/document/fixture.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/group.h"
#include "ui/document/edit/hierarchy.h"

#define RESULTS "3s echo 105\n5s echo 107\n5s done 105\n7s done 107\n"

/* The fixture, in which `first` starts with held2 = 100 and has a plot of it. */
static GgadProject *project_with_own_value(void)
{
    GgadProject *project = fixture_project();
    GgadComponent *first = ggad_definition_find(ggad_project_edit(project, project->top),
                                                id_of(project, "top", GGAD_ELEMENT_COMPONENT, "first"));
    ggad_component_set_parameter(first, "held2", "100");
    GgadPlot *plot = ggad_plot_new(GGAD_PLOT_VARIABLE);
    g_array_append_val(plot->path, first->element.id);
    plot->element = id_of(project, "relay", GGAD_ELEMENT_VARIABLE, "held2");
    g_ptr_array_add(project->plots, plot);
    return project;
}

static GgadClipping *cut_named(GgadProject *project, const char *definition, GgadElementKind kind, const char *name)
{
    const GgadId id = id_of(project, definition, kind, name);
    return ggad_edit_cut(project, definition_id(project, definition), &id, 1);
}

static void paste_into(GgadProject *project, const char *definition, const GgadClipping *clipping)
{
    g_assert_cmpstr(paste_clipping(project, definition_id(project, definition), clipping, (GgadPoint){0, 0}), ==, NULL);
    assert_sound(project);
}

static void assert_results(const GgadProject *project, const char *expected)
{
    g_autofree char *results = results_of(project, GGAD_MODE_PARALLEL);
    g_assert_cmpstr(results, ==, expected);
}

static void assert_same_bytes(const GgadProject *project, const GgadProject *expected)
{
    g_autofree char *bytes = ggad_project_to_xml(project);
    g_autofree char *expected_bytes = ggad_project_to_xml(expected);
    g_assert_cmpstr(bytes, ==, expected_bytes);
}

static void test_each_element_and_all_come_back(void)
{
    g_autoptr(GgadProject) original = project_with_own_value();
    assert_results(original, RESULTS);
    GGAD_EACH(const GgadDefinition, definition, original->definitions) {
        g_autoptr(GArray) all = id_list();
        for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
            GGAD_EACH(const GgadElement, element, ggad_definition_elements(definition, kind))
                g_array_append_val(all, element->id);
        for (guint i = 0; i <= all->len; i++) {
            g_autoptr(GgadProject) project = ggad_project_copy(original);
            g_autoptr(GgadClipping) clipping = ggad_edit_cut(
                project, definition->id, &g_array_index(all, GgadId, i % all->len), i < all->len ? 1 : all->len);
            g_assert_cmpuint(ggad_change_between(original, project), !=, 0);
            paste_into(project, definition->name, clipping);
            assert_same_bytes(project, original);
            assert_results(project, RESULTS);
        }
    }
}

static void swap_variable_names(GgadProject *project)
{
    const GgadId relay = definition_id(project, "relay");
    const GgadId held = id_of(project, "relay", GGAD_ELEMENT_VARIABLE, "held");
    ggad_rename(project, relay, held, "other");
    ggad_rename(project, relay, id_of(project, "relay", GGAD_ELEMENT_VARIABLE, "held2"), "held");
    ggad_rename(project, relay, held, "held2");
    ggad_rename(project, relay, id_of(project, "relay", GGAD_ELEMENT_PORT, "out"), "result");
}

static void test_renames_between_cut_and_paste_are_followed(void)
{
    g_autoptr(GgadProject) expected = project_with_own_value();
    swap_variable_names(expected);
    for (int inside = 0; inside < 2; inside++) {
        g_autoptr(GgadProject) project = project_with_own_value();
        g_autoptr(GgadClipping) clipping = inside ? cut_named(project, "relay", GGAD_ELEMENT_STATE, "busy")
                                                  : cut_named(project, "top", GGAD_ELEMENT_COMPONENT, "first");
        swap_variable_names(project);
        paste_into(project, inside ? "relay" : "top", clipping);
        assert_same_bytes(project, expected);
    }
}

static void test_other_edits_between_cut_and_paste_stay(void)
{
    g_autoptr(GgadProject) project = project_with_own_value();
    g_autoptr(GgadClipping) box = cut_named(project, "top", GGAD_ELEMENT_COMPONENT, "first");
    const GgadId echo = id_of(project, "top", GGAD_ELEMENT_PORT, "echo");
    ggad_edit_delete(project, project->top, &echo, 1);
    ggad_rename(project, project->top, id_of(project, "top", GGAD_ELEMENT_COMPONENT, "second"), "first");
    paste_into(project, "top", box);
    g_autofree char *links = links_of(project, "top");
    g_assert_cmpstr(links, ==, "go>first2.in first2.out>first.in first.out>done");
    assert_results(project, "5s done 105\n7s done 107\n");

    /* The variable is added again by hand, and its instance is grouped: the instance's value still comes back. */
    g_autoptr(GgadClipping) variable = cut_named(project, "relay", GGAD_ELEMENT_VARIABLE, "held2");
    const GgadId first = id_of(project, "top", GGAD_ELEMENT_COMPONENT, "first2");
    ggad_edit_add_variable(project, definition_id(project, "relay"), "held2", false);
    ggad_edit_group(project, project->top, &first, 1);
    paste_into(project, "relay", variable);
    assert_results(project, "5s done 105\n7s done 107\n");
}

static void test_only_the_first_paste_moves(void)
{
    g_autoptr(GgadProject) project = project_with_own_value();
    const GgadId first = id_of(project, "top", GGAD_ELEMENT_COMPONENT, "first");
    g_autoptr(GgadClipping) clipping = cut_named(project, "top", GGAD_ELEMENT_COMPONENT, "first");
    g_assert_null(paste_clipping(project, project->top, clipping, (GgadPoint){0, 50}));
    const GgadElement *moved = named(project, "top", GGAD_ELEMENT_COMPONENT, "first");
    g_assert_cmpuint(moved->id, ==, first);
    g_assert_cmpfloat(moved->position.y, ==, 150);
    paste_into(project, "top", clipping);
    g_assert_cmpuint(id_of(project, "top", GGAD_ELEMENT_COMPONENT, "first2"), !=, first);
    assert_results(project, RESULTS);
}

static void test_a_copied_box_is_another_instance(void)
{
    g_autoptr(GgadProject) project = project_with_own_value();
    const GgadId first = id_of(project, "top", GGAD_ELEMENT_COMPONENT, "first"),
                 relay = definition_id(project, "relay");
    g_autoptr(GgadClipping) clipping = ggad_clipping_new(project, project->top, &first, 1);
    GgadState *busy =
        ggad_definition_find(ggad_project_edit(project, relay), id_of(project, "relay", GGAD_ELEMENT_STATE, "busy"));
    ggad_text_set(&busy->time, "1s");
    ggad_rename(project, relay, id_of(project, "relay", GGAD_ELEMENT_VARIABLE, "held2"), "extra");
    ggad_rename(project, relay, GGAD_NO_ID, "repeater");
    paste_into(project, "top", clipping);
    const GgadComponent *pasted = named(project, "top", GGAD_ELEMENT_COMPONENT, "first2");
    g_assert_cmpuint(project->definitions->len, ==, 2);
    g_assert_cmpuint(pasted->definition, ==, relay);
    g_assert_cmpstr(ggad_component_parameter(pasted, "extra")->value, ==, "100");

    ggad_project_remove_definition(project, relay);
    paste_into(project, "top", clipping);
    g_assert_cmpuint(ggad_use_count(project, definition_id(project, "relay")), ==, 1);
}

static void remember(char **said, const char *losses)
{
    ggad_string_set(said, losses);
}

/* Commits the edit that is open, checks what the document says of it, and undoes it. */
static void assert_says(GgadDocument *document, const char *expected)
{
    g_autofree char *said = NULL;
    const gulong handler = g_signal_connect_swapped(document, "lost", G_CALLBACK(remember), &said);
    ggad_document_commit(document);
    ggad_document_undo(document);
    g_signal_handler_disconnect(document, handler);
    g_assert_cmpstr(said, ==, expected);
}

static void test_a_deletion_says_what_else_went(void)
{
    static const struct {
        const char *definition;
        GgadElementKind kind;
        const char *name, *said;
    } cases[] = {
        {"relay", GGAD_ELEMENT_PORT, "out", "3 links in “top”"},
        {"relay", GGAD_ELEMENT_VARIABLE, "held2", "1 initial value of a component in “top”, 1 plot"},
        {"relay", GGAD_ELEMENT_VARIABLE, "held", NULL},
        {"top", GGAD_ELEMENT_COMPONENT, "first", "1 plot"},
        {"top", GGAD_ELEMENT_COMPONENT, "second", NULL},
        {"top", GGAD_ELEMENT_PORT, "done", NULL},
    };
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(project_with_own_value());
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        GgadProject *project = ggad_document_begin(document, "Delete");
        const GgadId id = id_of(project, cases[i].definition, cases[i].kind, cases[i].name);
        ggad_edit_delete(project, definition_id(project, cases[i].definition), &id, 1);
        assert_says(document, cases[i].said);
    }
}

static GgadCellSpace *edit_space(GgadDocument *document)
{
    GgadProject *project = ggad_document_begin(document, "Edit");
    return ggad_project_edit(project, project->top)->space;
}

static void test_shrinking_a_space_says_that_painted_cells_go(void)
{
    g_autoptr(GgadDocument) document = ggad_document_new(GGAD_DEFINITION_CELL_SPACE, NULL);
    GgadCellSpace *space = edit_space(document);
    ggad_space_resize(space, &(GgadTuple){2, {4, 4}});
    for (guint32 cell = 0; cell < 16; cell += 5)
        ggad_cell_field_set(&ggad_space_layer(space, 0)->initial, cell, 1);
    ggad_cell_field_set(&ggad_space_add_layer(space, GGAD_LAYER_VARIABLE, "heat")->initial, 0, 7);
    ggad_document_commit(document);

    ggad_space_resize(edit_space(document), &(GgadTuple){2, {2, 8}});
    assert_says(document, "2 painted cells");
    ggad_space_resize(edit_space(document), &(GgadTuple){2, {9, 9}});
    assert_says(document, NULL);
    g_array_remove_index(edit_space(document)->layers, 1);
    assert_says(document, "1 painted cell");
    ggad_cell_field_unset(&ggad_space_layer(edit_space(document), 0)->initial, 5);
    assert_says(document, NULL);
}

void add_clipboard_tests(void)
{
    g_test_add_func("/cut/each-element-and-all-come-back", test_each_element_and_all_come_back);
    g_test_add_func("/cut/renames-meanwhile-are-followed", test_renames_between_cut_and_paste_are_followed);
    g_test_add_func("/cut/other-edits-meanwhile-stay", test_other_edits_between_cut_and_paste_stay);
    g_test_add_func("/cut/only-the-first-paste-moves", test_only_the_first_paste_moves);
    g_test_add_func("/clipboard/a-copied-box-is-another-instance", test_a_copied_box_is_another_instance);
    g_test_add_func("/losses/deletion", test_a_deletion_says_what_else_went);
    g_test_add_func("/losses/painted-cells", test_shrinking_a_space_says_that_painted_cells_go);
}
