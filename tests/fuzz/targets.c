#include "tests/fuzz/targets.h"

#include <glib/gstdio.h>
#include <string.h>

#include "engine/check/check.h"
#include "engine/experiment/factor.h"
#include "engine/experiment/frame-table.h"
#include "engine/formats/cdd.h"
#include "engine/formats/ev.h"
#include "engine/formats/export.h"
#include "engine/formats/load.h"
#include "engine/formats/project-file.h"
#include "engine/formats/source.h"
#include "engine/formats/textfile.h"
#include "engine/sim/run.h"

#define MOST_FILES 12
#define MOST_TRANSITIONS 40

/* Whatever was read must save, and what was saved must open unchanged. */
static void save_and_reopen(const GgadProject *project)
{
    g_autofree char *xml = ggad_project_to_xml(project);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadProject) reopened = ggad_project_from_xml(xml, strlen(xml), NULL, diagnostics);
    if (!reopened)
        g_error("a saved project does not open: %s", ggad_diagnostics_format(diagnostics));
    g_autofree char *again = ggad_project_to_xml(reopened);
    g_assert_cmpstr(again, ==, xml);
}

static void export_safely(const GgadProject *project)
{
    g_autoptr(GPtrArray) files = ggad_export_files(project, project->top, "m.ma", false, NULL);
    GGAD_EACH(const GgadExportFile, file, files)
        g_assert_true(!strchr(file->name, '/') && file->name[0] != '.');
}

static void run_briefly(const GgadProject *project)
{
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    g_autoptr(GgadRun) run =
        program ? ggad_run_new_for_scenario(program, ggad_project_scenario(project, project->scenario), NULL, NULL)
                : NULL;
    if (!run)
        return;
    for (guint32 port = 0; port < MIN(ggad_program_type(program, GGAD_TOP_NODE)->inputs.count, 4); port++)
        ggad_run_inject(run, port * GGAD_SECOND, GGAD_TOP_NODE, port, 1);
    ggad_run_advance(run, GGAD_TIME_INFINITE, MOST_TRANSITIONS / 2);
    g_autoptr(GgadRun) copy = ggad_run_copy(run);
    ggad_run_advance(copy, GGAD_TIME_INFINITE, MOST_TRANSITIONS / 2);
}

static void use_model(const char *path, bool thorough, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadProject) project = ggad_load(path, NULL, diagnostics);
    if (!project)
        return;
    run_briefly(project);
    if (!thorough)
        return;
    ggad_check(project, GGAD_NO_ID, diagnostics);
    save_and_reopen(project);
    export_safely(project);
    for (guint i = 0; i < MIN(project->definitions->len, 2); i++) {
        const GgadId id = ((const GgadDefinition *)g_ptr_array_index(project->definitions, i))->id;
        g_autofree char *source = ggad_source_text(project, id);
        if (ggad_source_apply(project, id, source, diagnostics))
            save_and_reopen(project);
    }
}

static void use_events(const char *path, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadScenario) scenario = ggad_scenario_new(GGAD_NO_ID, "");
    if (!ggad_ev_read(scenario, path, diagnostics))
        return;
    const guint count = scenario->inputs->len;
    g_autofree char *text = ggad_ev_write(scenario);
    g_assert_true(ggad_ev_parse(scenario, text, NULL, NULL));
    g_assert_cmpuint(scenario->inputs->len, ==, count);
}

static void use_table(const char *path, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadProject) project = ggad_project_new();
    g_autoptr(GgadDefinition) model = ggad_cdd_parse(project, "in: job\nout: done lost\n", NULL, NULL);
    g_autoptr(GgadScenario) test = ggad_scenario_new(GGAD_NO_ID, "");
    if (ggad_frame_read(test, model, path, diagnostics))
        g_free(ggad_frame_write(test));
}

static void use_range(const char *path, GgadDiagnostics *diagnostics)
{
    g_autofree char *text = ggad_text_read(path, (GgadPlace){0}, diagnostics);
    g_autoptr(GgadFactor) factor = text ? ggad_factor_parse(text, diagnostics) : NULL;
}

static const char *next_mark(const char *at, const char *end)
{
    for (; end - at >= 3; at++)
        if (memcmp(at, "\n@@", 3) == 0)
            return at + 1;
    return end;
}

static GPtrArray *write_files(const char *folder, const char *at, const char *end)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    for (const char *line_end;
         paths->len < MOST_FILES && end - at > 2 && (line_end = memchr(at + 2, '\n', (gsize)(end - at - 2)));) {
        g_autofree char *name = g_strndup(at + 2, MIN((gsize)(line_end - at - 2), 100));
        g_ptr_array_add(paths, g_build_filename(folder, g_strdelimit(name, "/", '_'), NULL));
        at = next_mark(line_end, end);
        FILE *file = g_fopen(g_ptr_array_index(paths, paths->len - 1), "wb");
        if (file) {
            fwrite(line_end + 1, 1, (gsize)(at - line_end - 1), file);
            fclose(file);
        }
    }
    return paths;
}

void fuzz_files(const char *folder, const guint8 *data, gsize size, bool thorough)
{
    g_autoptr(GPtrArray) paths = write_files(folder, (const char *)data, (const char *)data + size);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    const char *first = paths->len > 0 ? g_ptr_array_index(paths, 0) : "";
    if (ggad_file_has_extension(first, ".ev"))
        use_events(first, diagnostics);
    else if (ggad_file_has_extension(first, ".frame"))
        use_table(first, diagnostics);
    else if (ggad_file_has_extension(first, ".vary"))
        use_range(first, diagnostics);
    else
        use_model(first, thorough, diagnostics);
    GGAD_EACH(const GgadDiagnostic, diagnostic, diagnostics)
        g_assert_true(*diagnostic->message && g_utf8_validate(diagnostic->message, -1, NULL));
    GGAD_EACH(const char, path, paths)
        g_unlink(path);
}
