#include "tests/diagram/legible.h"
#include "tests/diagram/sketch.h"

#include "engine/formats/load.h"
#include "engine/formats/project-file.h"
#include "engine/formats/source.h"
#include "engine/formats/textfile.h"
#include "ui/diagram/layout/arrange.h"

#include <glib/gstdio.h>

static void check_file(const char *path, bool quickly)
{
    g_autoptr(GgadProject) project = ggad_load(path, NULL, NULL);
    g_assert_nonnull(project);
    g_autofree char *before = ggad_source_text(project, project->top);
    for (guint i = 0; quickly && i < project->definitions->len; i++)
        ggad_layout_place_missing(project, ((const GgadDefinition *)project->definitions->pdata[i])->id);
    g_assert_true(ggad_layout_complete(project, NULL));
    GGAD_EACH(const GgadDefinition, definition, project->definitions)
        g_assert_false(ggad_layout_is_needed(definition));
    assert_project_legible(project, path);
    g_autofree char *after = ggad_source_text(project, project->top);
    g_assert_cmpstr(after, ==, before);
}

/* Every model file in the folders of the reference material that start with a prefix. */
static void check_published(const char *shelf, const char *prefix, const char *extension, bool quickly)
{
    const char *shared = g_getenv("GGAD_SHARED_DIR");
    g_autofree char *root = g_build_filename(shared ? shared : "", shelf, NULL);
    g_autoptr(GDir) folders = g_dir_open(root, 0, NULL);
    if (!folders) {
        g_test_skip("the reference material is absent");
        return;
    }
    guint checked = 0;
    for (const char *name; (name = g_dir_read_name(folders));) {
        g_autofree char *folder = g_build_filename(root, name, NULL);
        g_autoptr(GDir) files = g_str_has_prefix(name, prefix) ? g_dir_open(folder, 0, NULL) : NULL;
        for (const char *file; files && (file = g_dir_read_name(files));) {
            g_autofree char *path = g_build_filename(folder, file, NULL);
            if (ggad_file_has_extension(file, extension)) {
                check_file(path, quickly);
                checked++;
            }
        }
    }
    g_assert_cmpuint(checked, >, 0);
}

static void test_published_models(gconstpointer quickly)
{
    check_published("cases", "thesis", ".ma", quickly != NULL);
    check_published("cases", "real", ".ma", quickly != NULL);
}

static void test_old_drawings(void)
{
    check_published("samples", "modeler", ".gcm", false);
}

/* Each file of the folder must also be among the resources, which is where the window finds it. */
static void test_shipped(gconstpointer shelf)
{
    g_autofree char *folder = g_build_filename(g_getenv("GGAD_SOURCE_DIR"), "data", shelf, NULL);
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(files);
    for (const char *file; (file = g_dir_read_name(files));) {
        if (!ggad_file_has_extension(file, ".ggad"))
            continue;
        g_autofree char *resource = g_build_path("/", "/org/ggadtool/GGADTool", shelf, file, NULL);
        g_autoptr(GBytes) xml = g_resources_lookup_data(resource, 0, NULL);
        g_assert_nonnull(xml);
        g_autoptr(GgadProject) project =
            ggad_project_from_xml(g_bytes_get_data(xml, NULL), g_bytes_get_size(xml), file, NULL);
        g_assert_nonnull(ggad_project_definition(project, project->top)->comment);
        g_assert_nonnull(ggad_project_scenario(project, project->scenario));
        GGAD_EACH(const GgadDefinition, definition, project->definitions)
            g_assert_false(ggad_layout_is_needed(definition));
        assert_project_legible(project, file);
        assert_loops_clear(project, file);
    }
}

static void test_same_every_time(void)
{
    g_autoptr(GgadProject) first = sketch_grid(2, 2);
    g_autoptr(GgadProject) second = sketch_grid(2, 2);
    ((GgadElement *)sketch_edit(second)->states->pdata[0])->position.x = 999;
    g_assert_true(ggad_layout_arrange(first, first->top, NULL) && ggad_layout_arrange(second, second->top, NULL));
    g_autofree char *a = ggad_project_to_xml(first), *b = ggad_project_to_xml(second);
    g_assert_cmpstr(a, ==, b);
}

