#include "engine/check/flow/walk.h"

#include "engine/model/limits.h"

/* A condition has shown that `subject` is not this word. */
typedef struct {
    const GgadExpression *subject;
    GQuark word;
} Exclusion;

typedef struct {
    const GgadValueShape *shape;
    guint level; /* of the braces in which it was declared, from 1; 0 if it is not in use */
} Local;

typedef struct {
    const GgadHolder *holder;
    GgadShapes *shapes;
    bool settling, widened;
    const GgadExpression *missing; /* the last reading of a field that was certain to fail */

    Local locals[GGAD_MAX_LOCALS + 2];
    guint local_count, level;
    guint outermost_widened; /* the least level of a local that has grown, for loops */

    /* These serve only to pass over needs, so a stale or a missing exclusion cannot cause a false error. */
    GgadNeedVisitor visit; /* nullable */
    gpointer data;
    bool dead;
    GArray *exclusions;
    const GgadElement *element;
    GgadField field;
} Walk;

/* What to go back to after a part that runs only under a condition. */
typedef struct {
    bool dead;
    guint exclusions;
} Branch;

static const GgadValueShape *evaluate(Walk *walk, const GgadExpression *expression);

static const GgadExpression *argument(const GgadExpression *call, guint index)
{
    return ggad_expression_argument(call, index);
}

bool ggad_expression_alike(const GgadExpression *a, const GgadExpression *b)
{
    if (a->kind != b->kind || a->element != b->element || a->function != b->function || a->local != b->local ||
        ggad_value_bits(a->number) != ggad_value_bits(b->number) ||
        (a->names ? a->names[0] : 0) != (b->names ? b->names[0] : 0))
        return false;
    const guint count = a->arguments ? a->arguments->len : 0;
    bool alike = count == (b->arguments ? b->arguments->len : 0);
    for (guint i = 0; alike && i < count; i++)
        alike = ggad_expression_alike(argument(a, i), argument(b, i));
    return alike;
}

static const GgadValueShape **held(const Walk *walk, const GgadElement *element)
{
    return &walk->holder->held[GPOINTER_TO_UINT(g_hash_table_lookup(walk->holder->slots, element))];
}

static const GgadValueShape *number_shape(const Walk *walk, GgadMaybe number)
{
    return number.known ? ggad_value_shape_of_value(walk->shapes, NULL, number.value)
                        : ggad_value_shape_any_number(walk->shapes);
}

static GgadMaybe number_in(const GgadValueShape *shape)
{
    GgadValue value = 0;
    return ggad_value_shape_is_single(shape, &value) && ggad_is_number(value) ? ggad_known(value) : GGAD_UNKNOWN;
}

static void need(const Walk *walk, GgadNeedKind kind, GQuark name, const GgadExpression *at,
                 const GgadValueShape *shape)
{
    if (walk->visit && !walk->dead && shape)
        walk->visit(&(GgadNeed){kind, name, walk->element, walk->field, at->offset, at->length}, shape, walk->data);
}

static GgadMaybe evaluate_number(Walk *walk, const GgadExpression *expression)
{
    const GgadValueShape *shape = evaluate(walk, expression);
    need(walk, GGAD_NEEDS_NUMBER, 0, expression, shape);
    return number_in(shape);
}

static void exclude_words(Walk *walk, const GgadExpression *condition, bool holds)
{
    ggad_shapes_spend(walk->shapes, 1);
    if (ggad_expression_calls(condition, GGAD_FN_NOT)) {
        exclude_words(walk, argument(condition, 0), !holds);
    } else if (ggad_expression_calls(condition, holds ? GGAD_FN_AND : GGAD_FN_OR)) {
        exclude_words(walk, argument(condition, 0), holds);
        exclude_words(walk, argument(condition, 1), holds);
    } else if (ggad_expression_calls(condition, holds ? GGAD_FN_NOTEQUAL : GGAD_FN_EQUAL)) {
        for (guint side = 0; side < 2; side++) {
            const GgadExpression *word = argument(condition, side);
            if (ggad_expression_calls(word, GGAD_FN_WORD))
                g_array_append_val(walk->exclusions,
                                   ((Exclusion){argument(condition, !side), ggad_word_quark(word->number)}));
        }
    }
}

/* Enters what runs only if `condition`, which is nullable and gave `value`, holds or else fails. */
static Branch enter(Walk *walk, const GgadExpression *condition, GgadMaybe value, bool holds)
{
    const Branch outside = {walk->dead, walk->exclusions->len};
    walk->dead |= value.known && (value.value != 0) != holds;
    if (walk->visit && condition)
        exclude_words(walk, condition, holds);
    return outside;
}

