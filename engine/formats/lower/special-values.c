/* Where infinity and NaN can come from. CD++ crashes when it sends the first, and when compare() meets the second. */
#include "engine/formats/lower/lowering.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/formats/lower/cdpp-limits.h"

typedef struct {
    const GgadOutline *outline;
    GHashTable *silent_in; /* a port -> for each state, whether the last input may have come on another port */
    GHashTable *variables; /* those that may be infinite */
} Search;

/* In classic mode one message comes at a time, and every other port reads as infinity. */
typedef struct {
    const GgadOutline *outline;
    const GgadElement *port; /* the one that receives; NULL for one that the guard does not name */
    bool value_matters;
} Arrival;

static GgadMaybe on_arrival(const GgadExpression *leaf, gconstpointer data)
{
    const Arrival *arrival = data;
    if (leaf->kind != GGAD_EXPRESSION_PORT)
        return ggad_outline_lookup(leaf, arrival->outline);
    if (leaf->element != arrival->port)
        return ggad_known(INFINITY);
    return arrival->value_matters ? GGAD_UNKNOWN : ggad_known(0);
}

static bool may_accept(const GgadRule *rule, Arrival arrival)
{
    const GgadMaybe accepts = ggad_partial_guard(rule, on_arrival, &arrival);
    return !accepts.known || accepts.value != 0;
}

static bool accepts_another_port(const GgadOutline *outline, const GgadRule *rule, const GgadElement *port)
{
    g_autoptr(GPtrArray) named = g_ptr_array_new(), needed = g_ptr_array_new();
    ggad_expression_collect(rule->guard, GGAD_ELEMENT_PORT, named);
    ggad_expression_collect_needed_ports(rule->guard, needed);
    GGAD_EACH(const GgadElement, other, named)
        if (other != port && may_accept(rule, (Arrival){outline, other, g_ptr_array_find(needed, other, NULL)}))
            return true;
    const guint excluded = named->len + !g_ptr_array_find(named, port, NULL);
    return outline->inputs->len > excluded && may_accept(rule, (Arrival){outline});
}

static void reach(bool *reached, GPtrArray *pending, const GgadOutlineState *state)
{
    if (state && !reached[state->index]) {
        reached[state->index] = true;
        g_ptr_array_add(pending, (gpointer)state);
    }
}

static bool *states_without_message(const GgadOutline *outline, const GgadElement *port)
{
    bool *reached = g_new0(bool, outline->states->len + 1);
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    reach(reached, pending, outline->initial);
    GGAD_EACH(const GgadOutlineState, state, outline->states)
        GGAD_EACH(const GgadRule, rule, state->external)
            if (accepts_another_port(outline, rule, port))
                reach(reached, pending, ggad_outline_target(outline, rule));
    for (guint i = 0; i < pending->len; i++)
        GGAD_EACH(const GgadRule, rule, ((const GgadOutlineState *)pending->pdata[i])->internal)
            reach(reached, pending, ggad_outline_target(outline, rule));
    return reached;
}

static bool may_have_no_message(const Search *search, const GgadRule *rule, const GgadElement *port)
{
    if (!rule->transition->internal)
        return accepts_another_port(search->outline, rule, port);
    bool *states = g_hash_table_lookup(search->silent_in, port);
    if (!states) {
        states = states_without_message(search->outline, port);
        g_hash_table_insert(search->silent_in, (gpointer)port, states);
    }
    const GgadOutlineState *source = ggad_outline_state(search->outline, rule->transition->source);
    return source && states[source->index];
}

/* The arguments of a call that its result may be made of: from `*first` up to but not including `*end`. */
static void find_operands(const GgadExpression *call, const GgadAssumption *assumption, guint *first, guint *end)
{
    const GgadFunctionId function = call->function->id;
    *first = function == GGAD_FN_IF ? 1 : function == GGAD_FN_COMPARE ? 2 : 0;
    *end = function == GGAD_FN_DIVIDE ? 1 : call->arguments->len;
    GgadMaybe test[2] = {ggad_known(0), ggad_known(0)};
    for (guint i = 0; i < *first; i++)
        test[i] = ggad_partial_value(ggad_expression_argument(call, i), ggad_assumption_lookup, assumption);
    /* compare(x, a, x, x, a) is the base language's min, and nothing is above infinity. */
    if (function == GGAD_FN_COMPARE && test[0].known != test[1].known) {
        *first += test[0].known && test[0].value == INFINITY;
        *end -= test[1].known && test[1].value == INFINITY;
    }
    if (*first == 0 || !test[0].known || !test[1].known)
        return;
    const double a = test[0].value, b = test[1].value;
    *first += function == GGAD_FN_IF ? a == 0 : a < b ? 0 : a == b ? 1 : 2;
    *end = *first + 1;
}

static bool is_infinite_if(const GgadExpression *expression, const GgadAssumption *assumption)
{
    const GgadMaybe value = ggad_partial_value(expression, ggad_assumption_lookup, assumption);
    if (value.known)
        return fabs(value.value) > GGAD_CDPP_LARGEST_MESSAGE;
    if (expression->kind != GGAD_EXPRESSION_CALL || ggad_expression_is_truth(expression))
        return false;
    guint first = 0, end = 0, count = 0;
    find_operands(expression, assumption, &first, &end);
    for (guint i = first; i < end; i++)
        count += is_infinite_if(ggad_expression_argument(expression, i), assumption);
    return ggad_expression_calls(expression, GGAD_FN_MIN) ? count == 2 : count > 0;
}

