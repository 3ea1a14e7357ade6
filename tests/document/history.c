/* Undo, what counts as a change, and views. */
#include "engine/formats/label.h"
#include "engine/formats/rename.h"
#include "tests/document/fixture.h"
#include "ui/document/edit/elements.h"
#include "ui/document/find.h"

static void test_delete_is_undone_whole(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    g_autofree char *before = saved_bytes(document);
    GgadProject *project = ggad_document_begin(document, "Delete");
    GgadId relay = definition_id(project, "relay"), busy = id_of(project, "relay", GGAD_ELEMENT_STATE, "busy");
    ggad_edit_delete(project, relay, &busy, 1);
    g_assert_cmpuint(ggad_project_definition(project, relay)->transitions->len, ==, 0);
    ggad_document_commit(document);
    g_autofree char *after = saved_bytes(document);
    g_assert_true(ggad_document_modified(document));
    g_assert_cmpstr(ggad_document_undo_name(document), ==, "Delete");

    ggad_document_undo(document);
    g_autofree char *undone = saved_bytes(document);
    g_assert_cmpstr(undone, ==, before);
    g_assert_false(ggad_document_modified(document));
    ggad_document_redo(document);
    g_autofree char *redone = saved_bytes(document);
    g_assert_cmpstr(redone, ==, after);
}

static void test_rename_reaches_every_use_and_undoes_once(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    g_autofree char *before = saved_bytes(document);
    GgadProject *project = ggad_document_begin(document, "Rename");
    GgadId relay = definition_id(project, "relay");
    ggad_rename(project, relay, id_of(project, "relay", GGAD_ELEMENT_VARIABLE, "held"), "kept");
    ggad_rename(project, relay, id_of(project, "relay", GGAD_ELEMENT_PORT, "out"), "result");
    ggad_document_commit(document);
    g_autofree char *label = ggad_label_text(ggad_project_definition(project, relay)->transitions->pdata[2]);
    g_assert_cmpstr(label, ==, "result!kept + held2");
    g_autofree char *links = links_of(project, "top");
    g_assert_cmpstr(links, ==, "go>first.in first.result>second.in second.result>done first.result>echo");

    ggad_document_undo(document);
    g_autofree char *undone = saved_bytes(document);
    g_assert_cmpstr(undone, ==, before);
    g_assert_null(ggad_document_undo_name(document));
}

static void move_idle(GgadDocument *document, double x, const char *key)
{
    GgadProject *project = ggad_document_begin(document, "Move");
    ggad_project_edit(project, definition_id(project, "relay"));
    ggad_element_place(named(project, "relay", GGAD_ELEMENT_STATE, "idle"), (GgadPoint){x, 100});
    ggad_document_commit_merging(document, key);
}

static guint undo_all(GgadDocument *document)
{
    guint steps = 0;
    for (; ggad_document_undo_name(document); steps++)
        ggad_document_undo(document);
    return steps;
}

static void test_merging(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    move_idle(document, 1, "nudge");
    move_idle(document, 2, "nudge");
    ggad_document_seal(document);
    move_idle(document, 3, "nudge");
    move_idle(document, 4, "other");
    move_idle(document, 5, NULL);
    move_idle(document, 5, NULL);
    g_assert_cmpuint(undo_all(document), ==, 4);
}

static void note_changes(GgadDocument *document, guint changes, guint *seen)
{
    *seen |= changes;
}

static void test_kinds_of_change(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    GgadId relay = definition_id(ggad_document_project(document), "relay");
    guint seen = 0;
    g_signal_connect(document, "changed", G_CALLBACK(note_changes), &seen);
    move_idle(document, 1, NULL);
    ggad_edit_add_note(ggad_document_begin(document, "Note"), relay, "hello", &(GgadPoint){0, 0});
    ggad_document_commit(document);
    ggad_document_undo(document);
    g_assert_cmpuint(seen, ==, GGAD_CHANGE_DRAWING);

    seen = 0;
    GgadProject *project = ggad_document_begin(document, "Stop Time");
    ggad_project_scenario(project, project->scenario)->until = 0;
    ggad_document_commit(document);
    g_assert_cmpuint(seen, ==, GGAD_CHANGE_SCENARIOS);

    seen = 0;
    ggad_project_edit(ggad_document_begin(document, "Ignore"), relay)->ignore_unmatched = true;
    ggad_document_commit(document);
    g_assert_cmpuint(seen, ==, GGAD_CHANGE_MEANING);
}

static void test_nested_and_cancelled_edits(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    GgadProject *project = ggad_document_begin(document, "Outer");
    GgadId relay = definition_id(project, "relay");
    GgadId kept = ggad_edit_add_variable(project, relay, "kept", false);
    ggad_edit_add_variable(ggad_document_begin(document, "Inner"), relay, "dropped", false);
    ggad_document_cancel(document);
    g_assert_cmpuint(ggad_project_definition(project, relay)->variables->len, ==, 3);
    ggad_document_commit(document);
    g_assert_cmpstr(ggad_document_undo_name(document), ==, "Outer");

    /* A breakpoint on what was undone must not pass to the next new element. */
    ggad_document_undo(document);
    g_assert_cmpuint(ggad_edit_add_variable(ggad_document_begin(document, "Again"), relay, NULL, false), >, kept);
    ggad_document_commit(document);
    g_assert_null(ggad_document_redo_name(document));
}

