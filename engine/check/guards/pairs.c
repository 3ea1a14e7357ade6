/* Tries two guards together on every combination of sample values for their ports and variables. */
#include "engine/check/guards/inquiry.h"

#include <math.h>

#include "engine/check/guards/samples.h"

#define MAX_SUBJECTS 6

typedef struct {
    GgadInquiry *inquiry;
    const GgadRule *first, *second;
    GPtrArray *subjects; /* the ports, then the variables */
    guint port_count;
    GPtrArray *samples; /* a GArray for each subject */
} Search;

static bool is_comparison(const GgadExpression *call)
{
    return ggad_expression_is_truth(call) && !ggad_expression_uses(call, GGAD_FUNCTION_RANDOM);
}

static bool is_length_of(const GgadExpression *expression, const GgadElement *list)
{
    return ggad_expression_calls(expression, GGAD_FN_LEN) && ggad_expression_argument(expression, 0)->element == list;
}

static void keep_lengths(GArray *samples)
{
    for (guint i = samples->len; i-- > 0;) {
        const double sample = g_array_index(samples, double, i);
        if (sample < 0 || sample != floor(sample))
            g_array_remove_index(samples, i);
    }
}

/* Whether the variable, or the list's length, is only compared with numbers. Making up a value for any other, such as
 * the two ends of a range, would break relations that the modeller takes for granted. */
static bool meets_only_numbers(const GgadExpression *expression, const GgadElement *variable)
{
    guint uses = 0, others = 0;
    GGAD_EACH(const GgadExpression, argument, expression->arguments) {
        double number = 0;
        if (argument->element == variable || is_length_of(argument, variable))
            uses++;
        else if (!meets_only_numbers(argument, variable))
            return false;
        else if (!ggad_expression_constant(argument, &number))
            others++;
    }
    if (uses == 0 || ggad_expression_calls(expression, GGAD_FN_AND) || ggad_expression_calls(expression, GGAD_FN_OR))
        return true;
    return others == 0 && (is_comparison(expression) || ggad_expression_calls(expression, GGAD_FN_VALUE));
}

static void choose_subjects(Search *search)
{
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    const GgadExpression *guards[] = {search->first->guard, search->second->guard};
    for (gsize i = 0; i < G_N_ELEMENTS(guards); i++) {
        if (!search->inquiry->situation.timeout)
            ggad_expression_collect(guards[i], GGAD_ELEMENT_PORT, search->subjects);
        ggad_expression_collect(guards[i], GGAD_ELEMENT_VARIABLE, variables);
    }
    const GgadSituation *situation = &search->inquiry->situation;
    if (search->subjects->len == 0 && !situation->timeout)
        g_ptr_array_add(search->subjects, g_ptr_array_index(situation->outline->inputs, 0));
    search->port_count = search->subjects->len;
    GGAD_EACH(GgadElement, variable, variables)
        if (meets_only_numbers(guards[0], variable) && meets_only_numbers(guards[1], variable))
            g_ptr_array_add(search->subjects, variable);
}

static bool holds(const Search *search, const GgadRule *rule)
{
    ggad_inquiry_charge(search->inquiry, rule->guard);
    const GgadMaybe verdict = ggad_situation_verdict(&search->inquiry->situation, rule);
    return verdict.known && verdict.value != 0;
}

/* Binds the subjects from `index` on, with `ports` more of the ports receiving. On success the bindings stay. */
static bool find_clash(const Search *search, guint index, guint ports)
{
    GgadSituation *situation = &search->inquiry->situation;
    const bool is_port = index < search->port_count;
    if (search->inquiry->effort <= 0 || (!is_port && ports > 0))
        return false;
    if (index == search->subjects->len)
        return holds(search, search->first) && holds(search, search->second);

    const GArray *samples = g_ptr_array_index(search->samples, index);
    for (guint i = 0; i < samples->len && (!is_port || ports > 0); i++) {
        ggad_situation_bind(situation, g_ptr_array_index(search->subjects, index),
                            ggad_known(g_array_index(samples, double, i)));
        if (find_clash(search, index + 1, ports - is_port))
            return true;
        ggad_situation_unbind(situation);
    }
    return is_port && find_clash(search, index + 1, ports);
}

/* A variable that no rule changes is a setting, which any instance or run may choose. */
static GgadClash kind_of_clash(const Search *search, guint ports)
{
    if (ports > 1)
        return GGAD_CLASH_TWO_PORTS;
    GGAD_EACH(const GgadElement, subject, search->subjects)
        if (g_hash_table_contains(search->inquiry->situation.outline->written, subject))
            return GGAD_CLASH_UNREACHED;
    return GGAD_CLASH_CERTAIN;
}

static void try_pair(GgadInquiry *inquiry, const GgadRule *first, const GgadRule *second)
{
    GgadSituation *situation = &inquiry->situation;
    g_autoptr(GPtrArray) subjects = g_ptr_array_new();
    g_autoptr(GPtrArray) samples = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Search search = {inquiry, first, second, subjects, 0, samples};
    choose_subjects(&search);
    inquiry->effort -= 8;
    /* One port on its own has been tried already. */
    if ((subjects->len == search.port_count && search.port_count < 2) || subjects->len > MAX_SUBJECTS)
        return;

    g_autoptr(GPtrArray) pair = g_ptr_array_new();
    g_ptr_array_add(pair, (gpointer)first);
    g_ptr_array_add(pair, (gpointer)second);
    GGAD_EACH(const GgadElement, subject, subjects) {
        GArray *values = g_array_new(FALSE, FALSE, sizeof(double));
        ggad_choose_samples(situation, pair, subject, values);
        if (subject->kind == GGAD_ELEMENT_VARIABLE && ((const GgadVariable *)subject)->is_list)
            keep_lengths(values);
        g_ptr_array_add(samples, values);
    }
    const guint most = situation->classic || situation->outline->definition->one_by_one ? MIN(search.port_count, 1)
                                                                                        : search.port_count;
    for (guint ports = situation->timeout ? 0 : 1; ports <= most; ports++) {
        if (find_clash(&search, 0, ports)) {
            ggad_inquiry_clash(inquiry, first, second, kind_of_clash(&search, ports));
            g_array_set_size(situation->bindings, 0);
            return;
        }
    }
}

void ggad_inquiry_try_pairs(GgadInquiry *inquiry)
{
    const GPtrArray *rules = ggad_situation_rules(&inquiry->situation);
    const GgadOutline *outline = inquiry->situation.outline;
    if (!inquiry->situation.timeout && outline->inputs->len == 0)
        return;
    for (guint j = 1; j < rules->len && inquiry->effort > 0; j++) {
        for (guint i = 0; i < j && inquiry->effort > 0; i++) {
            const GgadRule *first = g_ptr_array_index(rules, i), *second = g_ptr_array_index(rules, j);
            inquiry->effort--;
            if (first->guard && second->guard &&
                ggad_rule_is_from_any(outline, first) == ggad_rule_is_from_any(outline, second) &&
                ggad_inquiry_wants_clash(inquiry, first, second))
                try_pair(inquiry, first, second);
        }
    }
}
