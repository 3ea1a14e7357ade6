/* Most guards only ask which port an input came on. For those, the choice is made here, once. */
#include <math.h>

#include "engine/compile/compiler.h"
#include "engine/model/analysis/partial.h"

/* The tables take states times inputs, in space and in time to fill. */
#define MAX_TABULATED_INPUTS 64U

const GgadRuleCode ggad_ignoring_rule = {.inlining = GGAD_INLINE_IGNORING};

/* What is known when only one port has a message. Its value is not, so the choice must not depend on it: to any(), it
 * is the same for every finite value, and one of them stands in. */
static GgadMaybe given_port(const GgadExpression *leaf, gconstpointer port)
{
    if (leaf->kind != GGAD_EXPRESSION_PORT)
        return GGAD_UNKNOWN;
    return ggad_known(leaf->element->id == *(const GgadId *)port ? 0 : INFINITY);
}

static bool reads_port(const GgadRuleCode *code, guint32 port)
{
    for (guint32 i = 0; i < code->read_count; i++)
        if (code->reads[i] == port)
            return true;
    return false;
}

static const GgadRuleCode *rule_for_port(const GgadStateCode *state, const GPtrArray *externals, GgadMode mode,
                                         guint32 port)
{
    const GgadRuleCode *chosen = NULL;
    for (guint i = 0; i < externals->len; i++) {
        const GgadRuleCode *code = &state->externals.items[i];
        const GgadRule *rule = g_ptr_array_index(externals, i);
        if (mode == GGAD_MODE_PARALLEL && (code->read_count > 1 || (code->read_count == 1 && code->reads[0] != port)))
            continue;
        const GgadMaybe guard = ggad_complete_value(rule->guard, given_port, &state->type->type.inputs.items[port].id);
        if (!guard.known || reads_port(code, port))
            return NULL;
        if (!ggad_guard_holds(code, guard.value))
            continue;
        if (chosen)
            return NULL;
        chosen = code;
    }
    return chosen || !state->type->ignore_unmatched ? chosen : &ggad_ignoring_rule;
}

void ggad_compile_rules_by_port(GgadArena *arena, GgadStateCode *state, const GPtrArray *externals)
{
    const guint32 inputs = state->type->type.inputs.count;
    for (GgadMode mode = GGAD_MODE_PARALLEL; mode <= GGAD_MODE_CLASSIC && inputs <= MAX_TABULATED_INPUTS; mode++) {
        const GgadRuleCode **rules = ggad_arena_new(arena, const GgadRuleCode *, inputs);
        for (guint32 port = 0; port < inputs; port++)
            rules[port] = rule_for_port(state, externals, mode, port);
        state->by_port[mode] = rules;
    }
}
