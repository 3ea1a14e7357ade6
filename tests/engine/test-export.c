/* The .ma side of export: sections, names and files. */
#include "engine/formats/export.h"
#include "engine/formats/load.h"
#include "engine/model/limits.h"
#include "tests/engine/support.h"

#define TICK "out: out\nvar: period\nstate: a b\ninitial: a\nint: a b out!1\na: period\nperiod: 1\n"

static GgadProject *reimport(const GgadProject *project, GgadDiagnostics *diagnostics)
{
    g_autofree char *path = scratch_path("exported/m.ma");
    g_assert_true(ggad_export(project, project->top, path, false, diagnostics));
    return ggad_load(path, NULL, diagnostics);
}

static void assert_outputs(const GgadProject *project, const char *expected)
{
    g_autoptr(GgadScenario) scenario = scenario_of("", GGAD_MODE_PARALLEL);
    g_autofree char *got = outputs_of(project, scenario);
    g_assert_cmpstr(got, ==, expected);
}

static GgadProject *two_clocks(void)
{
    return load_files(
        NULL, "m.ma",
        "[top]\ncomponents : left right\nout : o\nlink : o@left o\nlink : o@right o\n"
        "[left]\ncomponents : a@ggad\nout : o\nlink : out@a o\n[right]\ncomponents : b@ggad\nout : o\nlink : out@b o\n"
        "[a]\nsource : tick.cdd\n[b]\nsource : tick.cdd\nperiod : 2\n",
        "tick.cdd", TICK, NULL);
}

static GgadComponent *only_component(GgadProject *project, const char *coupled)
{
    return g_ptr_array_index(
        ggad_project_edit(project, ggad_project_definition_named(project, coupled)->id)->components, 0);
}

static void test_clashing_instances_are_renamed(void)
{
    g_autoptr(GgadProject) project = two_clocks();
    ggad_string_set(&only_component(project, "right")->element.name, "A");
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadProject) again = reimport(project, diagnostics);
    g_assert_cmpuint(ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_WARNING), ==, 0);
    g_assert_cmpstr(only_component(again, "right")->element.name, ==, "right_A");
    assert_outputs(again, "1s o 1; 2s o 1; ");
}

static void test_shared_coupled_model_is_written_per_instance(void)
{
    g_autoptr(GgadProject) project = two_clocks();
    GgadComponent *right = g_ptr_array_index(ggad_project_edit(project, project->top)->components, 1);
    right->definition = ggad_project_definition_named(project, "left")->id;
    g_autoptr(GgadProject) again = reimport(project, NULL);
    assert_outputs(again, "1s o 1; 1s o 1; ");
}

static void test_names_cannot_leave_the_folder(void)
{
    g_autoptr(GgadProject) project = two_clocks();
    g_autofree char *very_long = g_strnfill(400, 'x');
    ggad_string_set(&ggad_project_edit(project, ggad_project_definition_named(project, "tick")->id)->name,
                    "../../tick");
    ggad_string_set(&only_component(project, "left")->element.name, "../a]\n[top");
    ggad_string_set(&only_component(project, "right")->element.name, very_long);
    g_autoptr(GPtrArray) files = ggad_export_files(project, project->top, "m.ma", GGAD_EXPORT_FOR_CDPP, NULL);
    g_assert_cmpuint(files->len, ==, 3);
    GGAD_EACH(const GgadExportFile, file, files)
        g_assert_true(!strchr(file->name, '/') && file->name[0] != '.' && strlen(file->name) < 255);
    g_autoptr(GgadProject) again = reimport(project, NULL);
    assert_outputs(again, "1s o 1; 2s o 1; ");
}

static void test_unknown_class_survives(void)
{
    g_autoptr(GgadProject) project =
        load_files(NULL, "m.ma",
                   "[top]\ncomponents : s@Subnet q@Queue\nin : a\nlink : a up@s\nlink : down@s in@q\n"
                   "[s]\nloss : 0.1 0.2\n[q]\npreparation : 1.5s\n",
                   NULL);
    g_autoptr(GPtrArray) files = ggad_export_files(project, project->top, "m.ma", GGAD_EXPORT_FOR_CDPP, NULL);
    g_assert_cmpstr(((GgadExportFile *)g_ptr_array_index(files, 0))->contents, ==,
                    "[top]\ncomponents : s@Subnet q@Queue\nin : a\nlink : a up@s\nlink : down@s in@q\n\n"
                    "[s]\nloss : 0.1 0.2\n\n[q]\npreparation : 00:00:01:500\n");
    const GgadDefinition *top = ggad_project_definition(project, project->top);
    g_autoptr(GPtrArray) outputs =
        ggad_project_component_ports(project, top, g_ptr_array_index(top->components, 0), GGAD_OUTPUT);
    g_assert_cmpuint(outputs->len, ==, 1);
    g_assert_cmpstr(g_ptr_array_index(outputs, 0), ==, "down");
}