/* `*cause` is the port or variable that can make it so, or NULL if a constant does. */
static bool may_be_infinite(const Search *search, const GgadRule *rule, const GgadExpression *value,
                            const GgadElement **cause)
{
    *cause = NULL;
    if (!value || is_infinite_if(value, &(GgadAssumption){search->outline, NULL}))
        return value != NULL;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    ggad_expression_collect_needed_ports(value, names);
    ggad_expression_collect(value, GGAD_ELEMENT_VARIABLE, names);
    GGAD_EACH(const GgadElement, name, names) {
        const bool suspect = name->kind == GGAD_ELEMENT_PORT ? may_have_no_message(search, rule, name)
                                                             : g_hash_table_contains(search->variables, name);
        if (suspect && is_infinite_if(value, &(GgadAssumption){search->outline, name})) {
            *cause = name;
            return true;
        }
    }
    return false;
}

typedef bool (*ValueTest)(gconstpointer data, const GgadRule *rule, const GgadExpression *value);

/* Adds to `variables` each one that is assigned a value that passes `test`, which may itself look at `variables`. */
static void spread(const GgadOutline *outline, GHashTable *variables, ValueTest test, gconstpointer data)
{
    for (bool grown = true; grown;) {
        grown = false;
        GGAD_EACH(const GgadRule, rule, outline->behaviour->rules)
            GGAD_EACH(const GgadStatement, action, rule->actions)
                if (action->kind == GGAD_STATEMENT_ASSIGN && !g_hash_table_contains(variables, action->target) &&
                    test(data, rule, action->value))
                    grown |= g_hash_table_add(variables, (gpointer)action->target);
    }
}

static bool assigns_infinity(gconstpointer search, const GgadRule *rule, const GgadExpression *value)
{
    const GgadElement *cause = NULL;
    return may_be_infinite(search, rule, value, &cause);
}

static void check_output(const Search *search, const GgadRule *rule, const GgadStatement *output,
                         GgadDiagnostics *diagnostics)
{
    const GgadElement *cause = NULL;
    if (!may_be_infinite(search, rule, output->value, &cause))
        return;
    const GgadDefinition *model = search->outline->definition;
    const GgadPlace place =
        ggad_place_in_field(model, &rule->transition->element, GGAD_FIELD_OUTPUTS, output->offset, output->length);
    const char *port = output->target->name;
    if (!cause)
        ggad_warn(diagnostics, place,
                  _("model '%s' can send a value above 1e40 on '%s', which crashes CD++; send a smaller number"),
                  model->name, port);
    else if (cause->kind == GGAD_ELEMENT_PORT)
        ggad_warn(diagnostics, place,
                  _("model '%s' can send infinity on '%s', which crashes CD++, because '%s' may have no message; "
                    "write if(any(%s), %s, 0) in its place"),
                  model->name, port, cause->name, cause->name, cause->name);
    else
        ggad_warn(diagnostics, place,
                  _("model '%s' can send infinity on '%s', which crashes CD++, because '%s' may be infinite; give it "
                    "a finite initial value, and assign it only from ports that have a message"),
                  model->name, port, cause->name);
}

void ggad_warn_of_infinite_outputs(const GgadOutline *outline, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) silent_in = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GHashTable) variables = g_hash_table_new(NULL, NULL);
    const Search search = {outline, silent_in, variables};
    GGAD_EACH(GgadElement, variable, outline->definition->variables)
        if (fabs(ggad_outline_initial_value(outline, variable).value) > GGAD_CDPP_LARGEST_MESSAGE)
            g_hash_table_add(variables, variable);
    spread(outline, variables, assigns_infinity, &search);
    GGAD_EACH(const GgadOutlineState, state, outline->states)
        GGAD_EACH(const GgadRule, rule, state->internal)
            GGAD_EACH(const GgadStatement, output, rule->outputs)
                check_output(&search, rule, output, diagnostics);
}

/* 0 / 0, a power of a negative number, and arithmetic on a port with no message. */
static bool can_make_nan(const GgadOutline *outline, const GgadExpression *call)
{
    if (call->function->id == GGAD_FN_DIVIDE) {
        const GgadMaybe divisor = ggad_partial_value(ggad_expression_argument(call, 1), ggad_outline_lookup, outline);
        return !divisor.known || divisor.value == 0;
    }
    GGAD_EACH(const GgadExpression, argument, outline->inputs->len > 1 ? call->arguments : NULL)
        if (argument->kind == GGAD_EXPRESSION_PORT && call->function->id != GGAD_FN_VALUE)
            return true;
    return call->function->id == GGAD_FN_POW;
}

bool ggad_may_be_undefined(const GgadOutline *outline, GHashTable *variables, const GgadExpression *expression)
{
    if (expression->kind != GGAD_EXPRESSION_CALL)
        return g_hash_table_contains(variables, expression->element);
    if (ggad_expression_is_truth(expression))
        return false;
    GGAD_EACH(const GgadExpression, argument, expression->arguments)
        if (ggad_may_be_undefined(outline, variables, argument))
            return true;
    return can_make_nan(outline, expression);
}

static bool assigns_nan(gconstpointer data, const GgadRule *rule, const GgadExpression *value)
{
    const Search *search = data;
    return ggad_may_be_undefined(search->outline, search->variables, value);
}

GHashTable *ggad_undefined_variables(const GgadOutline *outline)
{
    GHashTable *variables = g_hash_table_new(NULL, NULL);
    spread(outline, variables, assigns_nan, &(Search){outline, NULL, variables});
    return variables;
}
