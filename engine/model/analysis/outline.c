#include "engine/model/analysis/outline.h"

static void state_free(GgadOutlineState *state)
{
    g_ptr_array_unref(state->internal);
    g_ptr_array_unref(state->external);
    g_free(state);
}

static void note_reads(GgadOutline *outline, const GgadExpression *expression)
{
    if (!expression)
        return;
    if (expression->element)
        g_hash_table_add(outline->read, (gpointer)expression->element);
    GGAD_EACH(const GgadExpression, argument, expression->arguments)
        note_reads(outline, argument);
}

static void note_statements(GgadOutline *outline, const GPtrArray *statements)
{
    g_autoptr(GPtrArray) all = ggad_statements_flatten(statements);
    GGAD_EACH(const GgadStatement, statement, all) {
        if (statement->target)
            g_hash_table_add(outline->written, (gpointer)statement->target);
        note_reads(outline, statement->index);
        note_reads(outline, statement->value);
    }
}

static void add_state(GgadOutline *outline, const GgadLifetime *lifetime)
{
    GgadOutlineState *state = g_new(GgadOutlineState, 1);
    *state = (GgadOutlineState){.index = outline->states->len,
                                .state = lifetime->state,
                                .lifetime = lifetime,
                                .internal = g_ptr_array_new(),
                                .external = g_ptr_array_new(),
                                .valid = lifetime->valid};
    g_ptr_array_add(outline->states, state);
    g_hash_table_insert(outline->states_by_id, GUINT_TO_POINTER(lifetime->state->element.id), state);
    note_reads(outline, lifetime->computed);
}

static void drop_unguarded(GPtrArray *rules)
{
    for (guint i = rules->len; i-- > 0;)
        if (!((const GgadRule *)g_ptr_array_index(rules, i))->guard)
            g_ptr_array_remove_index(rules, i);
}

static void add_rule(GgadOutline *outline, GgadRule *rule)
{
    note_reads(outline, rule->guard);
    note_statements(outline, rule->outputs);
    note_statements(outline, rule->actions);

    GgadOutlineState *source = g_hash_table_lookup(outline->states_by_id, GUINT_TO_POINTER(rule->transition->source));
    GgadOutlineState *target = g_hash_table_lookup(outline->states_by_id, GUINT_TO_POINTER(rule->transition->target));
    if (source)
        source->valid &= rule->valid && target;
    if (source && target) {
        if (rule->transition->internal && rule->valid && !rule->guard)
            drop_unguarded(source->internal);
        g_ptr_array_add(rule->transition->internal ? source->internal : source->external, rule);
        target->entered = true;
    }
}

GgadOutline *ggad_outline_new(GgadBehaviour *behaviour)
{
    GgadOutline *outline = g_new(GgadOutline, 1);
    *outline = (GgadOutline){.behaviour = behaviour,
                             .definition = behaviour->definition,
                             .states = g_ptr_array_new_with_free_func((GDestroyNotify)state_free),
                             .inputs = g_ptr_array_new(),
                             .read = g_hash_table_new(NULL, NULL),
                             .written = g_hash_table_new(NULL, NULL),
                             .states_by_id = g_hash_table_new(NULL, NULL),
                             .initial_values = g_hash_table_new(NULL, NULL)};
    GGAD_EACH(GgadPort, port, behaviour->definition->ports)
        if (port->direction == GGAD_INPUT)
            g_ptr_array_add(outline->inputs, port);
    GGAD_EACH(GgadInitialValue, initial, behaviour->initial_values)
        g_hash_table_insert(outline->initial_values, (gpointer)initial->variable, initial);
    GGAD_EACH(const GgadLifetime, lifetime, behaviour->lifetimes)
        add_state(outline, lifetime);
    GGAD_EACH(GgadRule, rule, behaviour->rules)
        add_rule(outline, rule);
    note_statements(outline, behaviour->start);
    outline->initial = ggad_outline_state(outline, behaviour->definition->initial);
    return outline;
}

void ggad_outline_free(GgadOutline *outline)
{
    if (!outline)
        return;
    g_ptr_array_unref(outline->states);
    g_ptr_array_unref(outline->inputs);
    g_hash_table_unref(outline->read);
    g_hash_table_unref(outline->written);
    g_hash_table_unref(outline->states_by_id);
    g_hash_table_unref(outline->initial_values);
    ggad_behaviour_free(outline->behaviour);
    g_free(outline);
}

const GgadOutlineState *ggad_outline_state(const GgadOutline *outline, GgadId id)
{
    return g_hash_table_lookup(outline->states_by_id, GUINT_TO_POINTER(id));
}

const GgadOutlineState *ggad_outline_target(const GgadOutline *outline, const GgadRule *rule)
{
    return ggad_outline_state(outline, rule->transition->target);
}

GgadMaybe ggad_outline_initial_value(const GgadOutline *outline, const GgadElement *variable)
{
    const GgadInitialValue *initial = g_hash_table_lookup(outline->initial_values, variable);
    if (!initial || !initial->valid || !ggad_is_number(initial->value))
        return GGAD_UNKNOWN;
    return ggad_known(initial->items ? initial->items->len : initial->value);
}

GgadMaybe ggad_outline_fixed_value(const GgadOutline *outline, const GgadElement *variable)
{
    /* An action that does not parse yet may be about to change it. */
    if (!outline->behaviour->valid || g_hash_table_contains(outline->written, variable))
        return GGAD_UNKNOWN;
    return ggad_outline_initial_value(outline, variable);
}

GgadMaybe ggad_outline_lookup(const GgadExpression *leaf, gconstpointer outline)
{
    return leaf->kind == GGAD_EXPRESSION_VARIABLE ? ggad_outline_fixed_value(outline, leaf->element) : GGAD_UNKNOWN;
}

bool ggad_outline_fixed_time(const GgadOutline *outline, const GgadOutlineState *state, GgadTime *time)
{
    const GgadLifetime *lifetime = state->lifetime;
    if (!lifetime->valid)
        return false;
    if (!lifetime->computed) {
        *time = lifetime->fixed;
        return true;
    }
    const GgadMaybe seconds = ggad_partial_value(lifetime->computed, ggad_outline_lookup, outline);
    return seconds.known && !ggad_expression_uses(lifetime->computed, GGAD_FUNCTION_RANDOM) &&
           ggad_time_from_seconds(seconds.value, time) == GGAD_TIME_OK;
}

GgadDefinition *ggad_definition_for_instance(const GgadDefinition *atomic, const GgadComponent *instance)
{
    GgadDefinition *copy = ggad_definition_copy(atomic);
    GGAD_EACH(const GgadParameter, parameter, instance ? instance->parameters : NULL) {
        GgadVariable *variable = ggad_definition_find_named(copy, GGAD_ELEMENT_VARIABLE, parameter->name);
        if (variable)
            ggad_text_set(&variable->value, parameter->value);
    }
    return copy;
}
