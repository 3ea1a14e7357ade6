/* Files: saving, importing, changes by other programs, and drafts. */
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>
#include <utime.h>

#include "tests/document/fixture.h"
#include "ui/diagram/layout.h"
#include "ui/document/draft.h"
#include "ui/document/edit/elements.h"
#include "ui/document/recovery.h"
#include "ui/document/storage.h"

static char *path_of(const char *name)
{
    g_assert_cmpint(g_mkdir_with_parents(g_get_home_dir(), 0700), ==, 0);
    return g_build_filename(g_get_home_dir(), name, NULL);
}

static char *write_file(const char *name, const char *contents)
{
    char *path = path_of(name);
    g_assert_true(g_file_set_contents(path, contents, -1, NULL));
    return path;
}

static void assert_file_holds(const char *path, const char *expected)
{
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_assert_cmpstr(contents, ==, expected);
}

static void add_state(GgadDocument *document, const char *name)
{
    GgadProject *project = ggad_document_begin(document, "Add");
    ggad_edit_add_state(project, definition_id(project, "relay"), name, &(GgadPoint){0, 300});
    ggad_document_commit(document);
}

static void type_last_word(GgadDocument *document)
{
    add_state(document, "typed");
}

static void test_save_takes_what_is_being_typed(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    g_autofree char *path = path_of("año <1>.ggad");
    g_signal_connect(document, "flush", G_CALLBACK(type_last_word), NULL);
    g_assert_true(ggad_document_save(document, path, NULL));
    g_assert_false(ggad_document_modified(document));
    g_autoptr(GgadDocument) reopened = ggad_document_open(path, NULL, NULL);
    named(ggad_document_project(reopened), "relay", GGAD_ELEMENT_STATE, "typed");
    g_assert_cmpstr(ggad_document_title(reopened), ==, "año <1>.ggad");
    g_assert_cmpstr(ggad_document_path(reopened), ==, path);
}

static void test_failed_save_leaves_the_old_file(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    g_autofree char *path = path_of("model.ggad");
    g_assert_true(ggad_document_save(document, path, NULL));
    g_autofree char *old = saved_bytes(document);
    add_state(document, "extra");

    /* As a disk that fills up half-way. */
    struct rlimit usual;
    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    signal(SIGXFSZ, SIG_IGN);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});
    bool saved = ggad_document_save(document, NULL, diagnostics);
    setrlimit(RLIMIT_FSIZE, &usual);

    g_assert_false(saved);
    g_assert_cmpuint(ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR), ==, 1);
    g_assert_true(ggad_document_modified(document));
    assert_file_holds(path, old);
}

static void test_read_only_folder(void)
{
    const uid_t user = geteuid(), nobody = 65534;
    g_autoptr(GgadDocument) document = fixture_document();
    g_autofree char *path = path_of("model.ggad");
    g_assert_true(ggad_document_save(document, path, NULL));
    g_autofree char *old = saved_bytes(document);
    add_state(document, "extra");

    /* Permissions do not bind root. */
    if (user == 0 && seteuid(nobody) != 0) {
        g_test_skip("cannot stop being root");
        return;
    }
    g_chmod(g_get_home_dir(), 0500);
    bool saved = ggad_document_save(document, NULL, NULL);
    g_assert_cmpint(seteuid(user), ==, 0);
    g_chmod(g_get_home_dir(), 0700);

    g_assert_false(saved);
    g_assert_true(ggad_document_modified(document));
    assert_file_holds(path, old);
}

static void keep_result(GObject *source, GAsyncResult *result, gpointer place)
{
    *(GAsyncResult **)place = g_object_ref(result);
}

static void test_import(void)
{
    g_autofree char *path = write_file("echo.cdd", "[echo]\nin: ask\nout: answer\nstate: idle busy\ninitial: idle\n"
                                                   "idle: infinite\nbusy: 0:0:2:0\n"
                                                   "ext: idle busy any(ask) ? 1\nint: busy idle answer!4\n");
    g_free(write_file("echo.ev", "00:00:01:000 ask 1\n"));
    g_autoptr(GAsyncResult) result = NULL;
    ggad_document_open_async(path, NULL, NULL, keep_result, &result);
    while (!result)
        g_main_context_iteration(NULL, TRUE);
    g_autoptr(GgadDocument) document = ggad_document_open_finish(result, NULL);
    const GgadProject *project = ggad_document_project(document);
    g_assert_null(ggad_document_path(document));
    g_assert_false(ggad_document_modified(document));
    g_assert_false(ggad_layout_is_needed(ggad_project_definition(project, project->top)));
    g_autofree char *results = results_of(project, GGAD_MODE_PARALLEL);
    g_assert_cmpstr(results, ==, "3s answer 4\n");
}

