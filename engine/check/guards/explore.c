/* A breadth-first walk over the states and the values of the variables that guards depend on. */
#include "engine/check/guards/inquiry.h"

#include <math.h>

#include "engine/check/guards/samples.h"

/* Look-ups are linear, and a model with more is beyond a walk of this size anyway. */
#define MAX_TRACKED_VARIABLES 32
#define KEY_LENGTH (1 + 2 * MAX_TRACKED_VARIABLES)
#define MAX_STORED_LIMITS 32
/* An action that draws a number is tried with this many, spread evenly and clear of round limits. */
#define DRAWS 16
#define DRAW_OFFSET 0.375
#define ACTIONS_PER_EFFORT 8

typedef struct {
    GgadInquiry *inquiry;
    GPtrArray *tracked;    /* GgadVariable */
    GPtrArray *worded;     /* those of them that guards compare with a word */
    GArray *stored_limits; /* what they are compared with, for inputs that are stored and tested later */
    GHashTable *seen;      /* GBytes: the state's index, then each tracked value and whether it is known, as doubles */
    GQueue waiting;
} Walk;

typedef struct {
    const GgadSituation *situation;
    double fraction;
    guint *draws;
} Draw;

static void track_reads(Walk *walk, const GgadExpression *expression)
{
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    ggad_expression_collect(expression, GGAD_ELEMENT_VARIABLE, variables);
    GGAD_EACH(GgadElement, variable, variables)
        if (g_hash_table_contains(walk->inquiry->situation.outline->written, variable) &&
            walk->tracked->len < MAX_TRACKED_VARIABLES && !g_ptr_array_find(walk->tracked, variable, NULL))
            g_ptr_array_add(walk->tracked, variable);
}

/* Those that guards read, and those from which they are worked out. */
static void choose_tracked(Walk *walk)
{
    const GgadOutline *outline = walk->inquiry->situation.outline;
    const GPtrArray *rules = outline->behaviour->rules;
    g_autoptr(GPtrArray) actions = ggad_statements_flatten(outline->behaviour->start);
    GGAD_EACH(const GgadRule, rule, rules) {
        track_reads(walk, rule->guard);
        g_ptr_array_extend_and_steal(actions, ggad_statements_flatten(rule->actions));
    }
    for (guint i = 0; i < walk->tracked->len; i++) {
        const GgadElement *variable = g_ptr_array_index(walk->tracked, i);
        ggad_collect_limits(&walk->inquiry->situation, rules, variable, walk->stored_limits);
        if (ggad_guards_compare_with_word(outline, variable))
            g_ptr_array_add(walk->worded, (gpointer)variable);
        GGAD_EACH(const GgadStatement, action, actions)
            if (action->target == variable && action->kind == GGAD_STATEMENT_ASSIGN)
                track_reads(walk, action->value);
    }
    g_array_set_size(walk->stored_limits, MIN(walk->stored_limits->len, MAX_STORED_LIMITS));
}

static void fill_key(const Walk *walk, const GgadOutlineState *state, double *key)
{
    key[0] = state->index;
    for (guint i = 0; i < walk->tracked->len; i++) {
        const GgadMaybe value = g_array_index(walk->inquiry->situation.bindings, GgadBinding, i).value;
        key[1 + 2 * i] = value.known ? value.value : 0;
        key[2 + 2 * i] = value.known;
    }
}

static void arrive(Walk *walk, const GgadOutlineState *state)
{
    double key[KEY_LENGTH];
    fill_key(walk, state, key);
    /* Queueing one costs about as much as this many guards. */
    walk->inquiry->effort -= 4;
    g_autoptr(GBytes) bytes = g_bytes_new(key, (1 + 2 * (gsize)walk->tracked->len) * sizeof *key);
    if (!g_hash_table_contains(walk->seen, bytes)) {
        g_hash_table_add(walk->seen, g_bytes_ref(bytes));
        g_queue_push_tail(&walk->waiting, bytes);
    }
}

static void restore(Walk *walk, const double *key)
{
    GgadSituation *situation = &walk->inquiry->situation;
    situation->state = g_ptr_array_index(situation->outline->states, (guint)key[0]);
    for (guint i = 0; i < walk->tracked->len; i++)
        g_array_index(situation->bindings, GgadBinding, i).value = (GgadMaybe){key[2 + 2 * i] != 0, key[1 + 2 * i]};
}

