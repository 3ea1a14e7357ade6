#include "engine/experiment/frame.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/experiment/advance.h"
#include "engine/formats/label.h"

#define MAX_MISMATCHES 1000U
#define MAX_RECORDED_OUTPUTS 100000U
/* A model that is still going this many transitions after the last row is taken to go on for ever. */
#define TRANSITIONS_TO_REST 100000U
/* Two sums of the same decimals can differ by this share. */
#define ROUNDING 1e-12

typedef struct {
    const GgadScenario *test;
    const GgadSymbols *ports;
    double tolerance;
    GQueue *awaited; /* for each output, the rows of `expected` that have no partner yet */
    bool count_surplus;
    GgadTestResult *result;
} Acceptor;

static bool values_agree(double expected, double actual, double tolerance)
{
    if (!isfinite(expected) || !isfinite(actual))
        return expected == actual || (isnan(expected) && isnan(actual));
    return fabs(expected - actual) <= tolerance + ROUNDING * MAX(fabs(expected), 1);
}

static void judge(Acceptor *acceptor, guint32 port, const GgadRow *row, GgadOutput actual)
{
    GgadTestResult *result = acceptor->result;
    if (row && actual.present && row->time == actual.time &&
        values_agree(row->value, actual.value, acceptor->tolerance)) {
        result->matched++;
        return;
    }
    GgadMismatch mismatch = {.port = acceptor->ports->items[port].name, .row = GGAD_NO_INDEX, .actual = actual};
    if (row) {
        mismatch.row = (guint32)(row - &g_array_index(acceptor->test->expected, GgadRow, 0));
        mismatch.expected = (GgadOutput){true, row->time, row->value};
    }
    if (result->mismatched++ < MAX_MISMATCHES)
        g_array_append_val(result->mismatches, mismatch);
}

static void accept_output(GgadRun *run, const GgadEvent *event, gpointer data)
{
    Acceptor *acceptor = data;
    const GgadRow *row = g_queue_pop_head(&acceptor->awaited[event->port]);
    if (row || acceptor->count_surplus)
        judge(acceptor, event->port, row, (GgadOutput){true, event->time, event->value});
}

static void note_transition(GgadRun *run, const GgadEvent *event, gpointer taken)
{
    if (event->transition != GGAD_NO_ID)
        g_hash_table_add(taken, GUINT_TO_POINTER(event->transition));
}

static bool await_outputs(Acceptor *acceptor)
{
    const GgadScenario *test = acceptor->test;
    for (guint i = 0; i < test->expected->len; i++) {
        GgadRow *row = &g_array_index(test->expected, GgadRow, i);
        const guint32 port = ggad_symbols_find(acceptor->ports, row->port);
        if (port == GGAD_NO_INDEX) {
            ggad_error(acceptor->result->diagnostics, ggad_place_in_file(test->file, row->line, row->column),
                       _("the test expects a value on '%s', which is not an output of the model; change that row"),
                       row->port);
            return false;
        }
        g_queue_push_tail(&acceptor->awaited[port], row);
    }
    return true;
}

static GgadTime last_time(const GArray *rows)
{
    GgadTime last = 0;
    for (guint i = 0; i < rows->len; i++)
        last = MAX(last, g_array_index(rows, GgadRow, i).time);
    return last;
}

static void report_fault(const GgadRun *run, GgadSeverity severity, GgadDiagnostics *diagnostics)
{
    if (!diagnostics)
        return;
    GgadDiagnostic *fault = ggad_diagnostic_copy(ggad_run_fault(run, NULL));
    fault->severity = severity;
    g_ptr_array_add(diagnostics, fault);
}

/* A trial on a copy tells whether what follows the last row belongs to the test. */
static void run_past_last_row(Acceptor *acceptor, GgadRun *run)
{
    g_autoptr(GgadRun) trial = ggad_run_copy(run);
    acceptor->count_surplus = ggad_run_advance(trial, GGAD_TIME_INFINITE, TRANSITIONS_TO_REST) == GGAD_RUN_FINISHED;
    if (!acceptor->count_surplus)
        ggad_run_unobserve(run, note_transition, acceptor->result->taken);
    if (ggad_run_advance(run, GGAD_TIME_INFINITE, TRANSITIONS_TO_REST) == GGAD_RUN_FAILED)
        report_fault(run, GGAD_SEVERITY_WARNING, acceptor->result->diagnostics);
}

/* False if it was cancelled. */
static bool perform(Acceptor *acceptor, GgadRun *run, const gint *cancelled)
{
    const GgadScenario *test = acceptor->test;
    const bool open_ended = test->until == GGAD_TIME_INFINITE;
    const GgadTime end = open_ended ? MAX(last_time(test->inputs), last_time(test->expected)) : test->until;
    ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, accept_output, acceptor);
    ggad_run_observe(run, GGAD_EVENT_INTERNAL | GGAD_EVENT_EXTERNAL, note_transition, acceptor->result->taken);

    const GgadRunStatus status = ggad_run_advance_unless(run, end, cancelled);
    if (status == GGAD_RUN_FAILED)
        report_fault(run, GGAD_SEVERITY_ERROR, acceptor->result->diagnostics);
    else if (status == GGAD_RUN_REACHED && open_ended)
        run_past_last_row(acceptor, run);
    for (guint32 port = 0; port < acceptor->ports->count; port++)
        for (const GList *link = acceptor->awaited[port].head; link; link = link->next)
            judge(acceptor, port, link->data, (GgadOutput){.present = false});
    return status != GGAD_RUN_PAUSED;
}