#define PATIENCE_MILLISECONDS 60000

static void raise_flag(bool *flag)
{
    *flag = true;
}

static void await_change(GgadDocument *document, const char *path)
{
    bool noticed = false;
    gulong handler = g_signal_connect_swapped(document, "changed-on-disk", G_CALLBACK(raise_flag), &noticed);
    bool given_up = false;
    const guint timer = g_timeout_add_once(PATIENCE_MILLISECONDS, (GSourceOnceFunc)raise_flag, &given_up);
    while (!noticed && !given_up)
        g_main_context_iteration(NULL, TRUE);
    g_assert_false(given_up);
    g_source_remove(timer);
    g_signal_handler_disconnect(document, handler);
    g_assert_cmpstr(ggad_document_changed_file(document), ==, path);
}

static void test_change_on_disk(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    g_autofree char *path = path_of("shared.ggad");
    g_assert_true(ggad_document_save(document, path, NULL));
    g_assert_false(ggad_document_stale(document));

    g_autoptr(GgadDocument) other = fixture_document();
    add_state(other, "theirs");
    g_assert_true(ggad_document_save(other, path, NULL));
    await_change(document, path);
    g_assert_true(ggad_document_stale(document));

    add_state(document, "mine");
    g_assert_true(ggad_document_reload(document, NULL));
    named(ggad_document_project(document), "relay", GGAD_ELEMENT_STATE, "theirs");
    g_assert_false(ggad_document_stale(document) || ggad_document_modified(document));
    ggad_document_undo(document);
    named(ggad_document_project(document), "relay", GGAD_ELEMENT_STATE, "mine");
}

static void test_change_to_a_file_of_an_import(void)
{
    g_autofree char *script = write_file("lamp.cdd", "[lamp]\nstate: off\ninitial: off\noff: infinite\n");
    g_autofree char *events = write_file("room.ev", "");
    g_autofree char *path = write_file("room.ma", "[top]\nin: a\ncomponents: lamp@GGad\n[lamp]\nsource: lamp.cdd\n");
    g_autoptr(GgadDocument) document = ggad_document_open(path, NULL, NULL);
    GgadProject *project = ggad_document_begin(document, "Move");
    ggad_project_edit(project, definition_id(project, "lamp"));
    ggad_element_place(named(project, "lamp", GGAD_ELEMENT_STATE, "off"), (GgadPoint){1230, 450});
    ggad_document_commit(document);

    g_free(write_file("lamp.cdd", "[lamp]\nstate: dark off\ninitial: dark\ndark: infinite\noff: infinite\n"));
    await_change(document, script);
    g_assert_true(ggad_document_reload(document, NULL));
    const GgadElement *added = named(ggad_document_project(document), "lamp", GGAD_ELEMENT_STATE, "dark");
    const GgadElement *kept = named(ggad_document_project(document), "lamp", GGAD_ELEMENT_STATE, "off");
    g_assert_true(added->placed);
    g_assert_cmpfloat(kept->position.x, ==, 1230);
    g_free(write_file("room.ev", "00:00:01:000 a 1\n"));
    await_change(document, events);
}

