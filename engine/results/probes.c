#include "engine/results/probes.h"

#include <math.h>

#define END_OF_CHAIN GGAD_NO_INDEX

typedef struct {
    GgadProbe probe;
    guint32 next; /* on the same instance */
    double last;
} Entry;

struct GgadProbes {
    GgadProgram *program;
    GgadProbeFunc report;
    gpointer data;
    guint kinds;
    Entry *entries;
    guint count;
    guint32 *first; /* by instance */

    /* A run never sees the ports of inner coupled models, so they are found on each sender's routes, on first use.
     * These are NULL if no probe needs them. */
    gsize *first_origin; /* by instance, with one more at the end */
    GArray **crossed;    /* by origin; guint32, the probes that its messages pass */
};

bool ggad_event_origin(const GgadEvent *event, GgadPortRef *origin)
{
    *origin = (GgadPortRef){event->node, event->kind == GGAD_EVENT_OUTPUT ? GGAD_OUTPUT : GGAD_INPUT, event->port};
    return event->kind & (GGAD_EVENT_OUTPUT | GGAD_EVENT_TOP_INPUT);
}

static bool is_on_a_route(const GgadProgram *program, const GgadProbe *probe)
{
    return probe->kind == GGAD_PROBE_LINK ||
           (probe->node != GGAD_TOP_NODE && ggad_program_type(program, probe->node)->kind == GGAD_TYPE_COUPLED);
}

static guint events_for(const GgadProgram *program, const GgadProbe *probe)
{
    if (is_on_a_route(program, probe))
        return GGAD_EVENT_OUTPUT | GGAD_EVENT_TOP_INPUT;
    if (probe->kind == GGAD_PROBE_INPUT)
        return probe->node == GGAD_TOP_NODE ? GGAD_EVENT_TOP_INPUT : GGAD_EVENT_INPUT;
    if (probe->kind == GGAD_PROBE_OUTPUT)
        return probe->node == GGAD_TOP_NODE ? GGAD_EVENT_TOP_OUTPUT : GGAD_EVENT_OUTPUT;
    return GGAD_EVENT_START | GGAD_EVENT_TRANSITIONS;
}

static void number_origins(GgadProbes *probes)
{
    const guint32 nodes = ggad_program_node_count(probes->program);
    probes->first_origin = g_new0(gsize, (gsize)nodes + 1);
    for (GgadNode node = 0; node < nodes; node++) {
        const GgadType *type = ggad_program_type(probes->program, node);
        const guint32 origins = node == GGAD_TOP_NODE ? type->inputs.count : type->outputs.count;
        probes->first_origin[node + 1] = probes->first_origin[node] + origins;
    }
    probes->crossed = g_new0(GArray *, probes->first_origin[nodes]);
}

GgadProbes *ggad_probes_new(GgadProgram *program, const GArray *list, GgadProbeFunc report, gpointer data)
{
    const guint32 nodes = ggad_program_node_count(program);
    GgadProbes *probes = g_new(GgadProbes, 1);
    *probes = (GgadProbes){.program = ggad_program_ref(program),
                           .report = report,
                           .data = data,
                           .entries = g_new(Entry, list->len),
                           .count = list->len,
                           .first = g_new(guint32, nodes)};
    for (GgadNode node = 0; node < nodes; node++)
        probes->first[node] = END_OF_CHAIN;
    for (guint i = list->len; i-- > 0;) {
        const GgadProbe *probe = &g_array_index(list, GgadProbe, i);
        probes->entries[i] = (Entry){*probe, probes->first[probe->node], NAN};
        probes->first[probe->node] = i;
        probes->kinds |= events_for(program, probe);
        if (!probes->first_origin && is_on_a_route(program, probe))
            number_origins(probes);
    }
    return probes;
}

void ggad_probes_free(GgadProbes *probes)
{
    if (!probes)
        return;
    const gsize origins = probes->first_origin ? probes->first_origin[ggad_program_node_count(probes->program)] : 0;
    for (gsize i = 0; i < origins; i++)
        g_clear_pointer(&probes->crossed[i], g_array_unref);
    g_free(probes->crossed);
    g_free(probes->first_origin);
    g_free(probes->first);
    g_free(probes->entries);
    ggad_program_unref(probes->program);
    g_free(probes);
}

static void collect(const GgadProbes *probes, GgadProbe wanted, GArray *found)
{
    if (!is_on_a_route(probes->program, &wanted))
        return;
    for (guint32 i = probes->first[wanted.node]; i != END_OF_CHAIN; i = probes->entries[i].next)
        if (probes->entries[i].probe.kind == wanted.kind && probes->entries[i].probe.index == wanted.index)
            g_array_append_val(found, i);
}