static void leave(Walk *walk, Branch outside)
{
    walk->dead = outside.dead;
    g_array_set_size(walk->exclusions, outside.exclusions);
}

static bool is_excluded(const Walk *walk, const GgadExpression *subject, GQuark word)
{
    ggad_shapes_spend(walk->shapes, walk->exclusions->len);
    for (guint i = 0; i < walk->exclusions->len; i++) {
        const Exclusion *exclusion = &g_array_index(walk->exclusions, Exclusion, i);
        if (exclusion->word == word && ggad_expression_alike(exclusion->subject, subject))
            return true;
    }
    return false;
}

/* Whether `subject`, of this shape, equals a number or a word. */
static GgadMaybe equals(const Walk *walk, const GgadExpression *subject, const GgadValueShape *shape, GgadValue value)
{
    if (!shape || (shape->kinds & GGAD_VALUE_SHAPE_ANYTHING))
        return GGAD_UNKNOWN;
    const bool has_numbers = shape->kinds & GGAD_VALUE_SHAPE_NUMBER;
    bool may_equal = has_numbers && ggad_is_number(value) && (!shape->exact || shape->number == value);
    bool may_differ =
        (shape->kinds & GGAD_VALUE_SHAPE_RECORD) || (has_numbers && !(shape->exact && shape->number == value));
    for (guint i = 0; i < shape->count && shape->parts[i].is_word; i++) {
        const bool same = ggad_is_word(value) && shape->parts[i].name == ggad_word_quark(value);
        if ((same || !may_differ) && !is_excluded(walk, subject, shape->parts[i].name))
            *(same ? &may_equal : &may_differ) = true;
    }
    return may_equal && may_differ ? GGAD_UNKNOWN : ggad_known(may_equal);
}

static void compare_with_word(const Walk *walk, const GgadExpression *word, const GgadExpression *other,
                              const GgadValueShape *shape)
{
    if (ggad_expression_calls(word, GGAD_FN_WORD) && !ggad_expression_calls(other, GGAD_FN_WORD))
        need(walk, GGAD_NEEDS_WORD, ggad_word_quark(word->number), word, shape);
}

static const GgadValueShape *evaluate_comparison(Walk *walk, const GgadExpression *call)
{
    const GgadValueShape *left = evaluate(walk, argument(call, 0));
    const GgadValueShape *right = evaluate(walk, argument(call, 1));
    compare_with_word(walk, argument(call, 1), argument(call, 0), left);
    compare_with_word(walk, argument(call, 0), argument(call, 1), right);
    GgadValue value = 0;
    GgadMaybe equal =
        ggad_value_shape_is_single(right, &value) ? equals(walk, argument(call, 0), left, value) : GGAD_UNKNOWN;
    if (!equal.known && ggad_value_shape_is_single(left, &value))
        equal = equals(walk, argument(call, 1), right, value);
    equal.value = (equal.value != 0) == (call->function->id == GGAD_FN_EQUAL);
    return number_shape(walk, equal);
}

static const GgadValueShape *evaluate_logic(Walk *walk, const GgadExpression *call)
{
    const bool is_and = call->function->id == GGAD_FN_AND;
    const GgadMaybe left = evaluate_number(walk, argument(call, 0));
    const Branch outside = enter(walk, argument(call, 0), left, is_and);
    const GgadMaybe right = evaluate_number(walk, argument(call, 1));
    leave(walk, outside);
    const bool settled = (left.known && (left.value != 0) != is_and) || (right.known && (right.value != 0) != is_and);
    return number_shape(walk, (GgadMaybe){settled || (left.known && right.known), settled != is_and});
}

static const GgadValueShape *evaluate_choice(Walk *walk, const GgadExpression *call)
{
    const GgadMaybe condition = evaluate_number(walk, argument(call, 0));
    const GgadValueShape *result = NULL;
    for (guint side = 1; side <= 2; side++) {
        const Branch outside = enter(walk, argument(call, 0), condition, side == 1);
        result = ggad_value_shape_join(walk->shapes, result, evaluate(walk, argument(call, side)));
        leave(walk, outside);
    }
    return result;
}

/* "job.stge += 1" must not vouch for itself: it fails before it can add the field that it reads. */
static bool updates_missing_field(const Walk *walk, const GgadExpression *value, GQuark name)
{
    return walk->missing && walk->missing->names[0] == name && value->arguments && value->arguments->len > 0 &&
           argument(value, 0) == walk->missing;
}

