#include "engine/model/expression.h"

static GgadExpression *expression_new(GgadExpressionKind kind)
{
    GgadExpression *expression = g_new(GgadExpression, 1);
    *expression = (GgadExpression){.kind = kind, .depth = 1};
    return expression;
}

GgadExpression *ggad_expression_new_number(double number)
{
    GgadExpression *expression = expression_new(GGAD_EXPRESSION_NUMBER);
    expression->number = number;
    return expression;
}

GgadExpression *ggad_expression_new_name(const GgadElement *element)
{
    GgadExpression *expression = expression_new(element->kind == GGAD_ELEMENT_PORT         ? GGAD_EXPRESSION_PORT
                                                : ((const GgadVariable *)element)->is_list ? GGAD_EXPRESSION_LIST
                                                                                           : GGAD_EXPRESSION_VARIABLE);
    expression->element = element;
    return expression;
}

GgadExpression *ggad_expression_new_call(const GgadFunction *function)
{
    GgadExpression *call = expression_new(GGAD_EXPRESSION_CALL);
    call->function = function;
    call->arguments = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_expression_free);
    return call;
}

void ggad_expression_add_argument(GgadExpression *call, GgadExpression *argument)
{
    g_ptr_array_add(call->arguments, argument);
    call->depth = MAX(call->depth, argument->depth + 1);
}

void ggad_expression_free(GgadExpression *expression)
{
    if (expression && expression->arguments)
        g_ptr_array_unref(expression->arguments);
    g_free(expression);
}

bool ggad_expression_uses(const GgadExpression *expression, GgadFunctionFlags flags)
{
    if (expression->function && (expression->function->flags & flags))
        return true;
    GGAD_EACH(const GgadExpression, argument, expression->arguments)
        if (ggad_expression_uses(argument, flags))
            return true;
    return false;
}

void ggad_statement_free(GgadStatement *statement)
{
    ggad_expression_free(statement->value);
    g_free(statement);
}

GgadRule *ggad_rule_new(const GgadTransition *transition)
{
    GgadRule *rule = g_new(GgadRule, 1);
    *rule = (GgadRule){.transition = transition,
                       .valid = true,
                       .outputs = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_statement_free),
                       .actions = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_statement_free)};
    return rule;
}

void ggad_rule_free(GgadRule *rule)
{
    if (!rule)
        return;
    ggad_expression_free(rule->guard);
    g_ptr_array_unref(rule->outputs);
    g_ptr_array_unref(rule->actions);
    g_free(rule);
}

void ggad_lifetime_free(GgadLifetime *lifetime)
{
    ggad_expression_free(lifetime->computed);
    g_free(lifetime);
}

void ggad_initial_value_free(GgadInitialValue *initial)
{
    g_clear_pointer(&initial->items, g_array_unref);
    g_free(initial);
}

GgadBehaviour *ggad_behaviour_new(const GgadDefinition *definition)
{
    GgadBehaviour *behaviour = g_new(GgadBehaviour, 1);
    *behaviour = (GgadBehaviour){
        .definition = ggad_definition_ref(definition),
        .valid = true,
        .rules = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_rule_free),
        .lifetimes = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_lifetime_free),
        .initial_values = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_initial_value_free),
    };
    return behaviour;
}

void ggad_behaviour_free(GgadBehaviour *behaviour)
{
    if (!behaviour)
        return;
    g_ptr_array_unref(behaviour->rules);
    g_ptr_array_unref(behaviour->lifetimes);
    g_ptr_array_unref(behaviour->initial_values);
    ggad_definition_unref(behaviour->definition);
    g_free(behaviour);
}
