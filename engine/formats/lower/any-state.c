/* A transition from any state becomes one from each state, whose guard also says that the state's own guards fail. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/formats/lower/simplifier.h"

/* Each port whose value the state's own guards need doubles the copies. */
#define MAX_NEEDED_PORTS 3U

typedef struct {
    GgadSimplifier *simplifier;
    const GgadOutlineState *state;
    GPtrArray *own;   /* GgadRule: its external transitions, simplified */
    GPtrArray *split; /* the ports for whose messages and silences there are separate copies */
} Source;

/* A GgadLookup whose data is an array of the ports that have no message. */
static GgadMaybe silence_of(const GgadExpression *leaf, gconstpointer ports)
{
    return g_ptr_array_find((GPtrArray *)ports, leaf->element, NULL) ? ggad_known(INFINITY) : GGAD_UNKNOWN;
}

static bool fails_without(const GgadRule *rule, const GPtrArray *ports)
{
    const GgadMaybe holds = ggad_partial_guard(rule, silence_of, ports);
    return holds.known && holds.value == 0;
}

static bool is_never_reached(const Source *source, const GgadRule *rule)
{
    g_autoptr(GPtrArray) taken = g_ptr_array_new();
    GGAD_EACH(const GgadRule, own, source->own)
        if (ggad_rule_whole_port(own))
            ggad_expression_collect(own->guard, GGAD_ELEMENT_PORT, taken);
    return taken->len == source->simplifier->lowering.outline->inputs->len ||
           (fails_without(rule, taken) && !ggad_expression_has_effects(rule->guard));
}

/* Parallel mode skips a guard that needs a silent port, and would skip a copy that negates it. So there is a copy for
 * each set of such ports that have a message, which negates only the guards that need no other. That suits classic mode
 * too if the guards that are left out fail there. If they may not, classic mode decides, and there is one copy. */
static void find_split(const Source *source)
{
    bool suits = source->simplifier->lowering.outline->inputs->len > 1;
    GGAD_EACH(const GgadRule, own, source->own) {
        g_autoptr(GPtrArray) needed = g_ptr_array_new();
        ggad_expression_collect_needed_ports(own->guard, needed);
        ggad_expression_collect_needed_ports(own->guard, source->split);
        GGAD_EACH(GgadElement, port, needed)
            suits &= fails_without(own, &(GPtrArray){(gpointer[]){port}, 1});
    }
    if (!suits || source->split->len > MAX_NEEDED_PORTS)
        g_ptr_array_set_size(source->split, 0);
}

/* By halves, so that many rules do not nest past the parser's limit. */
static GgadExpression *any_holds(gpointer const *rules, guint count)
{
    if (count == 1)
        return ggad_rule_condition(rules[0]);
    return ggad_expression_new_applied(GGAD_FN_OR, any_holds(rules, count / 2),
                                       any_holds(rules + count / 2, count - count / 2));
}

/* For when, of the split ports, exactly those with a bit in `receiving` have a message. NULL if it cannot hold. */
static GgadExpression *guard_for(const Source *source, const GgadRule *rule, guint receiving)
{
    g_autoptr(GgadExpression) guard = ggad_rule_condition(rule);
    g_autoptr(GPtrArray) silent = g_ptr_array_new(), rivals = g_ptr_array_new();
    for (guint bit = 0; bit < source->split->len; bit++) {
        GgadElement *port = g_ptr_array_index(source->split, bit);
        GgadExpression *test = ggad_expression_new_applied(GGAD_FN_ANY, ggad_expression_new_name(port), NULL);
        if (!(receiving & (1U << bit))) {
            test = ggad_expression_new_applied(GGAD_FN_NOT, test, NULL);
            g_ptr_array_add(silent, port);
        }
        guard = ggad_expression_new_applied(GGAD_FN_AND, guard, test);
    }
    GGAD_EACH(GgadRule, own, source->own)
        if (!fails_without(own, silent))
            g_ptr_array_add(rivals, own);
    if (rivals->len > 0) {
        GgadExpression *taken = any_holds(rivals->pdata, rivals->len);
        /* Their spans are in the text of other transitions. */
        ggad_expression_set_span(taken, 0, 0);
        guard = ggad_expression_new_applied(GGAD_FN_AND, guard, ggad_expression_new_applied(GGAD_FN_NOT, taken, NULL));
    }
    return silent->len > 0 && fails_without(rule, silent) ? NULL : g_steal_pointer(&guard);
}

