/* "unmatched: ignore" as self-loops that take whatever the other guards leave. */
#include "engine/formats/lower/lowering.h"

#include <math.h>

/* Each port whose value the guards need doubles the self-loops. */
#define MAX_NEEDED_PORTS 4

/* The ports that may be silent when the state's guards need their value. A lone input never is. */
static GPtrArray *ports_at_risk(const GgadOutline *outline, const GgadOutlineState *state)
{
    GPtrArray *ports = g_ptr_array_new();
    GGAD_EACH(const GgadRule, rule, outline->inputs->len > 1 ? state->external : NULL)
        ggad_expression_collect_needed_ports(rule->guard, ports);
    return ports;
}

static bool takes_everything(const GgadOutline *outline, const GgadOutlineState *state)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    GGAD_EACH(const GgadRule, rule, state->external)
        if (ggad_rule_whole_port(rule))
            g_hash_table_add(taken, (gpointer)ggad_rule_whole_port(rule));
    return g_hash_table_size(taken) == outline->inputs->len;
}

/* Parallel mode skips a guard that needs a silent port and classic mode evaluates it. One set of self-loops suits both
 * only if it fails there. It is also evaluated a second time, so it may not draw. */
static bool can_be_negated(const GgadOutline *outline, const GgadRule *rule)
{
    g_autoptr(GPtrArray) needed = g_ptr_array_new();
    ggad_expression_collect_needed_ports(rule->guard, needed);
    GGAD_EACH(const GgadElement, port, outline->inputs->len > 1 ? needed : NULL) {
        const GgadMaybe holds = ggad_partial_guard(rule, ggad_assumption_lookup, &(GgadAssumption){outline, port});
        if (!holds.known || holds.value != 0)
            return false;
    }
    return !ggad_expression_uses(rule->guard, GGAD_FUNCTION_RANDOM);
}

/* A self-loop restarts the state's time, which must make no difference. */
static bool can_loop(const GgadOutline *outline, const GgadOutlineState *state)
{
    GgadTime time = GGAD_TIME_INFINITE;
    if (state->internal->len > 0 && !ggad_outline_fixed_time(outline, state, &time))
        return false;
    g_autoptr(GPtrArray) ports = ports_at_risk(outline, state);
    GGAD_EACH(const GgadRule, rule, state->external)
        if (!can_be_negated(outline, rule))
            return false;
    /* Under another confluence, an accepted input also cancels or overtakes a timeout that is due. */
    const bool unnoticed = time == 0 && outline->definition->confluence == GGAD_CONFLUENT_INTERNAL_FIRST;
    return (unnoticed || time == GGAD_TIME_INFINITE) && ports->len <= MAX_NEEDED_PORTS;
}

static bool notices_input(const GgadExpression *expression, bool after_input)
{
    g_autoptr(GPtrArray) ports = g_ptr_array_new();
    ggad_expression_collect(after_input ? expression : NULL, GGAD_ELEMENT_PORT, ports);
    return ports->len > 0 || (expression && ggad_expression_uses(expression, GGAD_FUNCTION_CLOCK));
}

/* An accepted input also resets `elapsed` and replaces what timeouts read from the ports, and `keep` can leave a state
 * with another time than its own. */
static bool rule_notices_input(const GgadOutline *outline, const GgadRule *rule)
{
    const bool internal = rule->transition->internal;
    bool notices = notices_input(rule->guard, internal) ||
                   (rule->transition->keep && ggad_outline_target(outline, rule)->internal->len > 0);
    GGAD_EACH(const GgadStatement, output, rule->outputs)
        notices |= notices_input(output->value, internal);
    GGAD_EACH(const GgadStatement, action, rule->actions)
        notices |= notices_input(action->value, internal);
    return notices;
}

const GgadOutlineState *ggad_unmatched_obstacle(const GgadOutline *outline)
{
    const GgadOutlineState *needs_loops = NULL;
    bool notices = false;
    GGAD_EACH(const GgadOutlineState, state, outline->states) {
        notices |= notices_input(state->lifetime->computed, true);
        if (takes_everything(outline, state))
            continue;
        if (!can_loop(outline, state))
            return state;
        needs_loops = needs_loops ? needs_loops : state;
    }
    GGAD_EACH(const GgadRule, rule, outline->behaviour->rules)
        notices |= rule_notices_input(outline, rule);
    return notices ? needs_loops : NULL;
}

/* Takes `term`. */
static void join(char **text, const char *function, char *term)
{
    g_autofree char *left = *text;
    g_autofree char *right = term;
    *text = left ? g_strdup_printf("%s(%s,%s)", function, left, right) : g_steal_pointer(&right);
}

static bool needs_only(const GgadRule *rule, GPtrArray *ports, guint receiving)
{
    g_autoptr(GPtrArray) needed = g_ptr_array_new();
    ggad_expression_collect_needed_ports(rule->guard, needed);
    guint bit = 0;
    GGAD_EACH(const GgadElement, port, needed)
        if (g_ptr_array_find(ports, port, &bit) && !(receiving & (1U << bit)))
            return false;
    return true;
}

/* By halves, so that many rules do not nest past the parser's limit. */
static char *any_condition(GgadLowering *lowering, const GPtrArray *rules, guint first, guint count)
{
    if (count == 1) {
        const GgadRule *rule = g_ptr_array_index(rules, first);
        lowering->element = &rule->transition->element;
        lowering->field = GGAD_FIELD_GUARD;
        return ggad_lower_condition(lowering, rule);
    }
    const guint half = (count + 1) / 2;
    char *text = any_condition(lowering, rules, first, half);
    join(&text, "or", any_condition(lowering, rules, first + half, count - half));
    return text;
}

/* For when, of `ports`, exactly those with a bit in `receiving` have a message. */
static char *leftover_guard(GgadLowering *lowering, const GgadOutlineState *state, GPtrArray *ports, guint receiving)
{
    g_autofree char *guard = NULL;
    for (guint bit = 0; bit < ports->len; bit++) {
        const char *name = ggad_lowering_name(lowering, g_ptr_array_index(ports, bit));
        join(&guard, "and", g_strdup_printf(receiving & (1U << bit) ? "any(%s)" : "not(any(%s))", name));
    }
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    GGAD_EACH(GgadRule, rule, state->external)
        if (needs_only(rule, ports, receiving))
            g_ptr_array_add(rules, rule);
    g_autofree char *taken = rules->len > 0 ? any_condition(lowering, rules, 0, rules->len) : NULL;
    if (taken)
        join(&guard, "and", g_strdup_printf("not(%s)", taken));
    return g_strdup_printf("%s?1", guard ? guard : "1");
}

GStrv ggad_lower_unmatched(GgadLowering *lowering, const GgadOutlineState *state)
{
    g_autoptr(GPtrArray) ports = ports_at_risk(lowering->outline, state);
    const guint count = takes_everything(lowering->outline, state) ? 0 : 1U << ports->len;
    GStrv guards = g_new0(char *, count + 1);
    for (guint receiving = 0; receiving < count; receiving++)
        guards[receiving] = leftover_guard(lowering, state, ports, receiving);
    return guards;
}
