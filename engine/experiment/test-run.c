#include "engine/experiment/test-run.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/experiment/advance.h"

#define MAX_MISMATCHES 1000U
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

static bool await_outputs(Acceptor *acceptor, const GgadRun *run)
{
    const GgadScenario *test = acceptor->test;
    if (!ggad_run_validate_rows(run, test, GGAD_OUTPUT, acceptor->result->diagnostics))
        return false;
    for (guint i = 0; i < test->expected->len; i++) {
        GgadRow *row = &g_array_index(test->expected, GgadRow, i);
        const guint32 port = ggad_symbols_find(acceptor->ports, row->port);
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

/* A trial on a copy tells whether what follows the last row belongs to the test. */
static void run_past_last_row(Acceptor *acceptor, GgadRun *run, const gint *cancelled)
{
    g_autoptr(GgadRun) trial = ggad_run_copy(run);
    acceptor->count_surplus =
        ggad_run_advance_unless(trial, GGAD_TIME_INFINITE, TRANSITIONS_TO_REST, cancelled) == GGAD_RUN_FINISHED;
    if (!acceptor->count_surplus)
        ggad_run_unobserve(run, note_transition, acceptor->result->taken);
    if (ggad_run_advance_unless(run, GGAD_TIME_INFINITE, TRANSITIONS_TO_REST, cancelled) == GGAD_RUN_FAILED)
        ggad_run_report_fault(run, GGAD_SEVERITY_WARNING, acceptor->result->diagnostics);
}

/* False if it was cancelled. */
static bool perform(Acceptor *acceptor, GgadRun *run, const gint *cancelled)
{
    const GgadScenario *test = acceptor->test;
    const bool open_ended = test->until == GGAD_TIME_INFINITE;
    const GgadTime end = open_ended ? MAX(last_time(test->inputs), last_time(test->expected)) : test->until;
    ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT, accept_output, acceptor);
    ggad_run_observe(run, GGAD_EVENT_INTERNAL | GGAD_EVENT_EXTERNAL, note_transition, acceptor->result->taken);

    const GgadRunStatus status = ggad_run_advance_unless(run, end, G_MAXUINT64, cancelled);
    if (status == GGAD_RUN_FAILED)
        ggad_run_report_fault(run, GGAD_SEVERITY_ERROR, acceptor->result->diagnostics);
    else if (status == GGAD_RUN_REACHED && open_ended)
        run_past_last_row(acceptor, run, cancelled);
    for (guint32 port = 0; port < acceptor->ports->count; port++)
        for (const GList *link = acceptor->awaited[port].head; link; link = link->next)
            judge(acceptor, port, link->data, (GgadOutput){.present = false});
    return !ggad_is_cancelled(cancelled);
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
    const bool done = !run || !await_outputs(&acceptor, run) || perform(&acceptor, run, cancelled);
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
        return g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "%lu output of %lu is wrong", "%lu outputs of %lu are wrong", wrong), wrong,
            all);
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%lu output as expected", "%lu outputs as expected", all), all);
}