static void test_change_to_macros_and_cell_values(void)
{
    const char *const names[] = {"m.inc", "m.val", "m.pal"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        g_free(write_file(names[i], ""));
    g_autofree char *path = write_file("m.ma", "#include(m.inc)\n[top]\ncomponents: c\n[c]\ntype: cell\ndim: (1,1)\n"
                                               "neighbors: c(0,0)\ninitialvalue: 0\ninitialcellsvalue: m.val\n"
                                               "localtransition: r\n[r]\nrule: 0 1 { t }\n");
    g_autoptr(GgadDocument) document = ggad_document_open(path, NULL, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *changed = write_file(names[i], "\n");
        await_change(document, changed);
        g_assert_true(ggad_document_was_read_from(document, changed));
    }
    g_autofree char *other = write_file("other.val", "");
    g_assert_false(ggad_document_was_read_from(document, other));
}

/* A watch looks once soon after it starts, so only the later changes show that it follows the link. */
static void test_change_to_the_target_of_a_link(void)
{
    g_autoptr(GgadDocument) theirs = fixture_document();
    g_autofree char *target = path_of("target.ggad"), *second = path_of("second.ggad"), *link = path_of("link.ggad");
    g_assert_true(ggad_document_save(theirs, target, NULL));
    g_assert_cmpint(symlink("target.ggad", link), ==, 0);
    g_autoptr(GgadDocument) document = ggad_document_open(link, NULL, NULL);
    const char *const states[] = {"one", "two", "three", "four"};
    for (gsize i = 0; i < G_N_ELEMENTS(states); i++) {
        add_state(theirs, states[i]);
        g_assert_true(ggad_document_save(theirs, i < 2 ? target : second, NULL));
        if (i == 2)
            g_assert_true(g_unlink(link) == 0 && symlink(second, link) == 0);
        await_change(document, link);
    }
}

static guint count_drafts(void)
{
    g_autofree char *folder = ggad_draft_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint count = 0;
    for (const char *name; listing && (name = g_dir_read_name(listing));)
        count += g_str_has_suffix(name, ".ggad") ? 1 : 0;
    return count;
}

static void wait_for_drafts(guint count)
{
    while (count_drafts() != count) {
        g_main_context_iteration(NULL, FALSE);
        g_usleep(G_USEC_PER_SEC / 100);
    }
}

static void die(int cause)
{
    raise(SIGKILL);
}

void edit_and_die(const char *path)
{
    GgadDocument *document = ggad_document_open(path, NULL, NULL);
    ggad_document_keep_drafts(document);
    add_state(document, "unsaved");
    wait_for_drafts(1);
    /* The signal comes in the middle of writing. */
    signal(SIGXFSZ, die);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, 100});
    ggad_document_save(document, NULL, NULL);
}

