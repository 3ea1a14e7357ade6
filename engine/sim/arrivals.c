/* Values from outside the model. */
#include "engine/check/validate.h"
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

bool ggad_run_validate_rows(const GgadRun *run, const GgadScenario *scenario, GgadDirection direction,
                            GgadDiagnostics *diagnostics)
{
    const GgadType *top = ggad_program_type(run->program, GGAD_TOP_NODE);
    const GgadSymbols *ports = direction == GGAD_INPUT ? &top->inputs : &top->outputs;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint32 i = 0; i < ports->count; i++)
        g_ptr_array_add(names, (gpointer)ports->items[i].name);
    return ggad_validate_rows(scenario, direction, top->name, names, diagnostics);
}

bool ggad_run_add_inputs(GgadRun *run, const GgadScenario *scenario, GgadDiagnostics *diagnostics)
{
    if (!ggad_run_validate_rows(run, scenario, GGAD_INPUT, diagnostics))
        return false;
    const GgadSymbols *inputs = &ggad_program_type(run->program, GGAD_TOP_NODE)->inputs;
    g_autofree GgadArrival *added = g_new(GgadArrival, scenario->inputs->len);
    for (guint i = 0; i < scenario->inputs->len; i++) {
        const GgadRow *row = &g_array_index(scenario->inputs, GgadRow, i);
        added[i] =
            (GgadArrival){MAX(row->time, run->now), GGAD_TOP_NODE, ggad_symbols_find(inputs, row->port), row->value};
    }
    /* The sort is stable, and none of those added is earlier than one that is spent. */
    g_array_sort(g_array_append_vals(own_arrivals(run), added, scenario->inputs->len), compare_arrivals);
    note_next_time(run);
    return true;
}
