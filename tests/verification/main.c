#include "engine/formats/cdd.h"
#include "tests/verification/support.h"

static void assert_no_error(const GgadDiagnostics *diagnostics, const char *context)
{
    g_autofree char *said = ggad_diagnostics_format(diagnostics);
    if (ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) > 0)
        g_error("%s\n%s", said, context);
}

GgadProject *project_of_script(const char *text)
{
    GgadProject *project = ggad_project_new();
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    GgadDefinition *definition = ggad_cdd_parse(project, text, "m.cdd", diagnostics);
    assert_no_error(diagnostics, text);
    project->top = definition->id;
    ggad_project_put_definition(project, definition);
    return project;
}

GgadProgram *compile_top(const GgadProject *project)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    GgadProgram *program = ggad_compile(project, project->top, diagnostics);
    g_autofree char *text = ggad_cdd_write(ggad_project_definition(project, project->top), GGAD_CDD_FOR_PEOPLE);
    assert_no_error(diagnostics, text);
    return program;
}

const char *pick(GRand *random, const char *words)
{
    g_auto(GStrv) all = g_strsplit(words, "|", -1);
    return g_intern_string(all[g_rand_int_range(random, 0, (gint32)g_strv_length(all))]);
}

bool chance(GRand *random, int percent)
{
    return g_rand_int_range(random, 0, 100) < percent;
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_check_tests();
    add_table_tests();
    add_lower_tests();
    add_sweep_tests();
    add_witness_tests();
    return g_test_run();
}