/* A second draw stays unknown, since the same fraction would tie it to the first. */
static GgadMaybe lookup_with_draw(const GgadExpression *leaf, gconstpointer data)
{
    const Draw *draw = data;
    const bool coin = ggad_expression_calls(leaf, GGAD_FN_BERNOULLI);
    const bool whole = ggad_expression_calls(leaf, GGAD_FN_RANDINT);
    if (!coin && !whole && !ggad_expression_calls(leaf, GGAD_FN_RAND) && !ggad_expression_calls(leaf, GGAD_FN_UNIFORM))
        return ggad_situation_lookup(leaf, draw->situation);

    const GgadMaybe low = ggad_partial_value(ggad_expression_argument(leaf, 0), lookup_with_draw, draw);
    const GgadMaybe high = coin ? low : ggad_partial_value(ggad_expression_argument(leaf, 1), lookup_with_draw, draw);
    if (++*draw->draws > 1 || !low.known || !high.known)
        return GGAD_UNKNOWN;
    if (coin)
        return ggad_known(draw->fraction < low.value);
    const double span = high.value - low.value;
    return ggad_known(low.value + (whole ? floor(draw->fraction * (span + 1)) : draw->fraction * span));
}

static void forget_targets(const GgadSituation *situation, const GPtrArray *block)
{
    g_autoptr(GPtrArray) inside = ggad_statements_flatten(block);
    GGAD_EACH(const GgadStatement, inner, inside)
        if (inner->target && ggad_situation_binding(situation, inner->target))
            *ggad_situation_binding(situation, inner->target) = GGAD_UNKNOWN;
}

static GgadMaybe assigned_value(const Walk *walk, const GgadStatement *assignment, const Draw *draw)
{
    const GgadMaybe value = ggad_partial_value(assignment->value, lookup_with_draw, draw);
    /* A made-up number on an input says nothing about a variable that is meant for words. */
    const bool made_up = ggad_is_number(value.value) && assignment->value->kind != GGAD_EXPRESSION_NUMBER &&
                         g_ptr_array_find(walk->worded, assignment->target, NULL);
    return made_up ? GGAD_UNKNOWN : value;
}

/* False if the run would stop here. */
static bool apply_actions(const Walk *walk, const GPtrArray *actions, const Draw *draw)
{
    walk->inquiry->effort -= actions ? actions->len / ACTIONS_PER_EFFORT : 0;
    GGAD_EACH(const GgadStatement, action, actions) {
        const GgadMaybe condition = action->kind == GGAD_STATEMENT_IF
                                        ? ggad_partial_value(action->value, lookup_with_draw, draw)
                                        : GGAD_UNKNOWN;
        if (condition.known && !apply_actions(walk, condition.value != 0 ? action->body : action->otherwise, draw))
            return false;
        if (!condition.known && action->body) {
            forget_targets(draw->situation, action->body);
            forget_targets(draw->situation, action->otherwise);
        }
        GgadMaybe *target = action->target ? ggad_situation_binding(draw->situation, action->target) : NULL;
        if (!target || action->kind == GGAD_STATEMENT_SET_ITEM)
            continue;
        if (action->kind == GGAD_STATEMENT_ASSIGN)
            *target = assigned_value(walk, action, draw);
        else if (action->kind == GGAD_STATEMENT_CLEAR)
            *target = ggad_known(0);
        else
            target->value += action->value ? 1 : -1;
        if (action->kind != GGAD_STATEMENT_ASSIGN && target->known && target->value < 0)
            return false;
    }
    return true;
}

static void follow_actions(Walk *walk, const GPtrArray *actions, const GgadOutlineState *next, const double *key)
{
    for (guint i = 0; i < DRAWS; i++) {
        guint draws = 0;
        const Draw draw = {&walk->inquiry->situation, (i + DRAW_OFFSET) / DRAWS, &draws};
        if (apply_actions(walk, actions, &draw))
            arrive(walk, next);
        restore(walk, key);
        if (draws == 0)
            break;
    }
}

static void follow(Walk *walk, const GgadRule *rule, const double *key)
{
    const GgadSituation *situation = &walk->inquiry->situation;
    follow_actions(walk, rule->actions, ggad_outline_next(situation->outline, situation->state, rule), key);
}

