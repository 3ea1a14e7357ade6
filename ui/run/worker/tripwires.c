#include "ui/run/worker/tripwires.h"

#include <math.h>

typedef struct {
    GgadTripwire wire;
    bool held;
} Entry;

struct GgadTripwires {
    GgadProgram *program;
    GArray *entries;
    GgadProbes *probes; /* made at the first arming */
    GgadCursor *cursor; /* NULL unless armed */
    GgadBreak *hit;
};

static void entry_clear(gpointer entry)
{
    g_clear_pointer(&((Entry *)entry)->wire.condition, ggad_condition_free);
}

GgadTripwires *ggad_tripwires_new(GgadProgram *program)
{
    GgadTripwires *tripwires = g_new0(GgadTripwires, 1);
    tripwires->program = ggad_program_ref(program);
    tripwires->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(tripwires->entries, entry_clear);
    return tripwires;
}

void ggad_tripwires_free(GgadTripwires *tripwires)
{
    if (!tripwires)
        return;
    ggad_tripwires_disarm(tripwires);
    ggad_probes_free(tripwires->probes);
    g_array_unref(tripwires->entries);
    ggad_program_unref(tripwires->program);
    g_free(tripwires);
}

void ggad_tripwires_add(GgadTripwires *tripwires, GgadTripwire wire)
{
    const Entry entry = {.wire = wire};
    g_array_append_val(tripwires->entries, entry);
}

static bool condition_holds(GgadRun *run, const GgadTripwire *wire)
{
    const double value = wire->condition ? ggad_run_evaluate(run, wire->condition) : 1;
    return value != 0 && !isnan(value);
}

static bool follows_messages(GgadProbeKind kind)
{
    return kind == GGAD_PROBE_INPUT || kind == GGAD_PROBE_OUTPUT || kind == GGAD_PROBE_LINK;
}

static void on_report(GgadRun *run, guint probe, GgadTime time, double value, gpointer data)
{
    GgadTripwires *tripwires = data;
    Entry *entry = &g_array_index(tripwires->entries, Entry, probe);
    if (entry->wire.trip == GGAD_TRIP_ON_VALUE && value != entry->wire.value)
        return;
    const bool held_before = entry->held && entry->wire.trip == GGAD_TRIP_ON_RISE;
    entry->held = condition_holds(run, &entry->wire);
    if (entry->held && !held_before && !tripwires->hit->breakpoint) {
        *tripwires->hit = entry->wire.owner;
        ggad_cursor_interrupt(tripwires->cursor, !follows_messages(entry->wire.probe.kind));
    }
}

static GgadProbes *make_probes(GgadTripwires *tripwires)
{
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(GgadProbe));
    for (guint i = 0; i < tripwires->entries->len; i++)
        g_array_append_val(list, g_array_index(tripwires->entries, Entry, i).wire.probe);
    return ggad_probes_new(tripwires->program, list, on_report, tripwires);
}

void ggad_tripwires_arm(GgadTripwires *tripwires, GgadCursor *cursor, GgadBreak *hit)
{
    if (tripwires->cursor || tripwires->entries->len == 0)
        return;
    if (!tripwires->probes)
        tripwires->probes = make_probes(tripwires);
    tripwires->cursor = cursor;
    tripwires->hit = hit;
    for (guint i = 0; i < tripwires->entries->len; i++) {
        Entry *entry = &g_array_index(tripwires->entries, Entry, i);
        entry->held = entry->wire.trip == GGAD_TRIP_ON_RISE && condition_holds(cursor->run, &entry->wire);
    }
    ggad_probes_attach(tripwires->probes, cursor->run);
}

void ggad_tripwires_disarm(GgadTripwires *tripwires)
{
    if (tripwires->cursor)
        ggad_probes_detach(tripwires->probes, tripwires->cursor->run);
    tripwires->cursor = NULL;
}
