/* Runs every .cdd and .ma below this folder. To add a test, add a file; to run one, pass -p /FOLDER/FILE.
 *
 * A test is a model, followed by lines that start with %% and say how to run it and what must happen:
 *
 *     %% input 1s a 7           a row of the event file
 *     %% mode classic           the default is parallel
 *     %% until 300ms            the default is no stop time
 *     %% instant-limit 100      transitions allowed at one instant
 *     %% check-rules            as ggad run -r
 *     %% stop-after reading     or "validation", which is then done even after errors in the reading
 *
 *     %% output 3s o 7          each value that the top sends, in order
 *     %% cells 1 0 ?            each cell space's final values; not compared if there is no such line
 *     %% says 5:1: error: no    a part of each error, warning and note, in order. The model is model.cdd or model.ma
 *
 *     %% file NAME              the lines that follow are a file beside the model
 *     %% case TEXT              starts one of several runs, with TEXT in place of each @@ in the model. The lines up to
 *                               the next case are for that run, and those before the first case are for all
 *
 * The model must send and say nothing else. */
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

#include "engine/check/validate.h"
#include "engine/formats/ev.h"
#include "engine/formats/load.h"
#include "engine/sim/cells/cells.h"
#include "tests/support/scratch.h"

#define MARK "%% "
#define PLACEHOLDER "@@"
/* A run goes on with a copy after each of its first transitions, which shows that a copy holds all that matters. */
#define COPIED_TRANSITIONS 500

typedef struct {
    const char *path;
    GString *model;
    GPtrArray *common; /* the directives before the first case, without their mark */
    GPtrArray *cases;  /* for each, a GPtrArray of its directives */
} Test;

/* What follows the directive's name; NULL if it is another directive. */
static const char *argument_of(const char *directive, const char *name)
{
    const char *rest = g_str_has_prefix(directive, name) ? directive + strlen(name) : NULL;
    return rest && (*rest == ' ' || !*rest) ? rest + (*rest == ' ') : NULL;
}

static const char *setting(const GPtrArray *directives, const char *name, const char *fallback)
{
    GGAD_EACH(const char, directive, directives)
        fallback = argument_of(directive, name) ?: fallback;
    return fallback;
}

static char *write_scratch(const char *name, const char *text)
{
    char *path = scratch_path(name);
    /* Some versions of GLib do not truncate a file that they write in place. */
    g_remove(path);
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    return path;
}

static void add_directive(Test *test, const char *directive)
{
    static const char *const names[] = {"input",  "mode",  "until", "instant-limit", "check-rules", "stop-after",
                                        "output", "cells", "says",  "file",          "case"};
    bool known = false;
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        known |= argument_of(directive, names[i]) != NULL;
    if (!known)
        g_error("%s: unknown directive '%s'", test->path, directive);
    if (argument_of(directive, "case"))
        g_ptr_array_add(test->cases, g_ptr_array_new_with_free_func(g_free));
    g_ptr_array_add(test->cases->len ? test->cases->pdata[test->cases->len - 1] : test->common, g_strdup(directive));
}

/* Also writes the files that go beside the model. */
static void read_test(Test *test)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(test->path, &text, NULL, NULL));
    g_auto(GStrv) parts = g_strsplit(text, "\n" MARK, -1);
    g_string_append_printf(test->model, "%s\n", parts[0]);
    for (guint i = 1; parts[i]; i++) {
        const gsize length = strcspn(parts[i], "\n");
        g_autofree char *directive = g_strndup(parts[i], length);
        g_autofree char *body = g_strconcat(parts[i] + length, parts[i + 1] ? "\n" : "", NULL);
        add_directive(test, directive);
        if (argument_of(directive, "file"))
            g_free(write_scratch(argument_of(directive, "file"), body + (*body == '\n')));
        else if (*g_strstrip(body))
            g_error("%s: '%s' comes after the directives, so it is not part of the model", test->path, body);
    }
}

static GgadScenario *scenario_of(const GPtrArray *directives)
{
    GgadScenario *scenario = ggad_scenario_new(GGAD_NO_ID, "");
    g_autoptr(GString) events = g_string_new(NULL);
    GGAD_EACH(const char, directive, directives)
        if (argument_of(directive, "input"))
            g_string_append_printf(events, "%s\n", argument_of(directive, "input"));
    g_assert_true(ggad_ev_parse(scenario, events->str, "model.ev", NULL));
    g_assert_true(ggad_mode_parse(setting(directives, "mode", "parallel"), &scenario->mode));
    g_assert_cmpint(ggad_time_parse(setting(directives, "until", "infinite"), &scenario->until), ==, GGAD_TIME_OK);
    scenario->instant_limit = g_ascii_strtoull(setting(directives, "instant-limit", "0"), NULL, 10);
    return scenario;
}

static void append_value(GString *text, double value)
{
    const GgadNumberText number = ggad_number_text(value);
    g_string_append_printf(text, " %s", isnan(value) ? "?" : number.text);
}

static void note_output(GgadRun *run, const GgadEvent *event, gpointer outcome)
{
    const GgadType *top = ggad_program_type(ggad_run_program(run), GGAD_TOP_NODE);
    GString *line = g_string_new(NULL);
    g_string_printf(line, "output %s %s", ggad_time_short_text(event->time).text,
                    top->outputs.items[event->port].folded);
    g_autofree char *text = ggad_is_number(event->value) ? NULL : ggad_run_value_text(run, event->value);
    if (text)
        g_string_append_printf(line, " %s", text);
    else
        append_value(line, event->value);
    g_ptr_array_add(outcome, g_string_free(line, FALSE));
}

