#include "engine/model/analysis/constants.h"

#include <math.h>

#include "engine/model/analysis/partial.h"

typedef struct {
    GHashTable *variables;
    GgadRecords *records;
} Scope;

static GgadMaybe look_up(const GgadExpression *leaf, gconstpointer data);

static GgadMaybe argument_value(const Scope *scope, const GgadExpression *call, guint index)
{
    return ggad_partial_value(ggad_expression_argument(call, index), look_up, scope);
}

static const GgadInitialValue *variable_of(const Scope *scope, const GgadExpression *name)
{
    return scope->variables && name->element ? g_hash_table_lookup(scope->variables, name->element) : NULL;
}

static GgadMaybe imported(const Scope *scope, const GgadInitialValue *owner, GgadValue value)
{
    return ggad_value_import(scope->records, &owner->records, &value) == GGAD_RECORD_OK ? ggad_known(value)
                                                                                        : GGAD_UNKNOWN;
}

static GgadMaybe record_value(const Scope *scope, const GgadExpression *call)
{
    const guint first = call->function->id == GGAD_FN_WITH;
    GgadMaybe record = first ? argument_value(scope, call, 0) : ggad_known(0);
    for (guint i = first; i < call->arguments->len && record.known; i++) {
        const GgadMaybe field = argument_value(scope, call, i);
        record.known = field.known && ggad_record_set(scope->records, &record.value, &call->names[i - first],
                                                      &field.value, 1) == GGAD_RECORD_OK;
    }
    return record;
}

static GgadMaybe fold_numbers(GgadFunctionId function, const GgadValue *items, guint count)
{
    double sum = 0;
    guint best = 0;
    for (guint i = 0; i < count; i++) {
        if (!ggad_is_number(items[i]))
            return GGAD_UNKNOWN;
        sum += items[i];
        if (function == GGAD_FN_ARGMIN ? items[i] < items[best] : items[i] > items[best])
            best = i;
    }
    return function == GGAD_FN_SUM ? ggad_known(sum) : count > 0 ? ggad_known(best) : GGAD_UNKNOWN;
}

static GgadMaybe list_value(const Scope *scope, const GgadExpression *call, const GgadInitialValue *list)
{
    const GgadFunctionId function = call->function->id;
    const GgadValue *items = (const GgadValue *)(const void *)list->items->data;
    const guint count = list->items->len;
    const GgadMaybe other = call->arguments->len > 1 ? argument_value(scope, call, 1) : ggad_known(0);
    if (!other.known)
        return GGAD_UNKNOWN;
    if (function == GGAD_FN_LEN)
        return ggad_known(count);
    if (function == GGAD_FN_SUM || function == GGAD_FN_ARGMIN || function == GGAD_FN_ARGMAX)
        return fold_numbers(function, items, count);
    if (function == GGAD_FN_FIND) {
        for (guint i = 0; i < count; i++)
            if (ggad_value_equal(scope->records, imported(scope, list, items[i]).value, other.value))
                return ggad_known(i);
        return ggad_known(-1);
    }
    const double position = function == GGAD_FN_LAST ? count - 1.0 : other.value;
    const bool there = position >= 0 && position < count && position == floor(position);
    return there ? imported(scope, list, items[(guint)position]) : GGAD_UNKNOWN;
}

static GgadMaybe look_up(const GgadExpression *leaf, gconstpointer data)
{
    const Scope *scope = data;
    const GgadInitialValue *variable = variable_of(scope, leaf);
    if (leaf->kind != GGAD_EXPRESSION_CALL)
        return variable ? imported(scope, variable, variable->value) : GGAD_UNKNOWN;
    const GgadFunction *function = leaf->function;
    if (function->id == GGAD_FN_WORD)
        return ggad_known(leaf->number);
    if (function->id == GGAD_FN_RECORD || function->id == GGAD_FN_WITH)
        return record_value(scope, leaf);
    if (function->id == GGAD_FN_FIELD) {
        GgadMaybe record = argument_value(scope, leaf, 0);
        record.known = record.known && ggad_is_record(record.value) &&
                       ggad_record_field(scope->records, record.value, leaf->names[0], &record.value);
        return record;
    }
    const bool reads_list = (function->flags & GGAD_FUNCTION_LIST) && !(function->flags & GGAD_FUNCTION_RANDOM);
    const GgadInitialValue *list = reads_list ? variable_of(scope, ggad_expression_argument(leaf, 0)) : NULL;
    return list ? list_value(scope, leaf, list) : GGAD_UNKNOWN;
}

bool ggad_constant_value(const GgadExpression *expression, GHashTable *variables, GgadRecords *records,
                         GgadValue *value)
{
    const GgadMaybe result = ggad_partial_value(expression, look_up, &(Scope){variables, records});
    *value = result.known ? result.value : 0;
    return result.known && !(ggad_is_number(result.value) && isnan(result.value));
}

char *ggad_initial_value_text(const GgadInitialValue *initial)
{
    if (!initial->items)
        return ggad_value_text(&initial->records, initial->value, GGAD_VALUE_AS_SOURCE);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < initial->items->len; i++) {
        g_autofree char *item =
            ggad_value_text(&initial->records, g_array_index(initial->items, GgadValue, i), GGAD_VALUE_AS_SOURCE);
        g_string_append_printf(text, "%s%s", i ? " " : "", item);
    }
    return g_string_free(text, FALSE);
}

bool ggad_initial_value_is_mixed(const GgadInitialValue *initial)
{
    for (guint i = 0; initial->items && i < initial->items->len; i++)
        if (!ggad_is_number(g_array_index(initial->items, GgadValue, i)))
            return true;
    return !ggad_is_number(initial->value);
}
