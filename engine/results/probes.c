#include "engine/results/probes.h"

#include "engine/model/messages.h"

#include <math.h>

#define END_OF_CHAIN GGAD_NO_INDEX
/* Keeping longer lists would take n² memory where n copies send to n copies. */
#define MOST_CROSSED_KEPT 64U

typedef struct {
    GgadProbe probe;
    guint32 next; /* on the same instance */
    GgadValue last;
    GgadRecords records; /* of `last` */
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
    for (guint i = 0; i < probes->count; i++)
        ggad_records_clear(&probes->entries[i].records);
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

static GArray *find_crossed(const GgadProbes *probes, GgadPortRef origin, guint32 address)
{
    g_autoptr(GArray) hops = g_array_new(FALSE, FALSE, sizeof(GgadHop));
    ggad_program_hops_to(probes->program, origin, address, hops);
    /* By depth, the hop that came last: the next with the same link is the same message on its way to another copy. */
    g_autoptr(GPtrArray) latest = g_ptr_array_new();
    GArray *found = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint i = 0; i < hops->len; i++) {
        const GgadHop *hop = &g_array_index(hops, GgadHop, i);
        const GgadProbeKind kind = hop->to.direction == GGAD_INPUT ? GGAD_PROBE_INPUT : GGAD_PROBE_OUTPUT;
        const GgadHop *before = hop->depth < latest->len ? g_ptr_array_index(latest, hop->depth) : NULL;
        g_ptr_array_set_size(latest, (int)hop->depth);
        g_ptr_array_add(latest, (gpointer)hop);
        if (!before || before->link != hop->link)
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
    const guint32 address = event->kind == GGAD_EVENT_OUTPUT ? event->address : GGAD_NO_INDEX;
    GArray **kept = address == GGAD_NO_INDEX ? &probes->crossed[probes->first_origin[origin.node] + origin.port] : NULL;
    g_autoptr(GArray) fresh = kept && *kept ? NULL : find_crossed(probes, origin, address);
    const GArray *crossed = fresh ? fresh : *kept;
    if (kept && fresh && fresh->len <= MOST_CROSSED_KEPT)
        *kept = g_steal_pointer(&fresh);
    for (guint i = 0; i < crossed->len; i++)
        probes->report(run, g_array_index(crossed, guint32, i), event->time, event->value, probes->data);
}

static bool holds_a_value(const GgadProbe *probe)
{
    return probe->kind == GGAD_PROBE_VARIABLE || probe->kind == GGAD_PROBE_LIST;
}

static GgadValue value_of(const GgadRun *run, const GgadProbe *probe)
{
    return probe->kind == GGAD_PROBE_LIST ? ggad_run_list_length(run, probe->node, probe->index)
                                          : ggad_run_variable(run, probe->node, probe->index);
}

/* Unlike "==", it compares records of two stores, and takes two NaNs for the same. */
static bool same_value(const GgadRecords *old_records, GgadValue old, const GgadRecords *records, GgadValue value)
{
    if (!ggad_is_record(old) || !ggad_is_record(value))
        return ggad_scalar_same(old, value);
    const GgadRecordCell *head = ggad_record_cells(old_records, old);
    bool same = head->head.count == ggad_record_cells(records, value)->head.count;
    for (const GgadRecordCell *cell = head + 1; same && cell <= head + head->head.count; cell++) {
        GgadValue field;
        same = ggad_record_field(records, value, cell->field.name, &field) &&
               same_value(old_records, cell->field.value, records, field);
    }
    return same;
}

static void remember(Entry *entry, const GgadRun *run, GgadValue value)
{
    entry->records.count = 0;
    entry->last = value;
    if (ggad_is_record(value) &&
        ggad_value_import(&entry->records, ggad_run_records(run), &entry->last) != GGAD_RECORD_OK)
        entry->last = NAN;
}

static void report_value(GgadProbes *probes, GgadRun *run, guint32 i, GgadTime time, bool always)
{
    Entry *entry = &probes->entries[i];
    const GgadValue value = value_of(run, &entry->probe);
    if (!always && (value == entry->last ||
                    (isnan(value) && same_value(&entry->records, entry->last, ggad_run_records(run), value))))
        return;
    remember(entry, run, value);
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
            remember(&probes->entries[i], run, value_of(run, &probes->entries[i].probe));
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
