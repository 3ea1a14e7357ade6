/* Values from outside the model. */
#include <glib/gi18n-lib.h>

#include "engine/model/limits.h"
#include "engine/model/names.h"
#include "engine/sim/state.h"

static int compare_arrivals(gconstpointer a, gconstpointer b)
{
    const GgadArrival *left = a, *right = b;
    return (left->time > right->time) - (left->time < right->time);
}

/* Copies of a run share their arrivals, so more go into a new array. */
static void schedule(GgadRun *run, const GgadArrival *added, guint count)
{
    g_autoptr(GArray) shared = run->arrivals;
    run->arrivals = g_array_sized_new(FALSE, FALSE, sizeof(GgadArrival), shared->len - run->next_arrival + count);
    if (run->next_arrival < shared->len)
        g_array_append_vals(run->arrivals, &g_array_index(shared, GgadArrival, run->next_arrival),
                            shared->len - run->next_arrival);
    g_array_append_vals(run->arrivals, added, count);
    g_array_sort(run->arrivals, compare_arrivals);
    run->next_arrival = 0;
    run->arrival_time = run->arrivals->len > 0 ? g_array_index(run->arrivals, GgadArrival, 0).time : GGAD_TIME_INFINITE;
}

void ggad_run_inject(GgadRun *run, GgadTime time, GgadNode node, guint32 port, double value)
{
    schedule(run, &(GgadArrival){MAX(time, run->now), node, port, value}, 1);
}

static void report_no_input(const GgadType *top, const GgadScenario *scenario, const GgadRow *row,
                            GgadDiagnostics *diagnostics)
{
    g_autofree char *mend =
        ggad_mend(ggad_symbols_suggest(&top->inputs, row->port), _("name one of its inputs, or add this one"));
    ggad_error(diagnostics, ggad_place_in_file(scenario->file, row->line, row->column),
               _("the event at %s is for '%s', which is no input of '%s'; %s"), ggad_time_text(row->time).text,
               row->port, top->name, mend);
}

bool ggad_run_add_inputs(GgadRun *run, const GgadScenario *scenario, GgadDiagnostics *diagnostics)
{
    const GgadType *top = ggad_program_type(run->program, GGAD_TOP_NODE);
    g_autoptr(GHashTable) unknown = ggad_name_table_new();
    g_autofree GgadArrival *added = g_new(GgadArrival, scenario->inputs->len);
    for (guint i = 0; i < scenario->inputs->len && g_hash_table_size(unknown) < GGAD_MAX_ERRORS_PER_FILE; i++) {
        const GgadRow *row = &g_array_index(scenario->inputs, GgadRow, i);
        added[i] = (GgadArrival){MAX(row->time, run->now), GGAD_TOP_NODE, ggad_symbols_find(&top->inputs, row->port),
                                 row->value};
        if (added[i].port == GGAD_NO_INDEX && g_hash_table_add(unknown, row->port))
            report_no_input(top, scenario, row, diagnostics);
    }
    if (g_hash_table_size(unknown) > 0)
        return false;
    schedule(run, added, scenario->inputs->len);
    return true;
}
