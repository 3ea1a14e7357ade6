/* Makes a test of what a model does now. */
#include <glib/gi18n-lib.h>

#include "engine/experiment/advance.h"
#include "engine/experiment/test-run.h"
#include "engine/model/messages.h"

#define MAX_RECORDED_OUTPUTS 100000U

typedef struct {
    GArray *rows;
    const GgadSymbols *ports;
} Recorder;

static void record_output(GgadRun *run, const GgadEvent *event, gpointer data)
{
    const Recorder *recorder = data;
    if (recorder->rows->len <= MAX_RECORDED_OUTPUTS)
        ggad_rows_append_value(recorder->rows, event->time, recorder->ports->items[event->port].name,
                               ggad_run_records(run), event->value);
}

bool ggad_test_record(GgadProgram *program, GgadScenario *test, const gint *cancelled, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadRun) run = ggad_run_new_for_scenario(program, test, NULL, diagnostics);
    if (!run)
        return false;
    g_autoptr(GgadScenario) recorded = ggad_scenario_new(GGAD_NO_ID, "");
    Recorder recorder = {recorded->expected, &ggad_program_type(program, GGAD_TOP_NODE)->outputs};
    ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, record_output, &recorder);

    GgadRunStatus status = GGAD_RUN_PAUSED;
    for (GgadSlicer slicer = {0}; status == GGAD_RUN_PAUSED && recorder.rows->len <= MAX_RECORDED_OUTPUTS;) {
        if (ggad_is_cancelled(cancelled))
            return false;
        status = ggad_run_advance_slice(run, test->until, G_MAXUINT64, &slicer);
    }
    if (status == GGAD_RUN_FAILED) {
        ggad_run_report_fault(run, GGAD_SEVERITY_ERROR, diagnostics);
        return false;
    }
    if (recorder.rows->len > MAX_RECORDED_OUTPUTS) {
        ggad_error(diagnostics, (GgadPlace){0},
                   _("the run sends more than %u outputs, which is the limit for a test; give it an earlier stop time"),
                   MAX_RECORDED_OUTPUTS);
        return false;
    }
    recorded->expected = test->expected;
    test->expected = recorder.rows;
    return true;
}