GgadTestResult *ggad_test_run(GgadProgram *program, const GgadScenario *test, double tolerance, const gint *cancelled)
{
    g_autoptr(GgadTestResult) result = g_new(GgadTestResult, 1);
    *result = (GgadTestResult){.program = ggad_program_ref(program),
                               .mismatches = g_array_new(FALSE, FALSE, sizeof(GgadMismatch)),
                               .diagnostics = ggad_diagnostics_new(),
                               .taken = g_hash_table_new(NULL, NULL)};
    const GgadSymbols *ports = &ggad_program_type(program, GGAD_TOP_NODE)->outputs;
    g_autofree GQueue *awaited = g_new0(GQueue, ports->count + 1);
    Acceptor acceptor = {test, ports, tolerance, awaited, true, result};

    g_autoptr(GgadRun) run = ggad_run_new_for_scenario(program, test, NULL, result->diagnostics);
    const bool done = !run || !await_outputs(&acceptor) || perform(&acceptor, run, cancelled);
    for (guint32 port = 0; port < ports->count; port++)
        g_queue_clear(&awaited[port]);
    return done ? g_steal_pointer(&result) : NULL;
}

void ggad_test_result_free(GgadTestResult *result)
{
    if (!result)
        return;
    ggad_program_unref(result->program);
    g_array_unref(result->mismatches);
    g_ptr_array_unref(result->diagnostics);
    g_hash_table_unref(result->taken);
    g_free(result);
}

bool ggad_test_passed(const GgadTestResult *result)
{
    return result->mismatched == 0 && ggad_diagnostics_count(result->diagnostics, GGAD_SEVERITY_ERROR) == 0;
}

char *ggad_test_outcome(const GgadTestResult *result)
{
    const unsigned long wrong = result->mismatched, all = result->matched + wrong;
    if (ggad_diagnostics_count(result->diagnostics, GGAD_SEVERITY_ERROR) > 0)
        return g_strdup(_("stopped by an error"));
    if (wrong > 0)
        return g_strdup_printf(ngettext("%lu output of %lu is wrong", "%lu outputs of %lu are wrong", wrong), wrong,
                               all);
    return g_strdup_printf(ngettext("%lu output as expected", "%lu outputs as expected", all), all);
}

void ggad_test_add_taken(const GgadTestResult *result, GHashTable *taken)
{
    GHashTableIter ids;
    g_hash_table_iter_init(&ids, result->taken);
    for (gpointer id; g_hash_table_iter_next(&ids, &id, NULL);)
        g_hash_table_add(taken, id);
}

char *ggad_untested_text(const GgadDefinition *definition, const GgadTransition *transition)
{
    const GgadElement *source = ggad_definition_find(definition, transition->source);
    const GgadElement *target = ggad_definition_find(definition, transition->target);
    g_autofree char *guard = ggad_text_one_line(transition->guard.text);
    return g_strchomp(g_strdup_printf("%s: %s -> %s  %s", definition->name, source ? source->name : "?",
                                      target ? target->name : "?", *guard ? guard : _("(timeout)")));
}

GHashTable *ggad_untested_transitions(const GgadProject *project, const GgadProgram *program, GHashTable *taken,
                                      guint *total)
{
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
    for (GgadNode node = 0; node < ggad_program_node_count(program); node++)
        g_hash_table_add(used, GUINT_TO_POINTER(ggad_program_type(program, node)->definition));

    GHashTable *untested = g_hash_table_new(NULL, NULL);
    *total = 0;
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        if (!g_hash_table_contains(used, GUINT_TO_POINTER(definition->id)))
            continue;
        *total += definition->transitions->len;
        GGAD_EACH(const GgadElement, transition, definition->transitions)
            if (!g_hash_table_contains(taken, GUINT_TO_POINTER(transition->id)))
                g_hash_table_add(untested, GUINT_TO_POINTER(transition->id));
    }
    return untested;
}

typedef struct {
    GArray *rows;
    const GgadSymbols *ports;
} Recorder;

static void record_output(GgadRun *run, const GgadEvent *event, gpointer data)
{
    const Recorder *recorder = data;
    if (recorder->rows->len <= MAX_RECORDED_OUTPUTS)
        ggad_rows_append(recorder->rows, event->time, recorder->ports->items[event->port].name, event->value);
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
    while (status == GGAD_RUN_PAUSED && recorder.rows->len <= MAX_RECORDED_OUTPUTS) {
        if (cancelled && g_atomic_int_get(cancelled))
            return false;
        status = ggad_run_advance(run, test->until, TRANSITIONS_TO_REST);
    }
    if (status == GGAD_RUN_FAILED) {
        report_fault(run, GGAD_SEVERITY_ERROR, diagnostics);
        return false;
    }
    if (recorder.rows->len > MAX_RECORDED_OUTPUTS) {
        ggad_error(diagnostics, (GgadPlace){0},
                   _("the run sends more than the %u outputs that a test can hold; give it an earlier stop time"),
                   MAX_RECORDED_OUTPUTS);
        return false;
    }
    recorded->expected = test->expected;
    test->expected = recorder.rows;
    return true;
}