static void test_text_cannot_change_the_model(void)
{
    g_autoptr(GgadProject) project = load_files(NULL, "m.ma", "[top]\ncomponents : s@Subnet\nin : a_b c\n", NULL);
    GgadComponent *component = only_component(project, "top");
    ggad_string_set(&component->class_name, "X\n[top]");
    g_autoptr(GgadProject) again = reimport(project, NULL);
    g_assert_cmpstr(only_component(again, "top")->class_name, ==, "X_top");

    ggad_component_set_parameter(component, "loss", "5 % of all");
    GgadElement *port = g_ptr_array_index(ggad_project_edit(project, project->top)->ports, 1);
    ggad_string_set(&port->name, "a b");
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_assert_null(ggad_export_files(project, project->top, "m.ma", GGAD_EXPORT_FOR_CDPP, diagnostics));
    assert_diagnostics(
        diagnostics,
        "which CD++ 2.1 does not have\ncannot contain '5 % of all'\n'a b' of 'top' is exported as 'a_b_in'");
}

static void test_atomic_top_is_wrapped(void)
{
    g_autoptr(GgadProject) project = script_project(TICK);
    g_autoptr(GgadProject) again = reimport(project, NULL);
    assert_outputs(again, "1s out 1; ");
}

static void test_files_suit_windows(void)
{
    g_autoptr(GgadProject) project = script_project("[Aux]\n" TICK);
    g_autoptr(GPtrArray) files = ggad_export_files(project, project->top, "m.ma", GGAD_EXPORT_FOR_CDPP, NULL);
    g_assert_cmpstr(((GgadExportFile *)g_ptr_array_index(files, 1))->name, ==, "aux2.cdd");
}

static void test_failed_export_replaces_nothing(void)
{
    g_autoptr(GgadProject) project = two_clocks();
    g_autoptr(GPtrArray) files = ggad_export_files(project, project->top, "blocked.ma", GGAD_EXPORT_FOR_CDPP, NULL);
    g_autofree char *in_the_way = scratch_path("failed/blocked.ma/x");
    g_autofree char *old = scratch_path("failed/tick.cdd");
    g_autofree char *folder = g_path_get_dirname(old);
    g_assert_true(g_file_set_contents(old, "old", -1, NULL));
    g_assert_false(ggad_export_write(files, folder, NULL));

    g_autofree char *kept = NULL;
    g_assert_true(g_file_get_contents(old, &kept, NULL, NULL));
    g_assert_cmpstr(kept, ==, "old");
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    guint count = 0;
    while (g_dir_read_name(entries))
        count++;
    g_assert_cmpuint(count, ==, 2);
}

static void test_state_with_many_guards(void)
{
    g_autoptr(GString) script = g_string_new("in: a\nstate: s\ninitial: s\nunmatched: ignore\n");
    for (guint i = 0; i <= GGAD_MAX_EXPRESSION_DEPTH; i++)
        g_string_append_printf(script, "ext: s s a == %u\n", i);
    g_autoptr(GgadProject) project = script_project(script->str);
    g_autoptr(GPtrArray) files = ggad_export_files(project, project->top, "m.cdd", GGAD_EXPORT_STRICT, NULL);
    g_autofree char *got = script_outputs(((GgadExportFile *)g_ptr_array_index(files, 0))->contents, "1s a 7\n2s a -1",
                                          GGAD_MODE_PARALLEL);
    g_assert_cmpstr(got, ==, "");
}

void add_export_tests(void)
{
    g_test_add_func("/export/clashing-instances-are-renamed", test_clashing_instances_are_renamed);
    g_test_add_func("/export/shared-coupled-model-is-written-per-instance",
                    test_shared_coupled_model_is_written_per_instance);
    g_test_add_func("/export/names-cannot-leave-the-folder", test_names_cannot_leave_the_folder);
    g_test_add_func("/export/failed-export-replaces-nothing", test_failed_export_replaces_nothing);
    g_test_add_func("/export/files-suit-windows", test_files_suit_windows);
    g_test_add_func("/export/state-with-many-guards", test_state_with_many_guards);
    g_test_add_func("/export/text-cannot-change-the-model", test_text_cannot_change_the_model);
    g_test_add_func("/export/unknown-class-survives", test_unknown_class_survives);
    g_test_add_func("/export/atomic-top-is-wrapped", test_atomic_top_is_wrapped);
}