static const GgadValueShape *evaluate_record(Walk *walk, const GgadExpression *call)
{
    const guint first = call->function->id == GGAD_FN_WITH;
    const GgadValueShape *record =
        first ? evaluate(walk, argument(call, 0)) : ggad_value_shape_any_number(walk->shapes);
    if (first && call->names)
        need(walk, GGAD_NEEDS_RECORD, call->names[0], argument(call, 0), record);
    /* In unfinished text a field may have no name. */
    for (guint i = first; i < call->arguments->len && call->names && call->names[i - first]; i++) {
        walk->missing = NULL;
        const GgadValueShape *value = evaluate(walk, argument(call, i));
        const bool fails = updates_missing_field(walk, argument(call, i), call->names[i - first]);
        record = fails ? NULL : ggad_value_shape_with(walk->shapes, record, call->names[i - first], value);
    }
    return record;
}

static const GgadValueShape *evaluate_field(Walk *walk, const GgadExpression *call)
{
    const GgadValueShape *record = evaluate(walk, argument(call, 0));
    const GQuark name = call->names ? call->names[0] : 0;
    const GgadValueShape *field = ggad_value_shape_field(walk->shapes, record, name);
    if (call->function->id == GGAD_FN_FIELD_OR_ZERO)
        return ggad_value_shape_join(walk->shapes, field, number_shape(walk, ggad_known(0)));
    need(walk, GGAD_NEEDS_FIELD, name, call, record);
    if (name && record && !field && !ggad_value_shape_part(record, name, false))
        walk->missing = call;
    return field;
}

static Local *local_at(Walk *walk, guint32 local)
{
    /* Only text with an error has more. */
    local = MIN(local, G_N_ELEMENTS(walk->locals) - 1);
    walk->local_count = MAX(walk->local_count, local + 1);
    return &walk->locals[local];
}

static const GgadValueShape *evaluate_binding(Walk *walk, const GgadExpression *call)
{
    const GgadValueShape *value = evaluate(walk, argument(call, 0));
    Local *local = local_at(walk, call->local);
    const GgadValueShape *before = local->shape;
    local->shape = value;
    const GgadValueShape *result = evaluate(walk, argument(call, 1));
    local->shape = before;
    return result;
}

static const GgadValueShape *evaluate_on_list(Walk *walk, const GgadExpression *call)
{
    const GgadFunctionId function = call->function->id;
    const GgadValueShape *items = evaluate(walk, argument(call, 0));
    if (function == GGAD_FN_AT)
        evaluate_number(walk, argument(call, 1));
    if (function == GGAD_FN_AT || function == GGAD_FN_FIRST || function == GGAD_FN_LAST)
        return items;
    if (function == GGAD_FN_FIND) {
        evaluate(walk, argument(call, 1));
        compare_with_word(walk, argument(call, 1), argument(call, 0), items);
    } else if (function != GGAD_FN_LEN) {
        need(walk, GGAD_NEEDS_NUMBER, 0, argument(call, 0), items);
    }
    return ggad_value_shape_any_number(walk->shapes);
}

static const GgadValueShape *evaluate_function(Walk *walk, const GgadExpression *call)
{
    const GgadFunction *function = call->function;
    double values[GGAD_MAX_ARITY];
    bool known = function->evaluate && function->id != GGAD_FN_PLUGIN, passes = false;
    const GgadValueShape *passed = NULL;
    for (guint i = 0; i < call->arguments->len; i++) {
        if (function->id != GGAD_FN_PLUGIN && ggad_function_passes_values(function->id, i)) {
            passed = ggad_value_shape_join(walk->shapes, passed, evaluate(walk, argument(call, i)));
            passes = true;
        } else {
            const GgadMaybe number = evaluate_number(walk, argument(call, i));
            values[i] = number.value;
            known &= number.known;
        }
    }
    return passes ? passed : number_shape(walk, known ? ggad_known(function->evaluate(values)) : GGAD_UNKNOWN);
}

