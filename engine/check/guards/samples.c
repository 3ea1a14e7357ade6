#include "engine/check/guards/samples.h"

#include <math.h>

static void add_limit(GArray *limits, double value)
{
    value += 0.0; /* -0 becomes 0 */
    if (isfinite(value))
        g_array_append_val(limits, value);
}

/* Returns whether the expression names the subject. */
static bool collect(const GgadSituation *situation, const GgadExpression *expression, const GgadElement *subject,
                    GArray *limits)
{
    if (!expression->arguments)
        return expression->element == subject;
    guint naming = 0;
    for (guint i = 0; i < expression->arguments->len; i++)
        naming |= (guint)collect(situation, ggad_expression_argument(expression, i), subject, limits) << i;
    if (ggad_expression_calls(expression, GGAD_FN_AND) || ggad_expression_calls(expression, GGAD_FN_OR))
        return naming != 0;
    for (guint i = 0; naming != 0 && i < expression->arguments->len; i++) {
        if (naming & (1U << i))
            continue;
        const GgadMaybe other =
            ggad_partial_value(ggad_expression_argument(expression, i), ggad_situation_lookup, situation);
        if (other.known)
            add_limit(limits, other.value);
    }
    return naming != 0;
}

void ggad_collect_limits(const GgadSituation *situation, const GPtrArray *rules, const GgadElement *subject,
                         GArray *limits)
{
    GGAD_EACH(const GgadRule, rule, rules)
        if (rule->guard && collect(situation, rule->guard, subject, limits) && rule->has_match)
            add_limit(limits, rule->match);
}

static int ascending(gconstpointer a, gconstpointer b)
{
    const double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

/* Positive whole numbers, then 0, then negative ones, then fractions. */
static int oddness(double value)
{
    return value != floor(value) ? 3 : value < 0 ? 2 : value == 0;
}

static int plainest_first(gconstpointer a, gconstpointer b)
{
    const double left = *(const double *)a, right = *(const double *)b;
    const double sizes[] = {fabs(left), fabs(right)};
    return oddness(left) != oddness(right) ? oddness(left) - oddness(right) : ascending(&sizes[0], &sizes[1]);
}

/* A value strictly between two limits of one sign, if there is one: whole and near 0 where possible. */
static void add_between(GArray *samples, double low, double high)
{
    const double whole = low >= 0 ? floor(low) + 1 : ceil(high) - 1;
    const double middle = isinf(high) ? low * 2 : isinf(low) ? high * 2 : low / 2 + high / 2;
    if (low < whole && whole < high)
        add_limit(samples, whole);
    else if (low < middle && middle < high)
        add_limit(samples, middle);
}

void ggad_limits_to_samples(GArray *limits)
{
    /* Any value can be used as a truth value. */
    add_limit(limits, 0);
    g_array_sort(limits, ascending);

    const guint count = limits->len;
    double previous = -INFINITY;
    for (guint i = 0; i < count; i++) {
        const double limit = g_array_index(limits, double, i);
        if (limit == previous)
            continue;
        add_between(limits, previous, limit);
        add_limit(limits, limit);
        previous = limit;
    }
    add_between(limits, previous, INFINITY);
    g_array_remove_range(limits, 0, count);
    g_array_sort(limits, plainest_first);
}

void ggad_choose_samples(const GgadSituation *situation, const GPtrArray *rules, const GgadElement *subject,
                         GArray *limits)
{
    const guint given = limits->len;
    ggad_collect_limits(situation, rules, subject, limits);
    char **words = situation->words ? g_hash_table_lookup(situation->words, subject) : NULL;
    bool compared_with_number = false;
    /* The 1 of "any(port) ? 1" is no value of the port. */
    GGAD_EACH(const GgadRule, rule, words && limits->len > given ? rules : NULL) {
        g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(double));
        const bool named = rule->guard && collect(situation, rule->guard, subject, own);
        compared_with_number |= own->len > 0 || (named && rule->has_match && !ggad_expression_is_truth(rule->guard));
    }
    if (!words || compared_with_number)
        ggad_limits_to_samples(limits);
    else
        g_array_set_size(limits, 0);
    for (; words && *words; words++)
        g_array_append_val(limits, (GgadValue){ggad_word(*words, -1)});
}

static bool compares_with_word(const GgadExpression *expression, const GgadElement *subject)
{
    bool named = false, word = false;
    GGAD_EACH(const GgadExpression, argument, expression->arguments) {
        if (compares_with_word(argument, subject))
            return true;
        named |= argument->element == subject;
        word |= ggad_expression_calls(argument, GGAD_FN_WORD);
    }
    return named && word;
}

bool ggad_guards_compare_with_word(const GgadOutline *outline, const GgadElement *subject)
{
    GGAD_EACH(const GgadRule, rule, outline->behaviour->rules)
        if (rule->guard && compares_with_word(rule->guard, subject))
            return true;
    return false;
}
