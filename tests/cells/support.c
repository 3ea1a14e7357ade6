#include "tests/cells/support.h"

#include <glib/gstdio.h>
#include <math.h>

#include "engine/formats/ev.h"
#include "engine/formats/load.h"
#include "tests/support/scratch.h"

char *scratch_file(const char *name, const char *contents)
{
    char *path = scratch_path(name);
    if (contents)
        g_remove(path);
    g_assert_true(!contents || g_file_set_contents_full(path, contents, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    return path;
}

GgadProject *load_text(const char *text, GgadDiagnostics *diagnostics)
{
    g_autofree char *path = scratch_file("model.ma", text);
    return ggad_load(path, NULL, diagnostics);
}

char *space_text(const char *keys, const char *rules)
{
    static const char *const usual[][2] = {{"type", "cell"},        {"dim", "(1,3)"},
                                           {"delay", "transport"},  {"defaultDelayTime", "10"},
                                           {"border", "nowrapped"}, {"neighbors", "s(0,-1) s(0,0) s(0,1)"},
                                           {"initialvalue", "0"}};
    GString *text = g_string_new(NULL);
    g_string_printf(text, "[top]\ncomponents : s\nin : i\nout : o\nlink : i i@s o@s o\n[s]\n%s\n", keys);
    for (gsize i = 0; i < G_N_ELEMENTS(usual); i++) {
        g_autofree char *key = g_strconcat(usual[i][0], " :", NULL);
        if (!strstr(keys, key))
            g_string_append_printf(text, "%s %s", key, usual[i][1]);
        g_string_append_c(text, '\n');
    }
    g_string_append(text, "in : i\nout : o\n");
    if (!strstr(keys, "localtransition"))
        g_string_append_printf(text, "localtransition : r\n[r]\n%s\n", rules);
    return g_string_free(text, FALSE);
}

static void append_value(GString *text, double value)
{
    const GgadNumberText number = ggad_number_text(value);
    g_string_append(text, isnan(value) ? "?" : number.text);
}

static void note_output(GgadRun *run, const GgadEvent *event, gpointer text)
{
    g_string_append_printf(text, "%s ", ggad_time_short_text(event->time).text);
    append_value(text, event->value);
    g_string_append(text, "; ");
}

static void append_cells(GString *text, const GgadRun *run)
{
    for (GgadNode node = 0; node < ggad_program_node_count(ggad_run_program(run)); node++) {
        const GgadCellSpace *space = ggad_program_type(ggad_run_program(run), node)->space;
        for (guint32 cell = 0, cells = space ? ggad_size_count(&space->size) : 0; cell < cells; cell++) {
            g_string_append(text, cell == 0 ? "[" : " ");
            append_value(text, ggad_run_cells(run, node, 0)[cell]);
            g_string_append(text, cell + 1 == cells ? "]" : "");
        }
    }
}

static void simulate(GString *text, const GgadProject *project, Trial trial, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadScenario) scenario = ggad_scenario_new(1, "trial");
    scenario->instant_limit = 100;
    g_assert_true(ggad_ev_parse(scenario, trial.events ? trial.events : "", NULL, diagnostics));
    g_assert_cmpint(ggad_time_parse(trial.until ? trial.until : "10s", &scenario->until), ==, GGAD_TIME_OK);
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, diagnostics);
    g_autoptr(GgadRun) run = program ? ggad_run_new_for_scenario(program, scenario, NULL, diagnostics) : NULL;
    /* Going on with a copy after every transition shows that a snapshot holds all that matters. */
    for (GgadRunStatus status = GGAD_RUN_PAUSED; run && status == GGAD_RUN_PAUSED;) {
        ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, note_output, text);
        status = ggad_run_advance(run, scenario->until, 1);
        g_autoptr(GgadRun) spent = run;
        run = ggad_run_copy(spent);
    }
    if (!run)
        return;
    append_cells(text, run);
    ggad_run_cell_warnings(run, diagnostics);
    if (ggad_run_fault(run, NULL))
        g_ptr_array_add(diagnostics, ggad_diagnostic_copy(ggad_run_fault(run, NULL)));
}

static char *report(const GgadProject *project, Trial trial, GgadDiagnostics *diagnostics)
{
    GString *text = g_string_new(NULL);
    if (project && ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) == 0)
        simulate(text, project, trial, diagnostics);
    g_autofree char *said = ggad_diagnostics_format(diagnostics);
    return g_string_free(g_string_append(text, said), FALSE);
}

char *outcome_of(const GgadProject *project, Trial trial)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    return report(project, trial, diagnostics);
}

char *text_outcome(const char *text, Trial trial)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadProject) project = load_text(text, diagnostics);
    return report(project, trial, diagnostics);
}

char *space_outcome(const char *keys, const char *rules, Trial trial)
{
    g_autofree char *text = space_text(keys, rules);
    return text_outcome(text, trial);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_language_tests();
    add_timing_tests();
    add_file_tests();
    add_cdpp_tests();
    return g_test_run();
}
