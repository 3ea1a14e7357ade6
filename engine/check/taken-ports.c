/* A model that takes its inputs one by one has a value on one port only, and reading another stops the run. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/check/verification.h"

/* A guard that names more is not tried on each. */
#define MAX_PORTS 32

/* One rule, supposing that the input came on `port`. */
typedef struct {
    const GgadOutline *outline;
    const GgadElement *port;
    GHashTable *asked;          /* the GgadExpression that are the port in an any() */
    GPtrArray *taken;           /* the ports on which the guard can hold */
    const GgadExpression *read; /* the first wrong one */
} Trial;

static void note_asked(const GgadExpression *expression, GHashTable *asked)
{
    GGAD_EACH(GgadExpression, argument, expression ? expression->arguments : NULL) {
        if (argument->kind == GGAD_EXPRESSION_PORT && ggad_expression_calls(expression, GGAD_FN_ANY))
            g_hash_table_add(asked, argument);
        note_asked(argument, asked);
    }
}

static GgadMaybe look_up(const GgadExpression *leaf, gconstpointer data)
{
    const Trial *trial = data;
    if (g_hash_table_contains(trial->asked, leaf))
        return ggad_known(leaf->element == trial->port ? 1 : INFINITY);
    return ggad_outline_lookup(leaf, trial->outline);
}

/* Whether to go into the part that runs when the condition is `wanted`. `*sure` is cleared if that is in doubt. */
static bool may_enter(const Trial *trial, const GgadExpression *condition, bool wanted, bool *sure)
{
    const GgadMaybe value = ggad_partial_value(condition, look_up, trial);
    *sure &= value.known;
    return !value.known || (value.value != 0) == wanted;
}

/* A condition that cannot be worked out may well tell the guard's ports apart, so under it only others are wrong. */
static void find_read(Trial *trial, const GgadExpression *expression, bool sure)
{
    if (!expression || trial->read || g_hash_table_contains(trial->asked, expression))
        return;
    if (expression->kind == GGAD_EXPRESSION_PORT && expression->element != trial->port &&
        (sure || !g_ptr_array_find(trial->taken, expression->element, NULL)))
        trial->read = expression;
    const bool is_or = ggad_expression_calls(expression, GGAD_FN_OR);
    const bool lazy =
        is_or || ggad_expression_calls(expression, GGAD_FN_AND) || ggad_expression_calls(expression, GGAD_FN_IF);
    for (guint i = 0; expression->arguments && i < expression->arguments->len; i++) {
        bool sure_here = sure;
        if (i == 0 || !lazy || may_enter(trial, ggad_expression_argument(expression, 0), i == 1 && !is_or, &sure_here))
            find_read(trial, ggad_expression_argument(expression, i), sure_here);
    }
}

static void find_read_in(Trial *trial, const GPtrArray *block, bool sure)
{
    GGAD_EACH(const GgadStatement, action, block) {
        find_read(trial, action->index, sure);
        find_read(trial, action->value, sure);
        const bool is_if = action->kind == GGAD_STATEMENT_IF;
        bool sure_inside = sure && is_if;
        if (!is_if || may_enter(trial, action->value, true, &sure_inside))
            find_read_in(trial, action->body, sure_inside);
        if (is_if && may_enter(trial, action->value, false, &sure_inside))
            find_read_in(trial, action->otherwise, sure_inside);
    }
}

static void find_taken(Trial *trial, const GgadRule *rule)
{
    g_autoptr(GPtrArray) needed = g_ptr_array_new(), candidates = g_ptr_array_new();
    ggad_expression_collect_needed_ports(rule->guard, needed);
    ggad_expression_collect(rule->guard, GGAD_ELEMENT_PORT, candidates);
    /* Those that the guard does not name are all alike to it, and with two of them one is not the port that is read. */
    const guint most = candidates->len + 2;
    GGAD_EACH(GgadElement, port, trial->outline->inputs)
        if (candidates->len < most && !g_ptr_array_find(candidates, port, NULL))
            g_ptr_array_add(candidates, port);
    GGAD_EACH(GgadElement, port, candidates->len <= MAX_PORTS ? candidates : NULL) {
        trial->port = port;
        const GgadMaybe holds = ggad_partial_guard(rule, look_up, trial);
        const bool skipped = needed->len > 1 || (needed->len == 1 && needed->pdata[0] != port);
        if (!skipped && (!holds.known || holds.value != 0))
            g_ptr_array_add(trial->taken, port);
    }
}

static void check_rule(const GgadOutline *outline, const GgadRule *rule, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) asked = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) taken = g_ptr_array_new();
    g_autoptr(GPtrArray) actions = ggad_statements_flatten(rule->actions);
    note_asked(rule->guard, asked);
    GGAD_EACH(const GgadStatement, action, actions) {
        note_asked(action->index, asked);
        note_asked(action->value, asked);
    }
    Trial trial = {outline, NULL, asked, taken};
    find_taken(&trial, rule);
    for (guint i = 0; i < taken->len && !trial.read; i++) {
        trial.port = g_ptr_array_index(taken, i);
        find_read_in(&trial, rule->actions, true);
    }
    if (trial.read)
        ggad_warn_if_room(diagnostics,
                          ggad_place_in_field(outline->definition, &rule->transition->element, GGAD_FIELD_ACTIONS,
                                              trial.read->offset, trial.read->length),
                          _("this action reads '%s' when the input came on '%s'; inputs are taken one by one, so that "
                            "stops the run; keep the value in a variable when it arrives"),
                          trial.read->element->name, trial.port->name);
}

void ggad_check_taken_ports(const GgadOutline *outline, GgadDiagnostics *diagnostics)
{
    GGAD_EACH(const GgadRule, rule, outline->definition->one_by_one ? outline->behaviour->rules : NULL)
        if (!rule->transition->internal && rule->valid && rule->actions->len > 0)
            check_rule(outline, rule, diagnostics);
}
