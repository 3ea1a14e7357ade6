/* Renaming, removing, labels, and taking back edited text. */
#include "engine/formats/label.h"
#include "engine/formats/load.h"
#include "engine/formats/project-file.h"
#include "engine/formats/rename.h"
#include "engine/formats/source.h"
#include "tests/engine/support.h"

/* Ids in the fixture. */
enum {
    SHOP = 1,
    SHOP_JOB,
    INSTANCE = 5,
    SERVER = 11,
    SERVER_JOB,
    SERVER_DONE,
    IDLE,
    BUSY,
    SERVICE,
    JOBS,
    ARRIVAL,
    UNFINISHED = 22
};

static GgadProject *shop(void)
{
    g_autofree char *path = g_build_filename(g_getenv("GGAD_SOURCE_DIR"), "tests", "fixtures", "version-1.ggad", NULL);
    return ggad_load(path, NULL, NULL);
}

static void assert_still_works(const GgadProject *project)
{
    g_autofree char *got = outputs_of(project, ggad_project_scenario(project, project->scenario));
    g_assert_cmpstr(got, ==, "3.5s done 0.1; 6s done 2; ");
}

static void test_rename_follows_every_use(void)
{
    g_autoptr(GgadProject) project = shop();
    g_autoptr(GgadProject) before = ggad_project_copy(project);
    g_autofree char *saved = ggad_project_to_xml(before);
    ggad_rename(project, SERVER, SERVER_JOB, "task");
    ggad_rename(project, SERVER, SERVICE, "first");
    ggad_rename(project, SHOP, SHOP_JOB, "order");
    ggad_rename(project, SHOP, INSTANCE, "clerk");
    assert_still_works(project);
    g_assert_cmpstr(
        ((GgadTransition *)ggad_definition_find(ggad_project_definition(project, SERVER), ARRIVAL))->actions.text, ==,
        "push(jobs, task);");
    g_assert_cmpstr(project->sweep->varied[0], ==, "clerk.first=1,2");
    ggad_rename(project, SERVER, SERVICE, "delay");
    assert_still_works(project);

    g_autofree char *time = ggad_rename_in_text("5 min", "min", "least");
    g_assert_cmpstr(time, ==, "5 min");

    g_autofree char *snapshot = ggad_project_to_xml(before);
    g_assert_cmpstr(snapshot, ==, saved);
}

static void test_rename_refusals(void)
{
    g_autoptr(GgadProject) project = shop();
    static const char *const refused[] = {"", "2x", "a b", "IDLE", "state", "and"};
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autofree char *why = ggad_rename_refusal(project, SERVER, SERVICE, refused[i]);
        g_assert_nonnull(why);
    }
    g_assert_null(ggad_rename_refusal(project, SERVER, SERVICE, "SERVICE"));
    g_assert_null(ggad_rename_refusal(project, SERVER, SERVER_JOB, "in"));
}

static void test_removing_a_port_unlinks_it(void)
{
    g_autoptr(GgadProject) project = shop();
    ggad_project_remove_element(project, SERVER, SERVER_DONE);
    g_assert_cmpuint(ggad_project_definition(project, SHOP)->links->len, ==, 2);
    ggad_project_remove_definition(project, SERVER);
    g_assert_cmpuint(ggad_project_definition(project, SHOP)->links->len, ==, 1);
    g_assert_cmpuint(ggad_project_definition(project, SHOP)->components->len, ==, 1);
}

static void test_labels(void)
{
    static const struct {
        bool internal;
        const char *typed, *shown;
    } cases[] = {{false, "any(a)keep{x=a;}", "any(a) keep { x=a; }"},
                 {false, "a == keep", "a == keep"},
                 {true, " [x>1] p!x\n q!2 {pop(l)", "[x>1] p!x q!2 { pop(l) }"},
                 {true, "[x >", "[x >]"},
                 {true, "{ a = 1; } oops", "{ a = 1; } oops }"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        GgadTransition *transition = ggad_element_new(GGAD_ELEMENT_TRANSITION, 1, NULL);
        transition->internal = cases[i].internal;
        ggad_label_apply(transition, cases[i].typed);
        g_autofree char *shown = ggad_label_text(transition);
        g_assert_cmpstr(shown, ==, cases[i].shown);
        g_assert_cmpint(transition->keep, ==, i == 0);
        ggad_element_free(transition);
    }
}

static bool edit_source(GgadProject *project, GgadId definition, const char *from, const char *to,
                        GgadDiagnostics *diagnostics)
{
    g_autofree char *text = ggad_source_text(project, definition);
    g_autoptr(GString) edited = g_string_new(text);
    g_assert_cmpuint(g_string_replace(edited, from, to, 0), >, 0);
    return ggad_source_apply(project, definition, edited->str, diagnostics);
}

static void test_unchanged_source_changes_nothing(void)
{
    g_autoptr(GgadProject) project = shop();
    g_autofree char *before = ggad_project_to_xml(project);
    g_assert_true(edit_source(project, SHOP, "\n", "\n", NULL));
    g_assert_true(edit_source(project, SERVER, "\n", "\n", NULL));
    g_assert_true(edit_source(project, UNFINISHED, "\n", "\n", NULL));
    g_assert_false(edit_source(project, SERVER, "any(job) ? 1", "any(job", NULL));
    g_assert_false(edit_source(project, SERVER, "state: idle", "state: idl", NULL));
    g_assert_false(edit_source(project, SHOP, "server.cdd", "serve.cdd", NULL));
    g_autofree char *after = ggad_project_to_xml(project);
    g_assert_cmpstr(after, ==, before);
}

static void test_source_keeps_identity_and_comments(void)
{
    g_autoptr(GgadProject) project = shop();
    g_assert_true(edit_source(project, SERVER, "busy", "working", NULL));
    g_assert_true(edit_source(project, SERVER, "done", "ready", NULL));
    g_assert_true(
        edit_source(project, SERVER, "state: idle", "state: spare # unused\n# waits\n# here\nstate: idle", NULL));
    g_assert_true(edit_source(project, SHOP, "link : job in@line", "link : job in@line % arrivals", NULL));
    assert_still_works(project);

    const GgadDefinition *server = ggad_project_definition(project, SERVER);
    const GgadElement *working = ggad_definition_find(server, BUSY);
    g_assert_cmpstr(working->name, ==, "working");
    g_assert_cmpfloat(working->position.x, ==, 360);
    g_assert_false(((const GgadElement *)ggad_definition_find_named(server, GGAD_ELEMENT_STATE, "spare"))->placed);
    g_assert_nonnull(((const GgadTransition *)ggad_definition_find(server, ARRIVAL))->bends);
    g_autofree char *atomic = ggad_source_text(project, SERVER);
    g_autofree char *coupled = ggad_source_text(project, SHOP);
    assert_contains(atomic, "state: spare  # unused\n# waits\n# here\nstate: idle\n");
    assert_contains(coupled, "link : job in@line  % arrivals\n");
}

void add_editing_tests(void)
{
    g_test_add_func("/editing/rename-follows-every-use", test_rename_follows_every_use);
    g_test_add_func("/editing/rename-refusals", test_rename_refusals);
    g_test_add_func("/editing/removing-a-port-unlinks-it", test_removing_a_port_unlinks_it);
    g_test_add_func("/editing/labels", test_labels);
    g_test_add_func("/editing/unchanged-source-changes-nothing", test_unchanged_source_changes_nothing);
    g_test_add_func("/editing/source-keeps-identity-and-comments", test_source_keeps_identity_and_comments);
}