static void note_cells(const GgadRun *run, GPtrArray *outcome)
{
    for (GgadNode node = 0; node < ggad_program_node_count(ggad_run_program(run)); node++) {
        const GgadCellSpace *space = ggad_program_type(ggad_run_program(run), node)->space;
        if (!space)
            continue;
        GString *line = g_string_new("cells");
        for (guint32 cell = 0; cell < ggad_size_count(&space->size); cell++)
            append_value(line, ggad_run_cells(run, node, 0)[cell]);
        g_ptr_array_add(outcome, g_string_free(line, FALSE));
    }
}

static void simulate(GgadProject *project, const GPtrArray *directives, GPtrArray *outcome,
                     GgadDiagnostics *diagnostics)
{
    GGAD_EACH(const GgadDefinition, definition, project->definitions)
        if (definition->space && setting(directives, "check-rules", NULL))
            ggad_project_edit(project, definition->id)->space->check_rules = true;
    g_autoptr(GgadScenario) scenario = scenario_of(directives);
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, diagnostics);
    g_autoptr(GgadRun) run = program ? ggad_run_new_for_scenario(program, scenario, NULL, diagnostics) : NULL;
    if (!run)
        return;
    GgadRunStatus status = GGAD_RUN_PAUSED;
    for (guint taken = 0; status == GGAD_RUN_PAUSED; taken++) {
        ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, note_output, outcome);
        status = ggad_run_advance(run, scenario->until, taken < COPIED_TRANSITIONS ? 1 : G_MAXUINT64);
        g_autoptr(GgadRun) spent = run;
        run = ggad_run_copy(spent);
    }
    if (setting(directives, "cells", NULL))
        note_cells(run, outcome);
    ggad_run_cell_warnings(run, diagnostics);
    ggad_run_report_fault(run, GGAD_SEVERITY_ERROR, diagnostics);
}

/* What happens, as the directives that would expect it. */
static GPtrArray *outcome_of(const Test *test, const GPtrArray *directives)
{
    g_autoptr(GString) model = g_string_new(test->model->str);
    g_string_replace(model, PLACEHOLDER, setting(directives, "case", PLACEHOLDER), 0);
    g_autofree char *path = write_scratch(g_str_has_suffix(test->path, ".ma") ? "model.ma" : "model.cdd", model->str);
    const char *stage = setting(directives, "stop-after", NULL);
    GPtrArray *outcome = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadProject) project = ggad_load(path, NULL, diagnostics);
    if (stage && g_str_equal(stage, "validation")) {
        const guint before = ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR);
        const bool valid = ggad_validate(project, project->top, diagnostics);
        g_assert_cmpint(valid, ==, ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) == before);
    } else if (stage) {
        g_assert_cmpstr(stage, ==, "reading");
    } else if (ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) == 0) {
        simulate(project, directives, outcome, diagnostics);
    }
    GGAD_EACH(const GgadDiagnostic, diagnostic, diagnostics) {
        g_autofree char *text = ggad_diagnostic_format(diagnostic);
        g_ptr_array_add(outcome, g_strconcat("says ", text, NULL));
    }
    return outcome;
}

static bool is_as_expected(const GPtrArray *outcome, const GPtrArray *directives)
{
    guint next = 0;
    GGAD_EACH(const char, directive, directives) {
        const char *part = argument_of(directive, "says");
        if (!part && !argument_of(directive, "output") && !argument_of(directive, "cells"))
            continue;
        const char *actual = next < outcome->len ? outcome->pdata[next++] : "";
        if (part ? !argument_of(actual, "says") || !strstr(actual, part) : !g_str_equal(actual, directive))
            return false;
    }
    return next == outcome->len;
}

/* `own` is NULL for a test without cases. */
static void run_case(const Test *test, GPtrArray *own)
{
    g_autoptr(GPtrArray) directives = g_ptr_array_new();
    g_ptr_array_extend(directives, test->common, NULL, NULL);
    if (own)
        g_ptr_array_extend(directives, own, NULL, NULL);
    g_autoptr(GPtrArray) outcome = outcome_of(test, directives);
    if (is_as_expected(outcome, directives))
        return;
    g_test_message("%s%s%s gives instead:", test->path, own ? ", " : "", own ? (const char *)own->pdata[0] : "");
    GGAD_EACH(const char, line, outcome)
        g_test_message("%s%s", MARK, line);
    g_test_fail();
}

static void run_test(gconstpointer path)
{
    g_autoptr(GString) model = g_string_new(NULL);
    g_autoptr(GPtrArray) common = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) cases = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    Test test = {path, model, common, cases};
    read_test(&test);
    if (cases->len == 0)
        run_case(&test, NULL);
    GGAD_EACH(GPtrArray, own, cases)
        run_case(&test, own);
}

static int by_name(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* `below` is the path from `root`, and so the name of the test. Returns how many it added. */
static guint add_tests(const char *root, const char *below)
{
    g_autofree char *path = g_strconcat(root, below, NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    if (!folder && (g_str_has_suffix(path, ".cdd") || g_str_has_suffix(path, ".ma"))) {
        g_test_add_data_func_full(below, g_steal_pointer(&path), run_test, g_free);
        return 1;
    }
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; folder && (name = g_dir_read_name(folder));)
        g_ptr_array_add(entries, g_strconcat(below, "/", name, NULL));
    g_ptr_array_sort(entries, by_name);
    guint count = 0;
    GGAD_EACH(const char, entry, entries)
        count += add_tests(root, entry);
    return count;
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_autofree char *root = g_build_filename(g_getenv("GGAD_SOURCE_DIR") ?: ".", "tests", "language", NULL);
    if (add_tests(root, "") == 0)
        g_error("there are no tests in %s", root);
    return g_test_run();
}
