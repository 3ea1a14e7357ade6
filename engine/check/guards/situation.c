#include "engine/check/guards/situation.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/model/number.h"

void ggad_situation_bind(GgadSituation *situation, const GgadElement *element, GgadMaybe value)
{
    const GgadBinding binding = {element, value};
    g_array_append_val(situation->bindings, binding);
}

void ggad_situation_unbind(GgadSituation *situation)
{
    g_array_set_size(situation->bindings, situation->bindings->len - 1);
}

GgadMaybe *ggad_situation_binding(const GgadSituation *situation, const GgadElement *element)
{
    for (guint i = situation->bindings->len; i-- > 0;) {
        GgadBinding *binding = &g_array_index(situation->bindings, GgadBinding, i);
        if (binding->element == element)
            return &binding->value;
    }
    return NULL;
}

GgadMaybe ggad_starting_value(const GgadOutline *outline, const GgadElement *variable)
{
    const GgadInitialValue *initial = g_hash_table_lookup(outline->initial_values, variable);
    return initial && initial->valid && ggad_is_word(initial->value) ? ggad_known(initial->value)
                                                                     : ggad_outline_initial_value(outline, variable);
}

static GgadMaybe value_of(const GgadSituation *situation, const GgadElement *element)
{
    const GgadMaybe *bound = ggad_situation_binding(situation, element);
    if (bound)
        return *bound;
    const GgadOutline *outline = situation->outline;
    if (element->kind == GGAD_ELEMENT_VARIABLE)
        return outline->behaviour->valid && !g_hash_table_contains(outline->written, element)
                   ? ggad_starting_value(outline, element)
                   : GGAD_UNKNOWN;
    return situation->timeout ? GGAD_UNKNOWN : ggad_known(INFINITY);
}

GgadMaybe ggad_situation_lookup(const GgadExpression *leaf, gconstpointer situation)
{
    if (ggad_expression_calls(leaf, GGAD_FN_WORD))
        return ggad_known(leaf->number);
    if (ggad_expression_calls(leaf, GGAD_FN_LEN))
        leaf = ggad_expression_argument(leaf, 0);
    return leaf->element ? value_of(situation, leaf->element) : GGAD_UNKNOWN;
}

static bool needs_silent_port(const GgadSituation *situation, const GgadExpression *expression)
{
    if (expression->kind == GGAD_EXPRESSION_PORT)
        return !ggad_situation_binding(situation, expression->element);
    GGAD_EACH(const GgadExpression, argument, expression->arguments)
        if ((argument->kind != GGAD_EXPRESSION_PORT || !ggad_expression_calls(expression, GGAD_FN_ANY)) &&
            needs_silent_port(situation, argument))
            return true;
    return false;
}

static GgadMaybe guard_verdict(const GgadSituation *situation, const GgadRule *rule)
{
    if (rule->guard && !situation->timeout && !situation->classic && needs_silent_port(situation, rule->guard))
        return ggad_known(0);
    return ggad_partial_guard(rule, ggad_situation_lookup, situation);
}

bool ggad_rule_is_from_any(const GgadOutline *outline, const GgadRule *rule)
{
    return !ggad_outline_state(outline, rule->transition->source);
}

GgadMaybe ggad_situation_verdict(const GgadSituation *situation, const GgadRule *rule)
{
    GgadMaybe verdict = guard_verdict(situation, rule);
    if ((verdict.known && verdict.value == 0) || !ggad_rule_is_from_any(situation->outline, rule))
        return verdict;
    GGAD_EACH(const GgadRule, own, situation->state->external) {
        const GgadMaybe taken = guard_verdict(situation, own);
        if (taken.known && taken.value != 0)
            return ggad_known(0);
        verdict.known &= taken.known;
    }
    return verdict;
}

const GPtrArray *ggad_situation_rules(const GgadSituation *situation)
{
    return situation->timeout ? situation->state->internal : situation->state->receiving;
}

GgadMaybe ggad_situation_lifetime(const GgadSituation *situation)
{
    const GgadLifetime *lifetime = situation->state->lifetime;
    if (situation->state->internal->len == 0)
        return ggad_known(INFINITY);
    if (!lifetime->computed)
        return ggad_known(ggad_time_to_seconds(lifetime->fixed));
    GgadSituation on_entry = *situation;
    on_entry.timeout = true;
    return ggad_partial_value(lifetime->computed, ggad_situation_lookup, &on_entry);
}

bool ggad_situation_is_instant(const GgadSituation *situation)
{
    const GgadMaybe seconds = ggad_situation_lifetime(situation);
    return seconds.known && !(seconds.value > 0) &&
           situation->outline->definition->confluence == GGAD_CONFLUENT_INTERNAL_FIRST;
}

bool ggad_situation_can_receive(const GgadSituation *situation)
{
    return !ggad_situation_is_instant(situation) || situation->exposed[situation->state->index];
}

/* An input that arrives at the time of a timeout is taken in the state that the timeout leads to, before that state's
 * own timeout. In classic mode, an input at time 0 also goes before the first timeout. Inputs that are taken one by one
 * wait instead. */
bool *ggad_exposed_states(const GgadOutline *outline, bool classic)
{
    bool *exposed = g_new0(bool, outline->states->len + 1);
    if (outline->definition->one_by_one)
        return exposed;
    GGAD_EACH(const GgadOutlineState, state, outline->states)
        GGAD_EACH(const GgadRule, rule, state->internal)
            exposed[ggad_outline_target(outline, rule)->index] = true;
    if (classic && outline->initial)
        exposed[outline->initial->index] = true;
    return exposed;
}

static void append_value(GString *text, const GgadElement *element, double value)
{
    const bool is_list = element->kind == GGAD_ELEMENT_VARIABLE && ((const GgadVariable *)element)->is_list;
    g_autofree char *word = ggad_is_word(value) ? ggad_value_text(NULL, value, GGAD_VALUE_AS_SOURCE) : NULL;
    g_string_append_printf(text, is_list ? "%slen(%s) = %s" : "%s%s = %s", text->len ? ", " : "", element->name,
                           word ? word : ggad_number_exact_text(value).text);
}

char *ggad_situation_describe(const GgadSituation *situation, const GPtrArray *rules)
{
    g_autoptr(GString) cause = g_string_new(situation->timeout ? _("the timeout") : "");
    for (guint i = 0; i < situation->bindings->len; i++) {
        const GgadBinding *binding = &g_array_index(situation->bindings, GgadBinding, i);
        if (binding->element->kind == GGAD_ELEMENT_PORT)
            append_value(cause, binding->element, binding->value.value);
    }

    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    GGAD_EACH(const GgadRule, rule, rules)
        ggad_expression_collect(rule->guard, GGAD_ELEMENT_VARIABLE, variables);
    g_autoptr(GString) values = g_string_new(NULL);
    GGAD_EACH(const GgadElement, variable, variables) {
        const GgadMaybe value = value_of(situation, variable);
        if (value.known)
            append_value(values, variable, value.value);
    }

    const char *state = situation->state->state->element.name;
    if (values->len == 0)
        /* Translators: as in "a = 7 in state idle". */
        return g_strdup_printf(_("%s in state %s"), cause->str, state);
    /* Translators: as in "a = 7 in state idle with n = 3". */
    return g_strdup_printf(_("%s in state %s with %s"), cause->str, state, values->str);
}
