/* The promises that hold for any model that opens. */
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

#include "engine/check/check.h"
#include "engine/formats/export.h"
#include "engine/formats/label.h"
#include "engine/formats/load.h"
#include "engine/formats/project-file.h"
#include "engine/formats/script.h"
#include "engine/formats/source.h"
#include "engine/formats/textfile.h"
#include "engine/results/writer.h"
#include "tests/fuzz/targets.h"

#define MOST_TRANSITIONS 40
#define MOST_INPUTS 4
#define MOST_TYPED_LINES 8
/* Running more would leave no time for fuzzing. */
#define MOST_CELLS 400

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

static GgadProgram *compile_if_small(const GgadProject *project)
{
    GGAD_EACH(const GgadDefinition, definition, project->definitions)
        if (definition->space && ggad_size_count(&definition->space->size) > MOST_CELLS)
            return NULL;
    return ggad_compile(project, project->top, NULL);
}

/* A run before its start, with a value on its way to the first inputs. NULL if the project cannot run or is too large.
 */
static GgadRun *run_new(const GgadProject *project)
{
    g_autoptr(GgadProgram) program = compile_if_small(project);
    const GgadScenario *scenario = ggad_project_scenario(project, project->scenario);
    GgadRun *run = program ? ggad_run_new_for_scenario(program, scenario, NULL, NULL) : NULL;
    const guint32 inputs = run ? ggad_program_type(program, GGAD_TOP_NODE)->inputs.count : 0;
    for (guint32 port = 0; port < MIN(inputs, MOST_INPUTS); port++)
        ggad_run_inject(run, port * GGAD_SECOND, GGAD_TOP_NODE, port, 1);
    return run;
}

/* Writing results must not change them, and neither must going on from a copy. */
static void observe_and_compare(GgadRun *run)
{
    static const GgadResultOpener openers[] = {ggad_out_open, ggad_csv_open, ggad_vcd_open, ggad_log_open};
    g_autoptr(GgadRun) unobserved = ggad_run_copy(run);
    GgadResultWriter *writers[G_N_ELEMENTS(openers)];
    for (gsize i = 0; i < G_N_ELEMENTS(openers); i++)
        writers[i] = openers[i](run, "/dev/null", NULL);
    const GgadRunStatus status = ggad_run_advance(run, GGAD_TIME_INFINITE, MOST_TRANSITIONS);
    for (gsize i = 0; i < G_N_ELEMENTS(openers); i++)
        g_assert_true(writers[i]->close(writers[i], NULL));

    ggad_run_advance(unobserved, GGAD_TIME_INFINITE, MOST_TRANSITIONS / 2);
    g_autoptr(GgadRun) copy = ggad_run_copy(unobserved);
    g_assert_cmpint(ggad_run_advance(copy, GGAD_TIME_INFINITE, MOST_TRANSITIONS / 2), ==, status);
    g_assert_cmpint(ggad_run_now(copy), ==, ggad_run_now(run));
}

static void remove_export(const GPtrArray *files, const char *folder)
{
    GGAD_EACH(const GgadExportFile, file, files) {
        g_autofree char *path = g_build_filename(folder, file->name, NULL);
        g_unlink(path);
    }
    g_rmdir(folder);
}

/* An export stays in its folder, and that of a model that runs opens and runs too. */
static void export_and_reopen(const GgadProject *project, bool runs, const char *beside)
{
    g_autoptr(GPtrArray) files = ggad_export_files(project, project->top, "m.ma", false, NULL);
    GGAD_EACH(const GgadExportFile, file, files)
        g_assert_true(!strchr(file->name, '/') && file->name[0] != '.');
    if (!files || !runs)
        return;
    g_autofree char *folder = g_strconcat(beside, ".export", NULL);
    g_autofree char *path = g_build_filename(folder, "m.ma", NULL);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_mkdir(folder, 0700);
    g_autoptr(GgadProject) reopened =
        ggad_export_write(files, folder, diagnostics) ? ggad_load(path, NULL, diagnostics) : NULL;
    g_autoptr(GgadProgram) program = reopened ? ggad_compile(reopened, reopened->top, diagnostics) : NULL;
    if (ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) > 0)
        g_error("an export does not run: %s", ggad_diagnostics_format(diagnostics));
    remove_export(files, folder);
}

static void retype_sources(GgadProject *project, GgadDiagnostics *diagnostics)
{
    for (guint i = 0; i < MIN(project->definitions->len, 2); i++) {
        const GgadId id = ((const GgadDefinition *)g_ptr_array_index(project->definitions, i))->id;
        g_autofree char *source = ggad_source_text(project, id);
        if (ggad_source_apply(project, id, source, diagnostics))
            save_and_reopen(project);
    }
}

void fuzz_model(const char *path, bool thorough, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadProject) project = ggad_load(path, NULL, diagnostics);
    if (!project)
        return;
    g_autoptr(GgadRun) run = run_new(project);
    if (run && thorough)
        observe_and_compare(run);
    else if (run)
        ggad_run_advance(run, GGAD_TIME_INFINITE, MOST_TRANSITIONS);
    if (!thorough)
        return;
    ggad_check(project, GGAD_NO_ID, diagnostics);
    save_and_reopen(project);
    export_and_reopen(project, run != NULL, path);
    retype_sources(project, diagnostics);
}

/* As a setting, and as a breakpoint's condition on the last instance. */
static void type_into_run(GgadProgram *program, const char *line, GgadDiagnostics *diagnostics)
{
    const char *const settings[] = {line, NULL};
    g_autoptr(GgadRun) set = ggad_run_new(program, &(GgadRunOptions){.settings = settings}, diagnostics);
    g_autoptr(GgadCondition) condition =
        ggad_condition_new(program, ggad_program_node_count(program) - 1, line, diagnostics);
    g_autoptr(GgadRun) run = set ? g_steal_pointer(&set) : ggad_run_new(program, &(GgadRunOptions){0}, diagnostics);
    if (run && ggad_run_advance(run, GGAD_TIME_INFINITE, 2) != GGAD_RUN_FAILED && condition)
        ggad_run_evaluate(run, condition);
}

/* As the label of one transition, and as the time of one state. */
static void type_into_drawing(GgadDefinition *drawing, guint index, const char *line, GgadDiagnostics *diagnostics)
{
    if (index < drawing->transitions->len)
        ggad_label_apply(g_ptr_array_index(drawing->transitions, index), line);
    if (index < drawing->states->len)
        ggad_parse_field(drawing, NULL, g_ptr_array_index(drawing->states, index), GGAD_FIELD_TIME, line, diagnostics);
}

void fuzz_typing(const char *path, const char *model, bool thorough, GgadDiagnostics *diagnostics)
{
    g_autofree char *text = ggad_text_read(path, (GgadPlace){0}, diagnostics);
    g_autoptr(GgadProject) project = text ? ggad_load(model, NULL, diagnostics) : NULL;
    if (!project || !ggad_project_definition(project, project->top))
        return;
    g_autoptr(GgadProgram) program = compile_if_small(project);
    g_autoptr(GgadProject) labelled = ggad_project_copy(project);
    g_auto(GStrv) lines = g_strsplit(text, "\n", MOST_TYPED_LINES);
    for (guint i = 0; lines[i]; i++) {
        if (program)
            type_into_run(program, lines[i], diagnostics);
        type_into_drawing(ggad_project_edit(labelled, labelled->top), i, lines[i], diagnostics);
    }
    if (thorough)
        save_and_reopen(labelled);
    if (ggad_source_apply(project, project->top, text, diagnostics) && thorough)
        save_and_reopen(project);
}
