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

/* Sets `*chosen` to the rule of `codes` that takes the input, if one does. False if the port does not decide that. */
static bool choose_by_port(const GgadStateCode *state, GgadRuleList codes, const GPtrArray *rules, GgadMode mode,
                           guint32 port, const GgadRuleCode **chosen)
{
    for (guint i = 0; i < rules->len; i++) {
        const GgadRuleCode *code = &codes.items[i];
        const GgadRule *rule = g_ptr_array_index(rules, i);
        if (mode == GGAD_MODE_PARALLEL && (code->read_count > 1 || (code->read_count == 1 && code->reads[0] != port)))
            continue;
        const GgadMaybe guard = ggad_complete_value(rule->guard, given_port, &state->type->type.inputs.items[port].id);
        if (!guard.known || reads_port(code, port))
            return false;
        if (!ggad_guard_holds(code, guard.value))
            continue;
        if (*chosen)
            return false;
        *chosen = code;
    }
    return true;
}

static const GgadRuleCode *rule_for_port(const GgadStateCode *state, const GPtrArray *externals,
                                         const GPtrArray *from_any, GgadMode mode, guint32 port)
{
    const GgadRuleCode *chosen = NULL;
    if (!choose_by_port(state, state->externals, externals, mode, port, &chosen) ||
        (!chosen && !choose_by_port(state, state->from_any, from_any, mode, port, &chosen)))
        return NULL;
    return chosen || !state->type->ignore_unmatched ? chosen : &ggad_ignoring_rule;
}

void ggad_compile_rules_by_port(GgadArena *arena, GgadStateCode *state, const GPtrArray *externals,
                                const GPtrArray *from_any)
{
    const guint32 inputs = state->type->type.inputs.count;
    /* One by one, guards are tried as in parallel mode. With no table for classic mode, its shortcuts leave such a
     * model alone, as they must: an input may have to wait for a timeout that is due. */
    const GgadMode last = state->type->one_by_one ? GGAD_MODE_PARALLEL : GGAD_MODE_CLASSIC;
    for (GgadMode mode = GGAD_MODE_PARALLEL; mode <= last && inputs <= MAX_TABULATED_INPUTS; mode++) {
        const GgadRuleCode **rules = ggad_arena_new(arena, const GgadRuleCode *, inputs);
        for (guint32 port = 0; port < inputs; port++)
            rules[port] = rule_for_port(state, externals, from_any, mode, port);
        state->by_port[mode] = rules;
    }
}
