#include "ui/run/worker/break-triggers.h"

#include <math.h>

typedef struct {
    GgadBreakTrigger trigger;
    bool held;
} Entry;

struct GgadBreakTriggers {
    GgadProgram *program;
    GArray *entries;
    GgadProbes *probes; /* made at the first arming */
    GgadCursor *cursor; /* NULL unless armed */
    GgadBreak *hit;
};

static void entry_clear(gpointer entry)
{
    g_clear_pointer(&((Entry *)entry)->trigger.condition, ggad_condition_free);
}

GgadBreakTriggers *ggad_break_triggers_new(GgadProgram *program)
{
    GgadBreakTriggers *triggers = g_new0(GgadBreakTriggers, 1);
    triggers->program = ggad_program_ref(program);
    triggers->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(triggers->entries, entry_clear);
    return triggers;
}

void ggad_break_triggers_free(GgadBreakTriggers *triggers)
{
    if (!triggers)
        return;
    ggad_break_triggers_disarm(triggers);
    ggad_probes_free(triggers->probes);
    g_array_unref(triggers->entries);
    ggad_program_unref(triggers->program);
    g_free(triggers);
}

void ggad_break_triggers_add(GgadBreakTriggers *triggers, GgadBreakTrigger trigger)
{
    const Entry entry = {.trigger = trigger};
    g_array_append_val(triggers->entries, entry);
}

static bool condition_holds(GgadRun *run, const GgadBreakTrigger *trigger)
{
    const double value = trigger->condition ? ggad_run_evaluate(run, trigger->condition) : 1;
    return value != 0 && !isnan(value);
}

static bool follows_messages(GgadProbeKind kind)
{
    return kind == GGAD_PROBE_INPUT || kind == GGAD_PROBE_OUTPUT || kind == GGAD_PROBE_LINK;
}

static void on_report(GgadRun *run, guint probe, GgadTime time, double value, gpointer data)
{
    GgadBreakTriggers *triggers = data;
    Entry *entry = &g_array_index(triggers->entries, Entry, probe);
    if (entry->trigger.kind == GGAD_TRIGGER_ON_VALUE && value != entry->trigger.value)
        return;
    const bool held_before = entry->held && entry->trigger.kind == GGAD_TRIGGER_ON_RISE;
    entry->held = condition_holds(run, &entry->trigger);
    if (entry->held && !held_before && !triggers->hit->breakpoint) {
        *triggers->hit = entry->trigger.owner;
        ggad_cursor_interrupt(triggers->cursor, !follows_messages(entry->trigger.probe.kind));
    }
}

static GgadProbes *make_probes(GgadBreakTriggers *triggers)
{
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(GgadProbe));
    for (guint i = 0; i < triggers->entries->len; i++)
        g_array_append_val(list, g_array_index(triggers->entries, Entry, i).trigger.probe);
    return ggad_probes_new(triggers->program, list, on_report, triggers);
}

void ggad_break_triggers_arm(GgadBreakTriggers *triggers, GgadCursor *cursor, GgadBreak *hit)
{
    if (triggers->cursor || triggers->entries->len == 0)
        return;
    if (!triggers->probes)
        triggers->probes = make_probes(triggers);
    triggers->cursor = cursor;
    triggers->hit = hit;
    for (guint i = 0; i < triggers->entries->len; i++) {
        Entry *entry = &g_array_index(triggers->entries, Entry, i);
        entry->held = entry->trigger.kind == GGAD_TRIGGER_ON_RISE && condition_holds(cursor->run, &entry->trigger);
    }
    ggad_probes_attach(triggers->probes, cursor->run);
}

void ggad_break_triggers_disarm(GgadBreakTriggers *triggers)
{
    if (triggers->cursor)
        ggad_probes_detach(triggers->probes, triggers->cursor->run);
    triggers->cursor = NULL;
}
