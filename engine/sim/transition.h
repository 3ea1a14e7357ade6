/* One instance's part in a step: its outputs, its timeout and its inputs. Only step.c includes this. */
#pragma once

#include <math.h>

#include "engine/sim/actor.h"
#include "engine/sim/delivery.h"
#include "engine/sim/fault.h"
#include "engine/sim/interpreter.h"
#include "engine/sim/rules.h"

/* Stands in an instance's `due` for a timeout whose rule is yet to be chosen, or that a class will take. */
static const GgadRuleCode undecided = {0};

static inline bool is_later(const GgadRun *run, GgadTime time)
{
    return time > run->now && time != GGAD_TIME_INFINITE;
}

GGAD_HOT void set_timeout(GgadRun *run, GgadInstance *instance, guint32 index, GgadTime timeout)
{
    if (is_later(run, instance->timeout))
        ggad_agenda_remove(&run->agenda, index);
    instance->timeout = timeout;
    instance->last = run->now;
    if (is_later(run, timeout))
        ggad_agenda_add(&run->agenda, index, timeout);
}

GGAD_HOT void count_transition(GgadRun *run, GgadEventKind kind, const GgadInstance *instance,
                               const GgadStateCode *from, const GgadRuleCode *rule, bool watched)
{
    run->transitions++;
    run->internals += kind == GGAD_EVENT_INTERNAL;
    if (watched && (run->watched & kind))
        ggad_run_notify(run, (GgadEvent){.kind = kind,
                                         .node = ggad_instance_node(run, instance),
                                         .from = from->index,
                                         .to = instance->state->index,
                                         .transition = rule->transition ? rule->transition->element.id : GGAD_NO_ID});
}

GGAD_HOT void follow_rule(GgadRun *run, GgadInstance *instance, guint32 index, const GgadRuleCode *rule,
                          GgadEventKind kind, bool watched)
{
    if (rule->actions) {
        ggad_execute(run, instance, rule->actions);
        if (G_UNLIKELY(run->trouble)) {
            ggad_fail_in_rule(run, instance, rule);
            return;
        }
    }
    const GgadStateCode *from = instance->state, *target = rule->target;
    GgadTime timeout = GGAD_TIME_INFINITE;
    if (kind == GGAD_EVENT_EXTERNAL && rule->keep) {
        timeout = target->unguarded || target->guarded.count > 0 ? instance->timeout : GGAD_TIME_INFINITE;
    } else if (!target->computed && target->lifetime < GGAD_TIME_INFINITE - run->now) {
        timeout = run->now + target->lifetime;
    } else if (target->computed || target->lifetime != GGAD_TIME_INFINITE) {
        timeout = ggad_timeout_on_entry(run, instance, target);
        if (G_UNLIKELY(run->fault))
            return;
    }
    instance->state = target;
    set_timeout(run, instance, index, timeout);
    count_transition(run, kind, instance, from, rule, watched);
}

static void let_actor_move(GgadRun *run, GgadInstance *instance, guint32 index, GgadEventKind kind)
{
    const GgadStateCode *from = instance->state;
    const GgadTime timeout =
        kind == GGAD_EVENT_INTERNAL ? ggad_actor_internal(run, instance) : ggad_actor_external(run, instance);
    if (run->fault)
        return;
    set_timeout(run, instance, index, timeout);
    count_transition(run, kind, instance, from, &undecided, true);
}

static inline bool is_script(const GgadInstance *instance)
{
    return instance->state->type->script != NULL;
}

/* Returns false after a fault. */
GGAD_HOT bool send_outputs(GgadRun *run, GgadInstance *instance, bool watched)
{
    if (watched && (run->watched & GGAD_EVENT_DUE))
        ggad_run_notify(run, (GgadEvent){.kind = GGAD_EVENT_DUE,
                                         .node = ggad_instance_node(run, instance),
                                         .from = instance->state->index});
    const GgadRuleCode *rule = instance->state->timeout;
    if (G_UNLIKELY(!rule)) {
        rule = is_script(instance) ? ggad_choose_internal(run, instance) : &undecided;
        if (rule == &undecided)
            ggad_actor_output(run, instance);
        if (run->fault)
            return false;
    }
    instance->due = rule;
    for (guint32 i = 0; i < rule->output_count; i++) {
        const GgadOutputCode *output = &rule->outputs[i];
        double value =
            output->slot == GGAD_NO_INDEX ? output->number : run->slots[instance->frame + output->slot].number;
        if (output->code) {
            value = ggad_execute(run, instance, output->code);
            if (G_UNLIKELY(run->trouble)) {
                ggad_fail_in_rule(run, instance, rule);
                return false;
            }
        }
        ggad_send(run, instance, output->port, value, watched);
    }
    return true;
}