/* The usual time limit would make the result depend on the machine's load. */
static void arrange_at_leisure(GgadProject *project)
{
    g_assert_true(ggad_arrange_graph(project, project->top, g_get_monotonic_time() + G_TIME_SPAN_DAY, NULL));
}

static void test_hub_keeps_a_side_for_its_loop(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_ATOMIC);
    GgadId hub = sketch_state(project, "dispatching", 0, 0);
    sketch_transition(project, hub, hub, false, "job < 0");
    for (int i = 0; i < 10; i++) {
        GgadId spoke = sketch_state(project, "serving", 0, 0);
        sketch_transition(project, hub, spoke, false, "job == 1 { current = job; }");
        sketch_transition(project, spoke, hub, true, "done!current");
    }
    arrange_at_leisure(project);
    assert_loops_clear(project, "a hub");
}

static void test_published_hub(void)
{
    const char *shared = g_getenv("GGAD_SHARED_DIR");
    g_autofree char *path = g_build_filename(shared ? shared : "", "cases/real-wanswitch-atomic/WANswitch.cdd", NULL);
    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        g_test_skip("the reference material is absent");
        return;
    }
    g_autoptr(GgadProject) project = ggad_load(path, NULL, NULL);
    arrange_at_leisure(project);
    assert_loops_clear(project, path);
}

static void test_place_missing_moves_nothing(void)
{
    g_autoptr(GgadProject) project = sketch_grid(3, 3);
    GgadDefinition *definition = sketch_edit(project);
    GgadId middle = ((GgadElement *)definition->states->pdata[4])->id;
    g_autoptr(GgadDefinition) before = ggad_definition_copy(definition);
    for (int i = 0; i < 8; i++) {
        static const GgadElementKind kinds[] = {GGAD_ELEMENT_STATE, GGAD_ELEMENT_PORT, GGAD_ELEMENT_VARIABLE,
                                                GGAD_ELEMENT_NOTE};
        GgadElement *added =
            ggad_project_add_element(project, definition, kinds[i % 4], i % 4 == 3 ? NULL : "new_node");
        if (added->kind == GGAD_ELEMENT_STATE)
            sketch_transition(project, middle, added->id, false, "any(x)");
    }
    g_assert_true(ggad_layout_is_needed(definition));
    ggad_layout_place_missing(project, project->top);
    g_assert_false(ggad_layout_is_needed(sketch_edit(project)));
    assert_project_legible(project, "unplaced");
    GGAD_EACH(const GgadElement, state, before->states)
        g_assert_cmpfloat(
            ggad_point_distance(state->position, ((GgadElement *)sketch_element(project, state->id))->position), ==, 0);
}

static void test_new_port_is_level_with_its_link(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_COUPLED);
    GgadId box = sketch_queue(project, "q", 0, 0), port = sketch_port(project, "ready", GGAD_INPUT, 0, 0);
    GgadId link = sketch_link(project, GGAD_NO_ID, "ready", box, "done");
    ((GgadElement *)sketch_element(project, port))->placed = false;
    ggad_layout_place_missing(project, project->top);
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    g_assert_cmpfloat(ggad_scene_point_along(scene, link, 0).y, ==, ggad_scene_point_along(scene, link, 1).y);
}

static void test_large_and_empty(void)
{
    g_autoptr(GgadProject) chain = sketch_new(GGAD_DEFINITION_COUPLED);
    g_assert_true(ggad_layout_arrange(chain, chain->top, NULL));
    for (GgadId i = 0, last = GGAD_NO_ID; i < 300; i++) {
        GgadId box = sketch_queue(chain, "q", 0, 0);
        if (last)
            sketch_link(chain, last, "out", box, "in");
        last = box;
    }
    g_assert_true(ggad_layout_arrange(chain, chain->top, NULL));
    g_autoptr(GgadScene) scene = ggad_scene_new(chain, chain->top);
    assert_legible(scene, "a long chain");
    g_assert_cmpfloat(ggad_scene_bounds(scene).width, <, 4 * ggad_scene_bounds(scene).height);
}

/* Puts a script in the place of Graphviz. */
typedef struct {
    char *folder, *program, *started, *path;
} FakeDot;