static const GgadValueShape *evaluate(Walk *walk, const GgadExpression *expression)
{
    ggad_shapes_spend(walk->shapes, 1);
    if (expression->element)
        return *held(walk, expression->element);
    if (expression->kind == GGAD_EXPRESSION_NUMBER || expression->function->id == GGAD_FN_WORD)
        return ggad_value_shape_of_value(walk->shapes, NULL, expression->number);
    switch (expression->function->id) {
    case GGAD_FN_ANY:
        return number_shape(walk, evaluate(walk, argument(expression, 0)) ? GGAD_UNKNOWN : ggad_known(0));
    case GGAD_FN_EQUAL:
    case GGAD_FN_NOTEQUAL:
        return evaluate_comparison(walk, expression);
    case GGAD_FN_AND:
    case GGAD_FN_OR:
        return evaluate_logic(walk, expression);
    case GGAD_FN_IF:
        return evaluate_choice(walk, expression);
    case GGAD_FN_RECORD:
    case GGAD_FN_WITH:
        return evaluate_record(walk, expression);
    case GGAD_FN_FIELD:
    case GGAD_FN_FIELD_OR_ZERO:
        return evaluate_field(walk, expression);
    case GGAD_FN_LOCAL:
        return local_at(walk, expression->local)->shape;
    case GGAD_FN_BIND:
        return evaluate_binding(walk, expression);
    default:
        return expression->function->flags & GGAD_FUNCTION_LIST ? evaluate_on_list(walk, expression)
                                                                : evaluate_function(walk, expression);
    }
}

/* Inside further braces an assignment may not happen, so the name keeps what it had as well. */
static void set_local(Walk *walk, guint32 position, const GgadValueShape *shape)
{
    Local *local = local_at(walk, position);
    if (local->level == 0 || local->level == walk->level) {
        *local = (Local){shape, walk->level};
        return;
    }
    shape = ggad_value_shape_join(walk->shapes, local->shape, shape);
    if (shape != local->shape)
        walk->outermost_widened = MIN(walk->outermost_widened, local->level);
    local->shape = shape;
}

static void run_statement(Walk *walk, const GgadStatement *statement);

/* `loop` is nullable. */
static void run_block(Walk *walk, const GPtrArray *block, const GgadStatement *loop)
{
    walk->level++;
    if (loop)
        set_local(walk, loop->local, ggad_value_shape_any_number(walk->shapes));
    GGAD_EACH(const GgadStatement, statement, block)
        run_statement(walk, statement);
    for (guint i = 0; i < walk->local_count; i++)
        if (walk->locals[i].level == walk->level)
            walk->locals[i] = (Local){0};
    walk->level--;
}

static void run_if(Walk *walk, const GgadStatement *choice)
{
    const GgadMaybe condition = evaluate_number(walk, choice->value);
    for (guint side = 0; side < 2; side++) {
        const Branch outside = enter(walk, choice->value, condition, side == 0);
        run_block(walk, side == 0 ? choice->body : choice->otherwise, NULL);
        leave(walk, outside);
    }
}

static void run_for(Walk *walk, const GgadStatement *loop)
{
    const GgadMaybe from = evaluate_number(walk, loop->value);
    const GgadMaybe to = evaluate_number(walk, loop->index);
    const Branch outside = enter(walk, NULL, (GgadMaybe){from.known && to.known, from.value <= to.value}, true);
    guint outermost = walk->outermost_widened;
    do {
        walk->outermost_widened = G_MAXUINT;
        run_block(walk, loop->body, loop);
        outermost = MIN(outermost, walk->outermost_widened);
    } while (walk->outermost_widened <= walk->level && !ggad_shapes_spent(walk->shapes));
    walk->outermost_widened = outermost;
    leave(walk, outside);
}

static void store(Walk *walk, const GgadStatement *statement)
{
    const GgadValueShape *shape = evaluate(walk, statement->value);
    if (statement->kind == GGAD_STATEMENT_INSERT_SORTED) {
        if (statement->field)
            need(walk, GGAD_NEEDS_FIELD, statement->field, statement->value, shape);
        need(walk, GGAD_NEEDS_NUMBER, 0, statement->value,
             statement->field ? ggad_value_shape_field(walk->shapes, shape, statement->field) : shape);
    }
    if (statement->kind == GGAD_STATEMENT_SET_LOCAL) {
        set_local(walk, statement->local, shape);
    } else if (walk->settling) {
        const GgadValueShape **target = held(walk, statement->target);
        shape = ggad_value_shape_join(walk->shapes, *target, shape);
        walk->widened |= shape != *target;
        *target = shape;
    }
}

static void run_statement(Walk *walk, const GgadStatement *statement)
{
    if (statement->kind == GGAD_STATEMENT_IF) {
        run_if(walk, statement);
    } else if (statement->kind == GGAD_STATEMENT_FOR) {
        run_for(walk, statement);
    } else {
        if (statement->index)
            evaluate_number(walk, statement->index);
        if (statement->value)
            store(walk, statement);
    }
}

static void run_field(Walk *walk, const GgadElement *element, GgadField field, const GPtrArray *block)
{
    walk->element = element;
    walk->field = field;
    run_block(walk, block, NULL);
}