static void test_view_follows_edits_and_undo(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    g_autoptr(GgadView) view = ggad_view_new(document);
    const GgadProject *start = ggad_document_project(document);
    GgadId top = start->top, relay = definition_id(start, "relay");
    GgadId first = id_of(start, "top", GGAD_ELEMENT_COMPONENT, "first");
    GgadId second = id_of(start, "top", GGAD_ELEMENT_COMPONENT, "second");
    GgadId idle = id_of(start, "relay", GGAD_ELEMENT_STATE, "idle");
    g_autoptr(GgadView) watcher = ggad_view_new_watching(document, NULL, 0);

    move_idle(document, 1, NULL);
    ggad_document_undo(document);
    g_assert_cmpuint(ggad_view_definition_id(view), ==, relay);
    g_assert_cmpuint(ggad_view_selected(view)->id, ==, idle);
    g_assert_cmpuint(ggad_view_definition_id(watcher), ==, top);

    /* With its instance gone, the view stays on the definition, through another instance. */
    ggad_edit_delete(ggad_document_begin(document, "Delete"), top, &first, 1);
    ggad_document_commit(document);
    guint length = 0;
    g_assert_cmpuint(ggad_view_path(view, &length)[0], ==, second);
    ggad_edit_delete(ggad_document_begin(document, "Delete"), relay, &idle, 1);
    ggad_document_commit(document);
    g_assert_false(ggad_view_is_selected(view, idle));

    ggad_view_leave(view);
    g_assert_cmpuint(ggad_view_selected(view)->id, ==, second);
    g_assert_false(ggad_view_can_leave(view));
    g_assert_true(ggad_view_enter(view, second));
    ggad_project_remove_definition(ggad_document_begin(document, "Remove"), relay);
    ggad_document_commit(document);
    g_assert_cmpuint(ggad_view_definition_id(view), ==, top);
}

static void count_signal(guint *count)
{
    ++*count;
}

static void test_problems_follow_edits(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    ggad_document_check_now(document);
    g_assert_cmpuint(ggad_diagnostics_count(ggad_document_problems(document), GGAD_SEVERITY_ERROR), ==, 0);
    guint signals = 0;
    g_signal_connect_swapped(document, "problems-changed", G_CALLBACK(count_signal), &signals);
    GgadProject *project = ggad_document_begin(document, "Add");
    GgadId idle = id_of(project, "relay", GGAD_ELEMENT_STATE, "idle");
    GgadId faulty = add_labelled(project, definition_id(project, "relay"), idle, idle, false, "any(");
    ggad_document_commit(document);
    while (signals == 0)
        g_main_context_iteration(NULL, TRUE);
    bool blamed = false;
    GGAD_EACH(const GgadDiagnostic, problem, ggad_document_problems(document))
        blamed |= problem->severity == GGAD_SEVERITY_ERROR && problem->element == faulty;
    g_assert_true(blamed);
}

static void test_find(void)
{
    g_autoptr(GgadProject) project = fixture_project();
    GgadId relay = definition_id(project, "relay");
    GgadId accented = ggad_edit_add_state(project, relay, "UnHéld", &(GgadPoint){0, 0});
    g_autoptr(GArray) found = ggad_find(project, " HELD ", 4);
    const GgadMatch *matches = &g_array_index(found, GgadMatch, 0);
    g_assert_cmpuint(found->len, ==, 4);
    g_assert_cmpuint(matches[0].element, ==, id_of(project, "relay", GGAD_ELEMENT_VARIABLE, "held"));
    g_assert_cmpuint(matches[1].element, ==, id_of(project, "relay", GGAD_ELEMENT_VARIABLE, "held2"));
    g_assert_cmpuint(matches[2].element, ==, accented);
    g_assert_cmpint(matches[3].field, ==, GGAD_FIELD_ACTIONS);
}

void add_history_tests(void)
{
    g_test_add_func("/history/delete-is-undone-whole", test_delete_is_undone_whole);
    g_test_add_func("/history/rename-reaches-every-use", test_rename_reaches_every_use_and_undoes_once);
    g_test_add_func("/history/merging", test_merging);
    g_test_add_func("/history/kinds-of-change", test_kinds_of_change);
    g_test_add_func("/history/nested-and-cancelled", test_nested_and_cancelled_edits);
    g_test_add_func("/view/follows-edits-and-undo", test_view_follows_edits_and_undo);
    g_test_add_func("/problems/follow-edits", test_problems_follow_edits);
    g_test_add_func("/find/ranks-names-first", test_find);
}