/* Takes `guard`. */
static void add_copy(const Source *source, const GgadRule *rule, GgadExpression *guard)
{
    GgadLowering *lowering = &source->simplifier->lowering;
    GgadTransition *transition =
        ggad_definition_append(source->simplifier->definition, ggad_element_copy(rule->transition));
    transition->element.origin = transition->element.id;
    transition->element.id = ++lowering->last_id;
    const bool stays = transition->target == transition->source;
    transition->source = source->state->state->element.id;
    if (stays) {
        /* The time left is the whole time if that is 0 or has no end. */
        GgadTime time = GGAD_TIME_INFINITE;
        const bool whole_is_left =
            source->state->internal->len == 0 || (ggad_outline_fixed_time(lowering->outline, source->state, &time) &&
                                                  (time == 0 || time == GGAD_TIME_INFINITE));
        transition->target = transition->source;
        transition->keep = false;
        g_autofree char *construct = g_strdup_printf(_("a transition from any state that keeps the time left in '%s'"),
                                                     source->state->state->element.name);
        if (!whole_is_left)
            ggad_lowering_refuse(lowering, ggad_place_of(lowering->outline->definition, &transition->element),
                                 construct, _("give that state a transition of its own for this input"));
    }
    GgadRule *copy = ggad_rule_new(transition);
    copy->guard = guard;
    GGAD_EACH(const GgadStatement, action, rule->actions) {
        GgadStatement *twin = g_memdup2(action, sizeof *action);
        twin->value = action->value ? ggad_expression_copy(action->value) : NULL;
        g_ptr_array_add(copy->actions, twin);
    }
    g_ptr_array_add(source->simplifier->result->rules, copy);
}

static void add_copies(const Source *source, const GgadRule *rule)
{
    GgadLowering *lowering = &source->simplifier->lowering;
    bool draws = ggad_expression_has_effects(rule->guard);
    GGAD_EACH(const GgadRule, own, source->own)
        draws |= ggad_expression_has_effects(own->guard);
    if (draws && source->own->len > 0)
        ggad_lowering_refuse(lowering, ggad_place_of(lowering->outline->definition, &rule->transition->element),
                             _("a transition from any state together with a random guard"),
                             _("store the random number in a variable in an earlier transition"));
    for (guint receiving = 0; receiving < 1U << source->split->len; receiving++) {
        GgadExpression *guard = guard_for(source, rule, receiving);
        if (guard)
            add_copy(source, rule, guard);
    }
}

void ggad_spread_any_state(GgadSimplifier *simplifier)
{
    const GgadState *mark = ggad_definition_any_state(simplifier->definition);
    if (!mark)
        return;
    simplifier->simplified = true;
    GgadBehaviour *result = simplifier->result;
    g_autoptr(GPtrArray) drawn = g_steal_pointer(&result->rules);
    result->rules = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_rule_free);
    g_autoptr(GHashTable) externals = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    GGAD_EACH(const GgadElement, state, simplifier->definition->states)
        g_hash_table_insert(externals, GUINT_TO_POINTER(state->id), g_ptr_array_new());
    for (guint i = 0; i < drawn->len; i++) {
        const GgadRule *rule = g_ptr_array_index(drawn, i);
        GPtrArray *siblings = g_hash_table_lookup(externals, GUINT_TO_POINTER(rule->transition->source));
        if (siblings && !rule->transition->internal)
            g_ptr_array_add(siblings, (gpointer)rule);
        if (rule->transition->source != mark->element.id && rule->transition->target != mark->element.id)
            g_ptr_array_add(result->rules, g_steal_pointer(&drawn->pdata[i]));
    }
    const GPtrArray *from_any = g_hash_table_lookup(externals, GUINT_TO_POINTER(mark->element.id));
    GGAD_EACH(const GgadOutlineState, state, simplifier->lowering.outline->states) {
        g_autoptr(GPtrArray) split = g_ptr_array_new();
        const Source source = {simplifier, state,
                               g_hash_table_lookup(externals, GUINT_TO_POINTER(state->state->element.id)), split};
        find_split(&source);
        GGAD_EACH(const GgadRule, rule, state->state == mark ? NULL : from_any)
            if (!is_never_reached(&source, rule))
                add_copies(&source, rule);
    }
    guint position = 0;
    g_ptr_array_find(simplifier->definition->states, mark, &position);
    g_ptr_array_remove_index(result->lifetimes, position);
    ggad_definition_remove(simplifier->definition, mark->element.id);
}