static void run_effects(Walk *walk, const GgadRule *rule)
{
    run_field(walk, &rule->transition->element, GGAD_FIELD_OUTPUTS, rule->outputs);
    run_field(walk, &rule->transition->element, GGAD_FIELD_ACTIONS, rule->actions);
}

void ggad_walk_settle(const GgadHolder *holder)
{
    g_autoptr(GArray) exclusions = g_array_new(FALSE, FALSE, sizeof(Exclusion));
    Walk walk = {holder, holder->shapes, .settling = true, .exclusions = exclusions};
    do {
        walk.widened = false;
        run_block(&walk, holder->outline->behaviour->start, NULL);
        GGAD_EACH(const GgadRule, rule, holder->outline->behaviour->rules)
            run_effects(&walk, rule);
    } while (walk.widened && !ggad_shapes_spent(walk.shapes));
}

/* The states that an instance can enter, in the order in which they are found. */
typedef struct {
    GPtrArray *found;
    bool *entered;
} Reach;

static void reach(Reach *states, const GgadOutlineState *state)
{
    if (state && !states->entered[state->index]) {
        states->entered[state->index] = true;
        g_ptr_array_add(states->found, (gpointer)state);
    }
}

static GgadMaybe evaluate_guard(Walk *walk, const GgadRule *rule)
{
    walk->element = &rule->transition->element;
    walk->field = GGAD_FIELD_GUARD;
    if (!rule->has_match)
        return rule->guard ? evaluate_number(walk, rule->guard) : ggad_known(1);
    return equals(walk, rule->guard, evaluate(walk, rule->guard), rule->match);
}

static void try_rule(Walk *walk, const GgadRule *rule, GgadMaybe holds, Reach *states)
{
    const Branch outside = enter(walk, rule->has_match ? NULL : rule->guard, holds, true);
    run_effects(walk, rule);
    if (!walk->dead)
        reach(states, ggad_outline_target(walk->holder->outline, rule));
    leave(walk, outside);
}

static void try_guarded(Walk *walk, const GPtrArray *rules, Reach *states)
{
    GGAD_EACH(const GgadRule, rule, rules)
        if (rule->guard)
            try_rule(walk, rule, evaluate_guard(walk, rule), states);
}

static void try_timeouts(Walk *walk, const GPtrArray *rules, Reach *states)
{
    try_guarded(walk, rules, states);
    /* The one without a guard is taken only when all the others fail. */
    const Branch outside = enter(walk, NULL, GGAD_UNKNOWN, true);
    GGAD_EACH(const GgadRule, rule, rules)
        if (rule->guard)
            enter(walk, rule->has_match ? NULL : rule->guard, evaluate_guard(walk, rule), false);
    GGAD_EACH(const GgadRule, rule, rules)
        if (!rule->guard)
            try_rule(walk, rule, ggad_known(1), states);
    leave(walk, outside);
}

void ggad_walk_needs(const GgadHolder *holder, GgadNeedVisitor visit, gpointer data)
{
    const GgadOutline *outline = holder->outline;
    if (!outline->initial)
        return;
    g_autoptr(GArray) exclusions = g_array_new(FALSE, FALSE, sizeof(Exclusion));
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    g_autofree bool *entered = g_new0(bool, outline->states->len);
    Walk walk = {holder, holder->shapes, .visit = visit, .data = data, .exclusions = exclusions};
    Reach states = {found, entered};
    reach(&states, outline->initial);
    run_field(&walk, &outline->initial->state->element, GGAD_FIELD_START, outline->behaviour->start);
    try_guarded(&walk, outline->from_any, &states);
    for (guint i = 0; i < found->len && !ggad_shapes_spent(walk.shapes); i++) {
        const GgadOutlineState *state = g_ptr_array_index(found, i);
        walk.element = &state->state->element;
        walk.field = GGAD_FIELD_TIME;
        if (state->lifetime->computed)
            evaluate_number(&walk, state->lifetime->computed);
        try_guarded(&walk, state->external, &states);
        try_timeouts(&walk, state->internal, &states);
    }
}

const GgadValueShape *ggad_walk_ask(const GgadHolder *holder, const GPtrArray *actions)
{
    g_autoptr(GArray) exclusions = g_array_new(FALSE, FALSE, sizeof(Exclusion));
    Walk walk = {holder, holder->shapes, .level = 1, .exclusions = exclusions};
    const GgadValueShape *last = NULL;
    GGAD_EACH(const GgadStatement, action, actions) {
        run_statement(&walk, action);
        if (action->kind == GGAD_STATEMENT_SET_LOCAL)
            last = local_at(&walk, action->local)->shape;
    }
    return last;
}