static void test_recovery_after_a_kill(void)
{
    g_autoptr(GgadDocument) original = fixture_document();
    g_autofree char *path = path_of("work.ggad");
    g_assert_true(ggad_document_save(original, path, NULL));
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_NONE);
    g_subprocess_launcher_setenv(launcher, "XDG_STATE_HOME", g_get_user_state_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_CACHE_HOME", g_get_user_cache_dir(), TRUE);
    g_autoptr(GSubprocess) victim =
        g_subprocess_launcher_spawn(launcher, NULL, "/proc/self/exe", EDIT_AND_DIE, path, NULL);
    g_assert_true(g_subprocess_wait(victim, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_term_sig(victim), ==, SIGKILL);
    g_autofree char *old = saved_bytes(original);
    assert_file_holds(path, old);

    g_autoptr(GPtrArray) recovered = ggad_recover_documents(NULL, NULL);
    g_assert_cmpuint(recovered->len, ==, 1);
    GgadDocument *document = recovered->pdata[0];
    named(ggad_document_project(document), "relay", GGAD_ELEMENT_STATE, "unsaved");
    g_assert_true(ggad_document_modified(document));
    g_assert_cmpstr(ggad_document_path(document), ==, path);
    g_assert_false(ggad_document_stale(document));

    g_autoptr(GPtrArray) while_owned = ggad_recover_documents(NULL, NULL);
    g_assert_cmpuint(while_owned->len, ==, 0);
    g_assert_true(ggad_document_save(document, NULL, NULL));
    wait_for_drafts(0);
}

static void test_only_closing_discards_a_draft(void)
{
    GgadDocument *dropped = fixture_document();
    ggad_document_keep_drafts(dropped);
    add_state(dropped, "unsaved");
    g_object_unref(dropped);
    g_autoptr(GPtrArray) recovered = ggad_recover_documents(NULL, NULL);
    g_assert_cmpuint(recovered->len, ==, 1);
    g_assert_null(ggad_document_path(recovered->pdata[0]));
    ggad_document_close(recovered->pdata[0]);
    g_assert_cmpuint(count_drafts(), ==, 0);
}

static void test_an_older_draft_becomes_a_copy(void)
{
    g_autofree char *path = path_of("work.ggad");
    GgadDocument *lost = fixture_document();
    g_assert_true(ggad_document_save(lost, path, NULL));
    ggad_document_keep_drafts(lost);
    add_state(lost, "older");
    g_object_unref(lost);
    g_autoptr(GPtrArray) recovered = ggad_recover_documents(NULL, NULL);
    GgadDocument *draft = recovered->pdata[0];
    g_assert_cmpint(ggad_recovery_dates(draft).file, ==, 0);
    ggad_recovery_accept(draft);
    g_assert_cmpstr(ggad_document_path(draft), ==, path);

    g_autoptr(GgadDocument) later = ggad_document_open(path, NULL, NULL);
    add_state(later, "newer");
    g_assert_true(ggad_document_save(later, NULL, NULL));
    const time_t tomorrow = time(NULL) + 86400;
    g_assert_cmpint(g_utime(path, &(struct utimbuf){tomorrow, tomorrow}), ==, 0);
    const GgadRecoveryDates dates = ggad_recovery_dates(draft);
    g_assert_cmpint(dates.file, ==, tomorrow * G_USEC_PER_SEC);
    g_assert_true(dates.draft > 0 && dates.draft < dates.file);
    ggad_recovery_accept(draft);
    g_assert_null(ggad_document_path(draft));
    g_assert_true(ggad_document_modified(draft));
    g_assert_cmpstr(ggad_document_title(draft), ==, "work (restored copy)");
    named(ggad_document_project(draft), "relay", GGAD_ELEMENT_STATE, "older");
    ggad_document_close(draft);
}

static void draft_typed_state(GgadDocument *document, GgadProject *draft, const char **typed)
{
    if (*typed)
        ggad_edit_add_state(draft, definition_id(draft, "relay"), *typed, &(GgadPoint){0, 300});
}

static void test_draft_follows_typing(void)
{
    g_autoptr(GgadDocument) document = fixture_document();
    const char *typed = "half";
    g_signal_connect(document, "drafting", G_CALLBACK(draft_typed_state), (gpointer)&typed);
    ggad_document_keep_drafts(document);
    ggad_document_note_typing(document);
    wait_for_drafts(1);
    g_assert_false(ggad_document_modified(document));
    typed = NULL;
    ggad_document_note_typing(document);
    wait_for_drafts(0);
}

static void test_unreadable_draft_is_kept(void)
{
    g_autofree char *folder = ggad_draft_folder();
    g_autofree char *draft = g_build_filename(folder, "broken.ggad", NULL);
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(draft, "<ggad", -1, NULL));
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GPtrArray) recovered = ggad_recover_documents(NULL, diagnostics);
    g_assert_cmpuint(recovered->len, ==, 0);
    g_assert_cmpuint(diagnostics->len, ==, 1);
    assert_file_holds(((GgadDiagnostic *)diagnostics->pdata[0])->file, "<ggad");
}

void add_storage_tests(void)
{
    g_test_add_func("/storage/save-takes-what-is-being-typed", test_save_takes_what_is_being_typed);
    g_test_add_func("/storage/failed-save-leaves-the-old-file", test_failed_save_leaves_the_old_file);
    g_test_add_func("/storage/read-only-folder", test_read_only_folder);
    g_test_add_func("/storage/import", test_import);
    g_test_add_func("/storage/change-on-disk", test_change_on_disk);
    g_test_add_func("/storage/change-to-a-file-of-an-import", test_change_to_a_file_of_an_import);
    g_test_add_func("/storage/change-to-macros-and-cell-values", test_change_to_macros_and_cell_values);
    g_test_add_func("/storage/change-to-the-target-of-a-link", test_change_to_the_target_of_a_link);
    g_test_add_func("/recovery/an-older-draft-becomes-a-copy", test_an_older_draft_becomes_a_copy);
    g_test_add_func("/recovery/draft-follows-typing", test_draft_follows_typing);
    g_test_add_func("/recovery/after-a-kill", test_recovery_after_a_kill);
    g_test_add_func("/recovery/only-closing-discards", test_only_closing_discards_a_draft);
    g_test_add_func("/recovery/unreadable-draft-is-kept", test_unreadable_draft_is_kept);
}