static GArray *find_crossed(const GgadProbes *probes, GgadPortRef origin)
{
    g_autoptr(GArray) hops = g_array_new(FALSE, FALSE, sizeof(GgadHop));
    ggad_program_hops(probes->program, origin, hops);
    GArray *found = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint i = 0; i < hops->len; i++) {
        const GgadHop *hop = &g_array_index(hops, GgadHop, i);
        const GgadProbeKind kind = hop->to.direction == GGAD_INPUT ? GGAD_PROBE_INPUT : GGAD_PROBE_OUTPUT;
        collect(probes, (GgadProbe){GGAD_PROBE_LINK, hop->owner, hop->link}, found);
        collect(probes, (GgadProbe){kind, hop->to.node, hop->to.port}, found);
    }
    return found;
}

static void follow_route(GgadProbes *probes, GgadRun *run, const GgadEvent *event)
{
    GgadPortRef origin;
    /* Neither a value injected below the top nor the output of an atomic top crosses a link. */
    if (!ggad_event_origin(event, &origin) || (origin.node == GGAD_TOP_NODE) != (origin.direction == GGAD_INPUT))
        return;
    GArray **crossed = &probes->crossed[probes->first_origin[origin.node] + origin.port];
    if (!*crossed)
        *crossed = find_crossed(probes, origin);
    for (guint i = 0; i < (*crossed)->len; i++)
        probes->report(run, g_array_index(*crossed, guint32, i), event->time, event->value, probes->data);
}

static bool holds_a_value(const GgadProbe *probe)
{
    return probe->kind == GGAD_PROBE_VARIABLE || probe->kind == GGAD_PROBE_LIST;
}

static double value_of(const GgadRun *run, const GgadProbe *probe)
{
    return probe->kind == GGAD_PROBE_LIST ? ggad_run_list_length(run, probe->node, probe->index)
                                          : ggad_run_variable(run, probe->node, probe->index);
}

static void report_value(GgadProbes *probes, GgadRun *run, guint32 i, GgadTime time, bool always)
{
    Entry *entry = &probes->entries[i];
    const double value = value_of(run, &entry->probe);
    if (!always && (value == entry->last || (isnan(value) && isnan(entry->last))))
        return;
    entry->last = value;
    probes->report(run, i, time, value, probes->data);
}

static void report_transition(GgadProbes *probes, GgadRun *run, guint32 i, const GgadEvent *event)
{
    const GgadProbe *probe = &probes->entries[i].probe;
    const bool ignored = event->kind == GGAD_EVENT_IGNORED;
    if (holds_a_value(probe))
        report_value(probes, run, i, event->time, event->kind == GGAD_EVENT_START);
    else if (probe->kind == GGAD_PROBE_STATE && !ignored)
        probes->report(run, i, event->time, event->to, probes->data);
    else if (probe->kind == GGAD_PROBE_TRANSITION && event->kind != GGAD_EVENT_START)
        probes->report(run, i, event->time, ignored ? GGAD_NO_ID : event->transition, probes->data);
}

static void observe(GgadRun *run, const GgadEvent *event, gpointer data)
{
    GgadProbes *probes = data;
    const bool at_top = event->kind & (GGAD_EVENT_TOP_INPUT | GGAD_EVENT_TOP_OUTPUT);
    const GgadProbeKind port_kind =
        event->kind & (GGAD_EVENT_TOP_INPUT | GGAD_EVENT_INPUT) ? GGAD_PROBE_INPUT : GGAD_PROBE_OUTPUT;
    const GgadNode node = event->kind == GGAD_EVENT_TOP_OUTPUT ? GGAD_TOP_NODE : event->node;
    for (guint32 i = probes->first[node]; i != END_OF_CHAIN; i = probes->entries[i].next) {
        const GgadProbe *probe = &probes->entries[i].probe;
        if (event->kind & (GGAD_EVENT_START | GGAD_EVENT_TRANSITIONS))
            report_transition(probes, run, i, event);
        else if (probe->kind == port_kind && probe->index == event->port && at_top == (node == GGAD_TOP_NODE))
            probes->report(run, i, event->time, event->value, probes->data);
    }
    if (probes->first_origin)
        follow_route(probes, run, event);
}

void ggad_probes_attach(GgadProbes *probes, GgadRun *run)
{
    for (guint i = 0; i < probes->count; i++)
        if (holds_a_value(&probes->entries[i].probe))
            probes->entries[i].last = value_of(run, &probes->entries[i].probe);
    if (probes->kinds)
        ggad_run_observe(run, probes->kinds, observe, probes);
}

void ggad_probes_detach(GgadProbes *probes, GgadRun *run)
{
    if (probes->kinds)
        ggad_run_unobserve(run, observe, probes);
}

void ggad_probes_refresh(GgadProbes *probes, GgadRun *run, GgadNode node, GgadTime time)
{
    for (guint32 i = probes->first[node]; i != END_OF_CHAIN; i = probes->entries[i].next)
        if (holds_a_value(&probes->entries[i].probe))
            report_value(probes, run, i, time, false);
}
