/* The step loop: the next time, then outputs, then transitions. */
#include <stdlib.h>

#include "engine/sim/transition.h"

static void start(GgadRun *run)
{
    run->started = true;
    for (guint32 index = 0; index < run->program->instance_count && !run->fault; index++) {
        GgadInstance *instance = &run->instances[index];
        const GgadTime timeout = is_script(instance) ? ggad_timeout_on_entry(run, instance, instance->state)
                                                     : ggad_actor_start(run, instance);
        set_timeout(run, instance, index, timeout);
        if (timeout == 0 && run->mode == GGAD_MODE_CLASSIC)
            ggad_index_set_add(&run->ready, index);
        else if (timeout == 0)
            run->immediate.items[run->immediate.count++] = index;
        if (run->watched & GGAD_EVENT_START)
            ggad_run_notify(run, (GgadEvent){.kind = GGAD_EVENT_START,
                                             .node = ggad_instance_node(run, instance),
                                             .from = instance->state->index,
                                             .to = instance->state->index});
    }
}

GGAD_HOT GgadTime next_step_time(GgadRun *run, GgadMode mode)
{
    if (mode == GGAD_MODE_PARALLEL ? run->immediate.count > 0 : ggad_index_set_lowest(&run->ready) != GGAD_NO_INDEX)
        return run->now;
    const GgadTime timeout = ggad_agenda_first_time(&run->agenda);
    return MIN(timeout, run->arrival_time);
}

GGAD_HOT void sort(GgadRun *run, GgadIndices indices)
{
    if (indices.count > 1)
        ggad_index_set_sort(&run->ready, indices.items, indices.count);
}

/* The union of two sorted lists, each with room for a sentinel. */
GGAD_HOT guint32 merge(GgadIndices a, GgadIndices b, guint32 *merged)
{
    a.items[a.count] = b.items[b.count] = GGAD_NO_INDEX;
    for (guint32 count = 0;; count++) {
        const guint32 left = *a.items, right = *b.items;
        merged[count] = MIN(left, right);
        if (merged[count] == GGAD_NO_INDEX)
            return count;
        a.items += left <= right;
        b.items += right <= left;
    }
}

GGAD_HOT void open_parallel_step(GgadRun *run, bool new_instant, bool watched)
{
    GgadIndices due = run->immediate;
    run->immediate.count = 0;
    if (new_instant) {
        due.count = ggad_agenda_take(&run->agenda, run->now, due.items);
        sort(run, due);
    }
    while (G_UNLIKELY(run->arrival_time == run->now))
        ggad_deliver_arrival(run);
    for (guint32 i = 0; i < due.count; i++)
        if (!send_outputs(run, &run->instances[due.items[i]], watched))
            return;

    if (run->receivers.count == 0) {
        run->immediate.items = run->affected.items;
        run->affected = due;
    } else {
        sort(run, run->receivers);
        run->affected.count = merge(due, run->receivers, run->affected.items);
    }
}

static int compare_indices(const void *a, const void *b)
{
    return (*(const guint32 *)a > *(const guint32 *)b) - (*(const guint32 *)a < *(const guint32 *)b);
}

GGAD_HOT void open_classic_step(GgadRun *run, bool new_instant, bool watched)
{
    guint32 *affected = run->affected.items;
    for (guint32 i = new_instant ? ggad_agenda_take(&run->agenda, run->now, affected) : 0; i > 0; i--)
        ggad_index_set_add(&run->ready, affected[i - 1]);
    const guint32 sender = run->arrival_time == run->now ? GGAD_NO_INDEX : ggad_index_set_lowest(&run->ready);
    if (sender == GGAD_NO_INDEX)
        ggad_deliver_arrival(run);
    else if (send_outputs(run, &run->instances[sender], watched))
        affected[run->affected.count++] = sender;

    const GgadIndices receivers = run->receivers;
    if (receivers.count > 1)
        qsort(receivers.items, receivers.count, sizeof *receivers.items, compare_indices);
    for (guint32 i = 0; i < receivers.count; i++)
        if (receivers.items[i] != sender)
            affected[run->affected.count++] = receivers.items[i];
}