static void fake_dot_set_up(FakeDot *fake, gconstpointer body)
{
    fake->folder = g_dir_make_tmp("ggad-dot-XXXXXX", NULL);
    fake->program = g_build_filename(fake->folder, "dot", NULL);
    fake->started = g_strconcat(fake->program, ".started", NULL);
    fake->path = g_strdup(g_getenv("PATH"));
    g_autofree char *script = g_strconcat("#!/bin/sh\n: >\"$0.started\"\n", body, "\n", NULL);
    if (body)
        g_assert_true(g_file_set_contents_full(fake->program, script, -1, G_FILE_SET_CONTENTS_NONE, 0700, NULL));
    g_setenv("PATH", fake->folder, TRUE);
}

static void fake_dot_tear_down(FakeDot *fake, gconstpointer body)
{
    g_setenv("PATH", fake->path, TRUE);
    g_remove(fake->started);
    g_remove(fake->program);
    g_rmdir(fake->folder);
    char *strings[] = {fake->folder, fake->program, fake->started, fake->path};
    for (gsize i = 0; i < G_N_ELEMENTS(strings); i++)
        g_free(strings[i]);
}

static void test_without_working_dot(FakeDot *fake, gconstpointer body)
{
    g_autoptr(GgadProject) project = sketch_grid(2, 2);
    GGAD_EACH(GgadElement, state, sketch_edit(project)->states)
        state->position = (GgadPoint){0, 0};
    g_assert_true(ggad_arrange_graph(project, project->top, g_get_monotonic_time() + G_USEC_PER_SEC, NULL));
    assert_project_legible(project, "without Graphviz");
}

typedef struct {
    const FakeDot *fake;
    GCancellable *cancellable;
} Canceller;

static gpointer cancel_once_started(gpointer data)
{
    const Canceller *canceller = data;
    while (!g_file_test(canceller->fake->started, G_FILE_TEST_EXISTS))
        g_usleep(2000);
    g_cancellable_cancel(canceller->cancellable);
    return NULL;
}

/* With no deadline in sight, only the cancelling can end this. */
static void test_cancel(FakeDot *fake, gconstpointer body)
{
    g_autoptr(GgadProject) project = sketch_grid(2, 2);
    g_autofree char *before = ggad_project_to_xml(project);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Canceller canceller = {fake, cancellable};
    GThread *thread = g_thread_new("canceller", cancel_once_started, &canceller);
    g_assert_false(ggad_arrange_graph(project, project->top, g_get_monotonic_time() + G_TIME_SPAN_DAY, cancellable));
    g_thread_join(thread);
    g_autofree char *after = ggad_project_to_xml(project);
    g_assert_cmpstr(after, ==, before);
}

void add_layout_tests(void)
{
    static const char hang[] = "exec /bin/sleep 1000";
    g_test_add_data_func("/layout/published-models", NULL, test_published_models);
    g_test_add_data_func("/layout/published-models-simply", "quickly", test_published_models);
    g_test_add_func("/layout/old-drawings", test_old_drawings);
    g_test_add_data_func("/layout/examples", "examples", test_shipped);
    g_test_add_data_func("/layout/library", "library", test_shipped);
    g_test_add_func("/layout/same-every-time", test_same_every_time);
    g_test_add_func("/layout/hub-keeps-a-side-for-its-loop", test_hub_keeps_a_side_for_its_loop);
    g_test_add_func("/layout/published-hub", test_published_hub);
    g_test_add_func("/layout/place-missing-moves-nothing", test_place_missing_moves_nothing);
    g_test_add_func("/layout/new-port-is-level-with-its-link", test_new_port_is_level_with_its_link);
    g_test_add_func("/layout/large-and-empty", test_large_and_empty);
    g_test_add("/layout/dot/absent", FakeDot, NULL, fake_dot_set_up, test_without_working_dot, fake_dot_tear_down);
    g_test_add("/layout/dot/garbled", FakeDot, "echo node v99 nan 1 1; echo node v0 1 1 1", fake_dot_set_up,
               test_without_working_dot, fake_dot_tear_down);
    g_test_add("/layout/dot/hangs", FakeDot, hang, fake_dot_set_up, test_without_working_dot, fake_dot_tear_down);
    g_test_add("/layout/dot/cancelled", FakeDot, hang, fake_dot_set_up, test_cancel, fake_dot_tear_down);
}