/* A class's timeout, or one that comes after an input and so belongs to the state that the input led to. */
static void take_undecided_timeout(GgadRun *run, GgadInstance *instance, guint32 index)
{
    if (!is_script(instance)) {
        let_actor_move(run, instance, index, GGAD_EVENT_INTERNAL);
        return;
    }
    const GgadRuleCode *rule = ggad_choose_internal(run, instance);
    if (rule)
        follow_rule(run, instance, index, rule, GGAD_EVENT_INTERNAL, true);
    else if (!run->fault)
        run->overruled++;
}

GGAD_HOT void take_timeout(GgadRun *run, GgadInstance *instance, guint32 index, bool watched)
{
    const GgadRuleCode *rule = instance->due;
    instance->due = NULL;
    if (G_UNLIKELY(rule == &undecided))
        take_undecided_timeout(run, instance, index);
    else
        follow_rule(run, instance, index, rule, GGAD_EVENT_INTERNAL, watched);
}

/* An input that is taken before a due timeout either cancels it or leaves it to the new state. */
static void overtake_timeout(GgadRun *run, GgadInstance *instance)
{
    const bool cancelled = instance->state->type->confluence == GGAD_CONFLUENT_EXTERNAL_ONLY;
    instance->due = cancelled ? NULL : &undecided;
    run->overruled += cancelled;
}

static void take_bag(GgadRun *run, GgadInstance *instance, guint32 index)
{
    ggad_fill_bag(run, instance);
    const GgadRuleCode *rule = is_script(instance) ? ggad_choose_external(run, instance) : &undecided;
    if (rule == &undecided) {
        let_actor_move(run, instance, index, GGAD_EVENT_EXTERNAL);
    } else if (rule == &ggad_ignoring_rule) {
        count_transition(run, GGAD_EVENT_IGNORED, instance, instance->state, rule, true);
    } else if (rule) {
        if (instance->due)
            overtake_timeout(run, instance);
        follow_rule(run, instance, index, rule, GGAD_EVENT_EXTERNAL, true);
    }
    ggad_empty_bag(run);
}

/* A lone message whose rule is certain needs neither a bag nor its guards. */
GGAD_HOT void take_input(GgadRun *run, GgadInstance *instance, guint32 index, GgadMode mode, bool watched)
{
    const GgadMessage message = run->messages[instance->inbox];
    const GgadRuleCode *const *certain = instance->state->certain[mode];
    const bool plain =
        !watched && certain && message.next == instance->inbox && !instance->due && message.value != INFINITY;
    const GgadRuleCode *rule = plain ? certain[message.port] : NULL;
    if (G_UNLIKELY(!rule)) {
        take_bag(run, instance, index);
        return;
    }
    instance->inbox = 0;
    run->in_rounds = false;
    if (rule == &ggad_ignoring_rule) {
        run->transitions++;
        return;
    }
    run->bag.values[message.port] = message.value;
    follow_rule(run, instance, index, rule, GGAD_EVENT_EXTERNAL, false);
    run->bag.values[message.port] = INFINITY;
}

/* Returns false if the run must stop first. All that is left to do stays in the instance, so the turn can be resumed.
 */
GGAD_HOT bool take_turn(GgadRun *run, GgadInstance *instance, guint32 index, GgadMode mode, bool watched)
{
    while (instance->due || instance->inbox) {
        if (G_UNLIKELY(run->transitions >= run->stop_at))
            return false;
        if (instance->due && (!instance->inbox || mode == GGAD_MODE_CLASSIC ||
                              instance->state->type->confluence == GGAD_CONFLUENT_INTERNAL_FIRST))
            take_timeout(run, instance, index, watched);
        else
            take_input(run, instance, index, mode, watched);
    }
    return true;
}
