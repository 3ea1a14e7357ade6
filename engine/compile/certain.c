/* Most guards only ask which port an input came on. For those, the choice is made here, once. */
#include <math.h>

#include "engine/compile/compiler.h"

/* The tables take states times inputs, in space and in time to fill. */
#define MAX_TABULATED_INPUTS 64U

const GgadRuleCode ggad_ignoring_rule = {.plainness = GGAD_PLAIN_IGNORING};

static bool is_any_of_port(const GgadExpression *expression)
{
    return expression->function && expression->function->id == GGAD_FN_ANY &&
           ggad_expression_argument(expression, 0)->kind == GGAD_EXPRESSION_PORT;
}

void ggad_guard_reads(const GgadExpression *guard, GPtrArray *ports)
{
    if (guard->kind == GGAD_EXPRESSION_PORT && !g_ptr_array_find(ports, guard->element, NULL))
        g_ptr_array_add(ports, (gpointer)guard->element);
    else if (!is_any_of_port(guard))
        GGAD_EACH(const GgadExpression, argument, guard->arguments)
            ggad_guard_reads(argument, ports);
}

/* The expression's value when only `port` has a message, if nothing else decides it. */
static bool value_given_port(const GgadExpression *expression, GgadId port, double *value)
{
    if (is_any_of_port(expression)) {
        *value = ggad_expression_argument(expression, 0)->element->id == port;
        return true;
    }
    if (expression->kind != GGAD_EXPRESSION_CALL || !expression->function->evaluate) {
        *value = expression->kind == GGAD_EXPRESSION_NUMBER ? expression->number : INFINITY;
        return expression->kind == GGAD_EXPRESSION_NUMBER ||
               (expression->kind == GGAD_EXPRESSION_PORT && expression->element->id != port);
    }
    double arguments[GGAD_MAX_ARITY];
    for (guint i = 0; i < expression->arguments->len; i++)
        if (!value_given_port(g_ptr_array_index(expression->arguments, i), port, &arguments[i]))
            return false;
    *value = expression->function->evaluate(arguments);
    return true;
}

static const GgadRuleCode *certain_rule(const GgadStateCode *state, const GPtrArray *externals, GgadMode mode,
                                        guint32 port)
{
    const GgadRuleCode *chosen = NULL;
    for (guint i = 0; i < externals->len; i++) {
        const GgadRuleCode *code = &state->externals.items[i];
        const GgadRule *rule = g_ptr_array_index(externals, i);
        if (mode == GGAD_MODE_PARALLEL && (code->read_count > 1 || (code->read_count == 1 && code->reads[0] != port)))
            continue;
        double value;
        if (!value_given_port(rule->guard, state->type->type.inputs.items[port].id, &value))
            return NULL;
        if (!ggad_guard_holds(code, value))
            continue;
        if (chosen)
            return NULL;
        chosen = code;
    }
    return chosen || !state->type->ignore_unmatched ? chosen : &ggad_ignoring_rule;
}

void ggad_compile_certain_rules(GgadArena *arena, GgadStateCode *state, const GPtrArray *externals)
{
    const guint32 inputs = state->type->type.inputs.count;
    for (GgadMode mode = GGAD_MODE_PARALLEL; mode <= GGAD_MODE_CLASSIC && inputs <= MAX_TABULATED_INPUTS; mode++) {
        const GgadRuleCode **rules = ggad_arena_new(arena, const GgadRuleCode *, inputs);
        for (guint32 port = 0; port < inputs; port++)
            rules[port] = certain_rule(state, externals, mode, port);
        state->certain[mode] = rules;
    }
}
