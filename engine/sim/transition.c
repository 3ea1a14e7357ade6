#include "engine/sim/transition.h"

#include <glib/gi18n-lib.h>

#include "engine/sim/actor.h"
#include "engine/sim/delivery.h"
#include "engine/sim/fault.h"
#include "engine/sim/rules.h"
#include "engine/sim/values.h"
#include "engine/sim/waiting-line.h"

/* Stands in an instance's `due` for a timeout whose rule is yet to be chosen, or that a class will take. */
static const GgadRuleCode undecided = {0};

static inline bool is_script(const GgadInstance *instance)
{
    return instance->state->type->script != NULL;
}

GGAD_HOT void set_timeout(GgadRun *run, GgadInstance *instance, guint32 index, GgadTime timeout)
{
    instance->last = run->now;
    if (timeout == instance->timeout)
        return;
    if (ggad_is_on_agenda(run, instance->timeout))
        ggad_agenda_remove(&run->agenda, index);
    instance->timeout = timeout;
    if (ggad_is_on_agenda(run, timeout))
        ggad_agenda_add(&run->agenda, index, timeout);
}

static void notify_move(GgadRun *run, GgadEventKind kind, const GgadInstance *instance, const GgadStateCode *from,
                        const GgadRuleCode *rule)
{
    ggad_run_notify(run, (GgadEvent){.kind = kind,
                                     .node = ggad_instance_node(run, instance),
                                     .from = from->index,
                                     .to = instance->state->index,
                                     .transition = rule->transition ? rule->transition->element.id : GGAD_NO_ID});
}

static inline void count_transition(GgadRun *run, GgadEventKind kind, const GgadInstance *instance,
                                    const GgadStateCode *from, const GgadRuleCode *rule)
{
    run->transitions++;
    run->internals += kind == GGAD_EVENT_INTERNAL;
    if (run->watched & kind)
        notify_move(run, kind, instance, from, rule);
}

void ggad_start_instance(GgadRun *run, guint32 index)
{
    GgadInstance *instance = &run->instances[index];
    if (G_UNLIKELY(instance->state->type->start)) {
        ggad_execute(run, instance, instance->state->type->start);
        if (run->trouble) {
            ggad_fail_at_start(run, instance);
            return;
        }
    }
    set_timeout(run, instance, index,
                is_script(instance) ? ggad_timeout_on_entry(run, instance, instance->state)
                                    : ggad_actor_start(run, instance));
    if (run->watched & GGAD_EVENT_START)
        notify_move(run, GGAD_EVENT_START, instance, instance->state, &undecided);
}

GGAD_HOT void follow_rule(GgadRun *run, GgadInstance *instance, guint32 index, const GgadRuleCode *rule,
                          GgadEventKind kind)
{
    ggad_perform_actions(run, instance, rule, true);
    if (G_UNLIKELY(run->trouble)) {
        ggad_fail_in_rule(run, instance, rule);
        return;
    }
    const GgadStateCode *from = instance->state, *target = rule->target;
    const bool passive = !target->unguarded && target->guarded.count == 0;
    const GgadTime timeout = passive      ? GGAD_TIME_INFINITE
                             : rule->keep ? instance->timeout
                                          : ggad_timeout_on_entry(run, instance, target);
    if (G_UNLIKELY(run->fault))
        return;
    instance->state = target;
    set_timeout(run, instance, index, timeout);
    count_transition(run, kind, instance, from, rule);
}

/* A Queue passes on whatever it is given. All else that is written in C computes with numbers. */
static bool actor_accepts_bag(GgadRun *run, const GgadInstance *instance)
{
    const GgadTypeCode *type = instance->state->type;
    for (guint32 i = 0; i < run->bag.ports.count && !(type->class && type->class->id == GGAD_CLASS_QUEUE); i++) {
        const guint32 port = run->bag.ports.items[i];
        if (ggad_is_number(run->bag.values[port]))
            continue;
        g_autofree char *value = ggad_run_value_text(run, run->bag.values[port]);
        g_autofree char *what =
            g_strdup_printf(_("the input %s = %s is not a number, and '%s' takes only numbers; send "
                              "it a number, such as one field of the record"),
                            type->type.inputs.items[port].name, value, type->type.name);
        ggad_fail(run, instance, NULL, what);
        return false;
    }
    return true;
}

static G_GNUC_NO_INLINE void let_actor_move(GgadRun *run, GgadInstance *instance, guint32 index, GgadEventKind kind)
{
    if (G_UNLIKELY(run->mixed) && !actor_accepts_bag(run, instance))
        return;
    const GgadStateCode *from = instance->state;
    const GgadTime timeout =
        kind == GGAD_EVENT_INTERNAL ? ggad_actor_internal(run, instance) : ggad_actor_external(run, instance);
    if (run->fault)
        return;
    set_timeout(run, instance, index, timeout);
    count_transition(run, kind, instance, from, &undecided);
}

/* The address is computed before the value. */
static G_GNUC_NO_INLINE void send_addressed(GgadRun *run, const GgadInstance *instance, const GgadOutputCode *output)
{
    const double address = ggad_execute(run, instance, output->address);
    const GgadValue value = run->trouble ? NAN : ggad_output_value(run, instance, output);
    if (!run->trouble)
        ggad_send_to_copy(run, instance, output->port, value, address);
}