static void step(Walk *walk, const double *key)
{
    const GgadSituation *situation = &walk->inquiry->situation;
    const GgadRule *taken = ggad_inquiry_try(walk->inquiry, true);
    if (taken) {
        follow(walk, taken, key);
        return;
    }
    /* A guard that is left to chance may go either way, as long as it waits on nothing else. */
    GGAD_EACH(const GgadRule, rule, ggad_situation_rules(situation)) {
        if (!rule->guard || !ggad_expression_uses(rule->guard, GGAD_FUNCTION_RANDOM) ||
            (situation->state->external->len > 0 && ggad_rule_is_from_any(situation->outline, rule)))
            continue;
        for (guint i = 0; i < DRAWS && !ggad_situation_verdict(situation, rule).known; i++) {
            guint draws = 0;
            const Draw draw = {situation, (i + DRAW_OFFSET) / DRAWS, &draws};
            const GgadMaybe holds = ggad_partial_guard(rule, lookup_with_draw, &draw);
            ggad_inquiry_charge(walk->inquiry, rule->guard);
            if (holds.known && holds.value != 0) {
                follow(walk, rule, key);
                break;
            }
        }
    }
}

static bool stores_port(const Walk *walk, const GgadOutlineState *state, const GgadElement *port)
{
    g_autoptr(GPtrArray) ports = g_ptr_array_new();
    GGAD_EACH(const GgadRule, rule, state->receiving)
        GGAD_EACH(const GgadStatement, action, rule->actions)
            if (action->kind == GGAD_STATEMENT_ASSIGN && g_ptr_array_find(walk->tracked, action->target, NULL))
                ggad_expression_collect(action->value, GGAD_ELEMENT_PORT, ports);
    return g_ptr_array_find(ports, port, NULL);
}

static void send_samples(Walk *walk, const GgadElement *port, const double *key)
{
    GgadSituation *situation = &walk->inquiry->situation;
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(double));
    if (stores_port(walk, situation->state, port))
        g_array_append_vals(samples, walk->stored_limits->data, walk->stored_limits->len);
    ggad_choose_samples(situation, situation->state->receiving, port, samples);
    for (guint i = 0; i < samples->len && walk->inquiry->effort > 0; i++) {
        ggad_situation_bind(situation, port, ggad_known(g_array_index(samples, double, i)));
        step(walk, key);
        ggad_situation_unbind(situation);
    }
}

static void visit(Walk *walk, const double *key)
{
    GgadSituation *situation = &walk->inquiry->situation;
    restore(walk, key);
    const GgadMaybe seconds = ggad_situation_lifetime(situation);
    situation->timeout = true;
    if (!seconds.known || (seconds.value >= 0 && isfinite(seconds.value)))
        step(walk, key);
    situation->timeout = false;
    GGAD_EACH(const GgadElement, port, ggad_situation_can_receive(situation) ? situation->outline->inputs : NULL)
        if (walk->inquiry->effort > 0)
            send_samples(walk, port, key);
}

void ggad_inquiry_explore(GgadInquiry *inquiry)
{
    GgadSituation *situation = &inquiry->situation;
    const GgadOutline *outline = situation->outline;
    if (!outline->initial || !outline->behaviour->valid)
        return;
    g_autoptr(GPtrArray) tracked = g_ptr_array_new();
    g_autoptr(GArray) stored_limits = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    g_autoptr(GPtrArray) worded = g_ptr_array_new();
    Walk walk = {inquiry, tracked, worded, stored_limits, seen, G_QUEUE_INIT};
    choose_tracked(&walk);
    if (tracked->len == 0)
        return;

    GGAD_EACH(const GgadElement, variable, tracked)
        ggad_situation_bind(situation, variable, ggad_starting_value(outline, variable));
    double start[KEY_LENGTH];
    fill_key(&walk, outline->initial, start);
    situation->timeout = true;
    follow_actions(&walk, outline->behaviour->start, outline->initial, start);
    while (inquiry->effort > 0 && !g_queue_is_empty(&walk.waiting))
        visit(&walk, g_bytes_get_data(g_queue_pop_head(&walk.waiting), NULL));
    g_queue_clear(&walk.waiting);
    g_array_set_size(situation->bindings, 0);
}