/* Returns false if there is no step to take. */
GGAD_HOT bool open_step(GgadRun *run, GgadTime until, GgadMode mode, bool watched)
{
    const GgadTime time = next_step_time(run, mode);
    if (time > until || run->transitions >= run->stop_at)
        return false;
    const bool new_instant = time > run->now;
    if (new_instant) {
        run->now = time;
        run->instant_start = run->transitions;
    } else if (G_UNLIKELY(run->transitions - run->instant_start >= run->instant_limit) && run->arrival_time != time) {
        ggad_fail_endless_instant(run);
        return false;
    }
    run->turn = run->affected.count = run->receivers.count = run->message_count = 0;
    if (mode == GGAD_MODE_PARALLEL)
        open_parallel_step(run, new_instant, watched);
    else
        open_classic_step(run, new_instant, watched);
    return !run->fault;
}

/* Returns whether the step is over. */
GGAD_HOT bool take_turns(GgadRun *run, GgadMode mode, bool watched)
{
    const GgadIndices affected = run->affected;
    GgadInstance *instances = run->instances;
    for (guint32 turn = run->turn; turn < affected.count; turn++) {
        const guint32 index = affected.items[turn];
        if (!take_turn(run, &instances[index], index, mode, watched)) {
            run->turn = turn;
            return false;
        }
        const bool due_again = instances[index].timeout == run->now;
        if (mode == GGAD_MODE_PARALLEL) {
            run->immediate.items[run->immediate.count] = index;
            run->immediate.count += due_again;
        } else if (due_again) {
            ggad_index_set_add(&run->ready, index);
        } else {
            ggad_index_set_remove(&run->ready, index);
        }
    }
    run->turn = affected.count;
    if (watched && !run->fault)
        ggad_run_notify(run, (GgadEvent){.kind = GGAD_EVENT_STEP_END});
    return true;
}

GGAD_HOT void take_steps(GgadRun *run, GgadTime until, GgadMode mode, bool watched)
{
    bool open = run->turn < run->affected.count;
    while ((open || open_step(run, until, mode, watched)) && take_turns(run, mode, watched))
        open = false;
}

/* Each is a function of its own, so that none spoils another's registers. */
#define STEP_LOOP(name, mode, watched)                              \
    static G_GNUC_NO_INLINE void name(GgadRun *run, GgadTime until) \
    {                                                               \
        take_steps(run, until, mode, watched);                      \
    }

STEP_LOOP(run_parallel, GGAD_MODE_PARALLEL, false)
STEP_LOOP(run_classic, GGAD_MODE_CLASSIC, false)
STEP_LOOP(run_watched, run->mode, true)

GgadTime ggad_run_next_time(const GgadRun *run)
{
    if (!run->started || run->turn < run->affected.count)
        return run->now;
    /* Looking may drop empty instants from the agenda, which changes nothing that a caller can see. */
    return next_step_time((GgadRun *)run, run->mode);
}

GgadRunStatus ggad_run_advance(GgadRun *run, GgadTime until, guint64 budget)
{
    run->stop_at = budget > G_MAXUINT64 - run->transitions ? G_MAXUINT64 : run->transitions + budget;
    until = MIN(until, GGAD_TIME_INFINITE - 1);
    if (!run->started)
        start(run);
    if (!run->fault && run->now <= until) {
        const bool watched = (run->watched & ~(guint)GGAD_EVENT_TOP_OUTPUT) != 0;
        (watched ? run_watched : run->mode == GGAD_MODE_PARALLEL ? run_parallel : run_classic)(run, until);
    }
    if (run->fault)
        return GGAD_RUN_FAILED;
    const GgadTime next = ggad_run_next_time(run);
    return next <= until ? GGAD_RUN_PAUSED : next == GGAD_TIME_INFINITE ? GGAD_RUN_FINISHED : GGAD_RUN_REACHED;
}
