/* Tests of rules that need a program: statistics, and generated text. The others are files in tests/language. */
#include <math.h>

#include "tests/cells/support.h"

static void test_draws(void)
{
    static const struct {
        const char *call;
        double mean;
    } draws[] = {{"random", 0.5},
                 {"randomsign + 2", 2},
                 {"uniform(2, 4)", 3},
                 {"if(randint(2) = 1, 1, 0)", 0.5},
                 {"normal(5, 1)", 5},
                 {"exponential(3)", 3},
                 {"poisson(4)", 4},
                 {"binomial(10, 0.3)", 3},
                 {"binomial(5000, 0.1)", 500},
                 {"chi(6)", 6},
                 {"beta(2, 6)", 0.25},
                 {"gamma(2, 6)", 3},
                 {"f(10, 12)", 1.2}};
    for (gsize i = 0; i < G_N_ELEMENTS(draws); i++) {
        g_autofree char *rules = g_strdup_printf("rule : { %s } 1 { t }", draws[i].call);
        g_autofree char *outcome = space_outcome("dim : (50,80)", rules, (Trial){.until = "1ms"});
        double sum = 0;
        for (char *at = outcome; *at != ']';)
            sum += g_ascii_strtod(at + 1, &at);
        g_assert_cmpfloat_with_epsilon(sum / 4000, draws[i].mean, draws[i].mean * 0.06);
    }
}

static void test_nesting_limit(void)
{
    g_autofree char *opening = g_strnfill(5000, '(');
    g_autofree char *deep = g_strconcat("rule : 1 1 {", opening, NULL);
    g_autofree char *outcome = space_outcome("", deep, (Trial){0});
    assert_holds(outcome, "nested deeper than");
}

static void test_mangled_text(void)
{
    static const char whole[] = "rule : { ~p := if((0,1)~p > -1.5, $v, ?); send(x, 1); } { $v := -cellpos(1); } "
                                "{ 5 * time } { not statecount(1, ~p) >= 2 xor t } % é\nelse : q\n[q]\nrule : 1 1 {t}";
    for (gsize at = 0; at < sizeof whole - 1; at++) {
        g_autoptr(GString) cut = g_string_erase(g_string_new(whole), (gssize)at, at % 2 ? -1 : 1);
        g_autofree char *outcome =
            space_outcome("statevariables : v neighborports : p", cut->str, (Trial){.until = "1s"});
        g_assert_true(strchr(outcome, ']') || strstr(outcome, "error: "));
    }
}

void add_language_tests(void)
{
    g_test_add_func("/language/draws", test_draws);
    g_test_add_func("/language/nesting-limit", test_nesting_limit);
    g_test_add_func("/language/mangled-text", test_mangled_text);
}
