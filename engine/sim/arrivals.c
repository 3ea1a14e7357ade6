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

GgadArrivals *ggad_arrivals_new(void)
{
    GgadArrivals *arrivals = g_new(GgadArrivals, 1);
    atomic_init(&arrivals->references, 1);
    arrivals->items = g_array_new(FALSE, FALSE, sizeof(GgadArrival));
    return arrivals;
}

void ggad_arrivals_unref(GgadArrivals *arrivals)
{
    if (atomic_fetch_sub(&arrivals->references, 1) > 1)
        return;
    g_array_unref(arrivals->items);
    g_free(arrivals);
}

static void note_next_time(GgadRun *run)
{
    const GArray *items = run->arrivals->items;
    run->arrival_time =
        run->next_arrival < items->len ? g_array_index(items, GgadArrival, run->next_arrival).time : GGAD_TIME_INFINITE;
}

GgadArrival ggad_run_take_arrival(GgadRun *run)
{
    const GgadArrival arrival = g_array_index(run->arrivals->items, GgadArrival, run->next_arrival++);
    note_next_time(run);
    return arrival;
}

/* Copies those yet to come if another run shares them, or if most are spent, so that a long feed takes little memory.
 */
static GArray *own_arrivals(GgadRun *run)
{
    const GArray *items = run->arrivals->items;
    const guint left = items->len - run->next_arrival;
    if (atomic_load(&run->arrivals->references) == 1 && run->next_arrival <= left)
        return run->arrivals->items;
    GgadArrivals *own = ggad_arrivals_new();
    if (left > 0)
        g_array_append_vals(own->items, &g_array_index(items, GgadArrival, run->next_arrival), left);
    ggad_arrivals_unref(run->arrivals);
    run->arrivals = own;
    run->next_arrival = 0;
    return own->items;
}

void ggad_run_inject(GgadRun *run, GgadTime time, GgadNode node, guint32 port, double value)
{
    const GgadArrival arrival = {MAX(time, run->now), node, port, value};
    GArray *items = own_arrivals(run);
    guint place = items->len;
    while (place > run->next_arrival && g_array_index(items, GgadArrival, place - 1).time > arrival.time)
        place--;
    g_array_insert_val(items, place, arrival);
    note_next_time(run);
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
    /* The sort is stable, and none of those added is earlier than one that is spent. */
    g_array_sort(g_array_append_vals(own_arrivals(run), added, scenario->inputs->len), compare_arrivals);
    note_next_time(run);
    return true;
}
