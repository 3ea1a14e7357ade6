/* Cycles of timeouts through states of no duration, which make a model illegitimate: its clock never moves again. */
#include <glib/gi18n-lib.h>

#include "engine/check/verification.h"

#define MAX_NAMED_STATES 8

static bool takes_no_time(const GgadOutline *outline, const GgadOutlineState *state)
{
    GgadTime time = GGAD_TIME_INFINITE;
    return state->valid && state->internal->len > 0 && ggad_outline_fixed_time(outline, state, &time) && time == 0;
}

/* The timeouts that the state may take, as far as guards that never change can tell. */
static void add_possible_timeouts(const GgadOutline *outline, const GgadOutlineState *state, GPtrArray *rules)
{
    bool settled = false;
    GGAD_EACH(GgadRule, rule, state->internal) {
        const GgadMaybe holds = ggad_partial_guard(rule, ggad_outline_lookup, outline);
        if (rule->guard && (!holds.known || holds.value != 0))
            g_ptr_array_add(rules, rule);
        settled |= rule->guard && holds.known && holds.value != 0;
    }
    GGAD_EACH(GgadRule, rule, settled ? NULL : state->internal)
        if (!rule->guard)
            g_ptr_array_add(rules, rule);
}

/* Marks the states of no duration from which no timeout, or with `by_input` no transition at all, leads out of them. */
static bool *find_traps(const GgadOutline *outline, bool by_input)
{
    const guint count = outline->states->len;
    bool *trapped = g_new0(bool, count + 1);
    g_autofree GSList **sources = g_new0(GSList *, count + 1);
    g_autoptr(GPtrArray) free_states = g_ptr_array_new();
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    GGAD_EACH(GgadOutlineState, state, outline->states) {
        g_ptr_array_set_size(rules, 0);
        if (takes_no_time(outline, state))
            add_possible_timeouts(outline, state, rules);
        trapped[state->index] = rules->len > 0;
        if (!trapped[state->index])
            g_ptr_array_add(free_states, state);
        else if (by_input && !outline->definition->one_by_one)
            g_ptr_array_extend(rules, state->receiving, NULL, NULL);
        GGAD_EACH(const GgadRule, rule, rules) {
            GSList **list = &sources[ggad_outline_next(outline, state, rule)->index];
            *list = g_slist_prepend(*list, state);
        }
    }
    for (guint i = 0; i < free_states->len; i++) {
        const GgadOutlineState *state = g_ptr_array_index(free_states, i);
        for (const GSList *link = sources[state->index]; link; link = link->next) {
            const GgadOutlineState *source = link->data;
            if (trapped[source->index])
                g_ptr_array_add(free_states, link->data);
            trapped[source->index] = false;
        }
    }
    for (guint i = 0; i < count; i++)
        g_slist_free(sources[i]);
    return trapped;
}

static const GgadRule *a_timeout_of(const GgadOutline *outline, const GgadOutlineState *state)
{
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    add_possible_timeouts(outline, state, rules);
    return g_ptr_array_index(rules, 0);
}

static const GgadOutlineState *successor(const GgadOutline *outline, const GgadOutlineState *state)
{
    return ggad_outline_target(outline, a_timeout_of(outline, state));
}

static void report_cycle(const GgadOutline *outline, const GgadOutlineState *start, bool certain,
                         GgadDiagnostics *diagnostics)
{
    g_autoptr(GString) names = g_string_new(NULL);
    const GgadOutlineState *state = start;
    guint length = 0;
    do {
        if (length++ <= MAX_NAMED_STATES)
            g_string_append_printf(names, "%s -> ", length > MAX_NAMED_STATES ? "..." : state->state->element.name);
        state = successor(outline, state);
    } while (state != start);
    g_string_append(names, start->state->element.name);

    const GgadPlace place = ggad_place_of(outline->definition, &a_timeout_of(outline, start)->transition->element);
    if (certain)
        ggad_error(diagnostics, place,
                   _("zero-time cycle: once in %s, the model repeats these states forever and time does not advance; "
                     "give one of them a time greater than 0"),
                   names->str);
    else
        ggad_warn(diagnostics, place,
                  _("the timeouts %s form a zero-time cycle, in which time may stop advancing; give one of these "
                    "states a time greater than 0"),
                  names->str);
}

void ggad_check_zero_time_cycles(const GgadOutline *outline, const bool *reachable, GgadDiagnostics *diagnostics)
{
    g_autofree bool *trapped = find_traps(outline, false);
    g_autofree bool *sealed = find_traps(outline, true);
    g_autofree guint *walk_of = g_new0(guint, outline->states->len + 1);
    GGAD_EACH(const GgadOutlineState, first, outline->states) {
        if (!trapped[first->index])
            continue;
        const guint walk = first->index + 1;
        const GgadOutlineState *state = first;
        for (; walk_of[state->index] == 0; state = successor(outline, state))
            walk_of[state->index] = walk;
        if (walk_of[state->index] == walk)
            report_cycle(outline, state, sealed[state->index] && reachable[state->index], diagnostics);
    }
}
