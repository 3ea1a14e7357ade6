#include "engine/sim/invariants.h"

#include <math.h>

#include "engine/sim/waiting-line.h"

/* An instance is on the agenda, once and at its own timeout, exactly when that is finite and later than now. */
static void assert_agenda(const GgadRun *run)
{
    const GgadAgenda *agenda = &run->agenda;
    guint32 expected = 0, listed = 0;
    for (guint32 i = 0; i < agenda->instance_count; i++)
        expected += ggad_is_on_agenda(run, run->instances[i].timeout);
    for (guint32 list = 0; list < agenda->list_count; list++) {
        const guint32 head = list + agenda->instance_count;
        for (guint32 i = agenda->links[head].next; agenda->list_times[list] >= 0 && i != head;
             i = agenda->links[i].next) {
            g_assert_cmpint(run->instances[i].timeout, ==, agenda->list_times[list]);
            g_assert_cmpuint(agenda->links[agenda->links[i].next].previous, ==, i);
            g_assert_cmpuint(++listed, <=, expected);
        }
    }
    g_assert_cmpuint(listed, ==, expected);
}

/* Only an instance whose turn is still to come has a message or a chosen timeout, and it has one turn. */
static void assert_turns(const GgadRun *run)
{
    g_autofree bool *waiting = g_new0(bool, run->program->instance_count);
    for (guint32 turn = run->turn; turn < run->affected.count; turn++) {
        g_assert_false(waiting[run->affected.items[turn]]);
        waiting[run->affected.items[turn]] = true;
    }
    for (guint32 i = 0; i < run->program->instance_count; i++) {
        const GgadInstance *instance = &run->instances[i];
        g_assert_true(waiting[i] || (!instance->inbox && !instance->due));
        if (instance->state->type->one_by_one && ggad_waiting_line(run, instance)->length > 0)
            g_assert_true(waiting[i] || instance->timeout == run->now);
        g_assert_true(instance->last <= run->now && run->now <= instance->timeout);
    }
    g_assert_cmpuint(run->message_count, <, run->message_capacity);
}

static void assert_empty_bag(const GgadRun *run)
{
    g_assert_cmpuint(run->bag.ports.count, ==, 0);
    for (guint32 port = 0; port < run->program->most_inputs; port++)
        g_assert_true(run->bag.values[port] == INFINITY && !run->bag.present[port] && !run->port_rounds[port]);
}

void ggad_run_assert_invariants(const GgadRun *run)
{
    /* An error stops a transition halfway, and nothing follows it. */
    if (run->fault)
        return;
    g_assert_null(run->trouble);
    assert_agenda(run);
    assert_turns(run);
    assert_empty_bag(run);
}