bool ggad_send_outputs(GgadRun *run, guint32 index)
{
    GgadInstance *instance = &run->instances[index];
    if (!instance->inbox)
        run->affected.items[run->affected.count++] = index;
    instance->due = &undecided;
    if (run->watched & GGAD_EVENT_DUE)
        notify_move(run, GGAD_EVENT_DUE, instance, instance->state, &undecided);
    if (!is_script(instance)) {
        ggad_actor_output(run, instance);
        return !run->fault;
    }
    const GgadRuleCode *rule = instance->due =
        instance->state->timeout ? instance->state->timeout : ggad_choose_internal(run, instance);
    for (guint32 i = 0; rule && i < rule->output_count; i++) {
        const GgadOutputCode *output = &rule->outputs[i];
        if (G_UNLIKELY(output->address)) {
            send_addressed(run, instance, output);
        } else {
            const double value = ggad_output_value(run, instance, output);
            if (G_LIKELY(!run->trouble))
                ggad_send(run, instance, output->port, value);
        }
        if (G_UNLIKELY(run->trouble)) {
            ggad_fail_in_rule(run, instance, rule);
            return false;
        }
    }
    return rule != NULL;
}

GGAD_HOT void take_timeout(GgadRun *run, GgadInstance *instance, guint32 index)
{
    const GgadRuleCode *rule = g_steal_pointer(&instance->due);
    if (rule == &undecided && !is_script(instance)) {
        let_actor_move(run, instance, index, GGAD_EVENT_INTERNAL);
        return;
    }
    /* After an input, the timeout belongs to the state that the input led to. */
    rule = rule == &undecided ? ggad_choose_internal(run, instance) : rule;
    if (rule)
        follow_rule(run, instance, index, rule, GGAD_EVENT_INTERNAL);
    else if (!run->fault)
        run->overruled++;
}

/* An input that is taken before a due timeout either cancels it or leaves it to the new state. */
static void overtake_timeout(GgadRun *run, GgadInstance *instance)
{
    const bool cancelled = instance->state->type->confluence == GGAD_CONFLUENT_EXTERNAL_ONLY;
    instance->due = cancelled ? NULL : &undecided;
    run->overruled += cancelled;
}

/* A lone message whose rule is known from its port needs no bag. Returns false for any other. */
static inline bool take_lone_input(GgadRun *run, GgadInstance *instance, guint32 index)
{
    const GgadMessage *message = &run->messages[instance->inbox];
    const GgadRuleCode *rule = ggad_rule_for_lone_message(run, instance, run->mode);
    if (!rule || rule == &ggad_ignoring_rule || (run->watched & (GGAD_EVENT_INPUT | GGAD_EVENT_GUARD)))
        return false;
    instance->inbox = 0;
    run->in_rounds = false;
    run->bag.values[message->port] = message->value;
    follow_rule(run, instance, index, rule, GGAD_EVENT_EXTERNAL);
    run->bag.values[message->port] = INFINITY;
    return true;
}

static G_GNUC_NO_INLINE void take_bag(GgadRun *run, GgadInstance *instance, guint32 index)
{
    const GgadRuleCode *rule = is_script(instance) ? ggad_choose_external(run, instance) : &undecided;
    if (rule == &undecided) {
        let_actor_move(run, instance, index, GGAD_EVENT_EXTERNAL);
    } else if (rule == &ggad_ignoring_rule) {
        count_transition(run, GGAD_EVENT_IGNORED, instance, instance->state, rule);
    } else if (rule) {
        if (instance->due)
            overtake_timeout(run, instance);
        follow_rule(run, instance, index, rule, GGAD_EVENT_EXTERNAL);
    }
    ggad_empty_bag(run);
}

/* No input is taken while the timeout is due, whether or not the instance has sent its outputs yet. So what waits is
 * taken in a later step of this instant, once the timeout has been. */
static G_GNUC_NO_INLINE bool take_turn_one_by_one(GgadRun *run, GgadInstance *instance, guint32 index)
{
    if (instance->inbox)
        ggad_line_up_inbox(run, instance);
    if (run->trouble)
        ggad_fail(run, instance, NULL, run->trouble);
    while (instance->due || (ggad_waiting_line(run, instance)->length > 0 && instance->timeout != run->now)) {
        if (run->transitions >= run->stop_at)
            return false;
        if (instance->due) {
            take_timeout(run, instance, index);
        } else {
            ggad_fill_bag_from_line(run, instance);
            take_bag(run, instance, index);
        }
    }
    return true;
}

bool ggad_take_turn(GgadRun *run, guint32 index)
{
    GgadInstance *instance = &run->instances[index];
    if (G_UNLIKELY(instance->state->type->one_by_one))
        return take_turn_one_by_one(run, instance, index);
    while (instance->due || instance->inbox) {
        if (G_UNLIKELY(run->transitions >= run->stop_at))
            return false;
        if (instance->due && (!instance->inbox || run->mode == GGAD_MODE_CLASSIC ||
                              instance->state->type->confluence == GGAD_CONFLUENT_INTERNAL_FIRST))
            take_timeout(run, instance, index);
        else if (!take_lone_input(run, instance, index)) {
            ggad_fill_bag(run, instance);
            take_bag(run, instance, index);
        }
    }
    return true;
}
