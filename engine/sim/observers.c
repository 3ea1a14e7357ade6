#include "engine/sim/state.h"

void ggad_run_observe(GgadRun *run, guint kinds, GgadObserver observer, gpointer data)
{
    const GgadWatcher watcher = {kinds, observer, data};
    if (!run->watchers)
        run->watchers = g_array_new(FALSE, FALSE, sizeof watcher);
    g_array_append_val(run->watchers, watcher);
    run->watched |= kinds;
}

void ggad_run_unobserve(GgadRun *run, GgadObserver observer, gpointer data)
{
    run->watched = 0;
    for (guint i = run->watchers ? run->watchers->len : 0; i-- > 0;) {
        const GgadWatcher *watcher = &g_array_index(run->watchers, GgadWatcher, i);
        if (watcher->observer == observer && watcher->data == data)
            g_array_remove_index(run->watchers, i);
        else
            run->watched |= watcher->kinds;
    }
}

void ggad_run_interrupt(GgadRun *run)
{
    run->interrupted = true;
}

void ggad_run_notify(GgadRun *run, GgadEvent event)
{
    if (!(run->watched & event.kind))
        return;
    event.time = run->now;
    run->interrupted = false;
    for (guint i = 0; i < run->watchers->len; i++) {
        const GgadWatcher *watcher = &g_array_index(run->watchers, GgadWatcher, i);
        if (watcher->kinds & event.kind)
            watcher->observer(run, &event, watcher->data);
    }
    if (run->interrupted) {
        const bool between_transitions = event.kind & (GGAD_EVENT_TRANSITIONS | GGAD_EVENT_STEP_END | GGAD_EVENT_START);
        run->budget_end = MIN(run->budget_end, run->transitions + !between_transitions);
        run->stop_at = MIN(run->stop_at, run->budget_end);
    }
}
