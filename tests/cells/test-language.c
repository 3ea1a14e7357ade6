/* What rules mean: operators, functions, and the faults of their text. */
#include <math.h>

#include "tests/cells/support.h"

static void assert_value(const char *expression, const char *expected)
{
    g_autofree char *rules = g_strdup_printf("rule : { %s } 1 { time = 0 }\nrule : {(0,0)} 1 {t}", expression);
    g_autofree char *outcome = space_outcome("dim : (1,1) initialvalue : 77", rules, (Trial){0});
    g_autofree char *wanted = g_strdup_printf("[%s]", expected);
    if (!g_str_equal(outcome, wanted))
        g_error("%s gives %s, not %s", expression, outcome, wanted);
}

/* Both as a value and as a rule's condition, which compile differently. */
static void assert_truth(const char *condition, char expected)
{
    g_autofree char *choice = g_strdup_printf("ifu(%s, 1, 0, ?)", condition);
    assert_value(choice, expected == 'T' ? "1" : expected == 'F' ? "0" : "?");
    g_autofree char *rules = g_strdup_printf("rule : 1 1 { %s }\nrule : 0 1 {t}", condition);
    g_autofree char *outcome = space_outcome("dim : (1,1)", rules, (Trial){0});
    if (!g_str_equal(outcome, expected == 'T' ? "[1]" : "[0]"))
        g_error("%s chooses %s", condition, outcome);
}

static void test_logic(void)
{
    static const char *const truths[] = {"1 = 1", "1 = 0", "1 = ?"};
    static const char *const tables[][2] = {
        {"and", "TF?FFF?F?"}, {"or", "TTTTF?T??"}, {"xor", "FT?TF????"}, {"imp", "TF?TTTT??"}, {"eqv", "TFFFTFFFT"}};
    for (gsize table = 0; table < G_N_ELEMENTS(tables); table++) {
        for (int pair = 0; pair < 9; pair++) {
            g_autofree char *condition = g_strjoin(" ", truths[pair / 3], tables[table][0], truths[pair % 3], NULL);
            assert_truth(condition, tables[table][1][pair]);
        }
    }
    assert_truth("not 1 = ?", '?');
    assert_truth("not 1 = 0 and 1 = 0", 'F');
    assert_truth("t or t and 1 = 0", 'F');
    assert_truth("1 = 0 and t or t", 'T');
    assert_truth("(1 = 0 or (t and 2 > 1)) and (f or not f)", 'T');
}

static void test_comparisons(void)
{
    static const char *const relations[] = {"=", "!=", "<", ">", "<=", ">="};
    static const char *const rows[][3] = {{"?", "?", "TFFFTT"},
                                          {"?", "1", "?T????"},
                                          {"1", "(0,1)", "?T????"},
                                          {"1 + 0.000000001", "1", "TFFTTT"},
                                          {"1", "1 + 1", "FTTFTF"}};
    for (gsize row = 0; row < G_N_ELEMENTS(rows); row++) {
        for (gsize i = 0; i < G_N_ELEMENTS(relations); i++) {
            g_autofree char *condition = g_strjoin(" ", rows[row][0], relations[i], rows[row][1], NULL);
            assert_truth(condition, rows[row][2][i]);
        }
    }
    assert_truth("even(-4) and odd(-3) and isint(2) and isundefined(?) and isprime(1) and isprime(97)", 'T');
    assert_truth("even(?) or odd(?) or isint(?) or isprime(?) or isprime(2) or isprime(91) or odd(1.5) or isint(0.5)",
                 'F');
}

static void test_functions(void)
{
    /* clang-format off */
    static const char *const values[][2] = {
        {"2 + 3 * 4 - 6 / 3", "12"}, {"5-2", "3"}, {"-(0,0) + 1", "-76"}, {"8 / -(1 + 1)", "-4"}, {"1e3 + .5 + 5.", "1005.5"},
        {"0.1 * 1000000000 - 100000000", "1.49012"}, {"1 / 0.000000001", "?"}, {"? * 0", "?"}, {"inf * 2 - inf", "0"},
        {"-inf / inf", "-1"}, {"if(1 = ?, 1, 2)", "2"}, {"if(t, 1, ?)", "1"},
        {"trunc(-1.5)", "-2"}, {"truncupper(1.2)", "2"}, {"round(2.5) + round(3.5)", "6"}, {"fractional(-1.25)", "-0.25"},
        {"remainder(-7, 3)", "-1"}, {"remainder(1, 0)", "?"}, {"abs(-2) * sign(-9)", "-2"}, {"min(1, ?)", "?"},
        {"max(1,2) - min(3,4)", "-1"}, {"ln(exp(2))", "2"}, {"ln(0)", "?"}, {"log(1000) + logn(8, 2)", "6"}, {"sqrt(-1)", "?"},
        {"power(2, 10)", "1024"}, {"power(-2, 2)", "?"}, {"power(4, 0.5)", "?"}, {"root(27, 3)", "3"}, {"root(4, 0)", "?"},
        {"sin(pi / 6) + cos(0) + tan(pi / 4)", "2.5"}, {"tan(pi / 2) / inf + cotan(0) / inf + cosech(0) / inf", "3"},
        {"sec(pi / 3) + cosec(pi / 6)", "4"}, {"cosh(1) - sinh(1)", "0.367879"}, {"tanh(1) + sech(1)", "1.40965"},
        {"asin(1) + acos(1) + atan(1)", "2.35619"}, {"acos(2)", "?"}, {"asinh(1) + acosh(2)", "2.19833"},
        {"atanh(0.5) + acotanh(2)", "1.09861"}, {"acotan(1)", "2.35619"}, {"asec(2) + asech(0.5) + acosech(1)", "3.24553"},
        {"fact(5) + comb(6, 2)", "135"}, {"fact(2.5)", "?"}, {"fact(1000) / inf", "1"}, {"comb(2, 3)", "?"},
        {"gcd(12, 18) + lcm(4, 6)", "18"}, {"gcd(1.5, 3)", "?"}, {"nextprime(13) + nextprime(0) + nextprime(2)", "22"},
        {"nth_prime(1) + nth_prime(10)", "31"}, {"hip(3, 4) + recttopolar_r(-3, 4)", "10"}, {"hip(-3, 4)", "?"},
        {"radtodeg(recttopolar_angle(-1, -1))", "45"}, {"polartorect_x(2, degtorad(60)) + polartorect_y(2, pi / 2)", "3"},
        {"polartorect_x(-1, 0)", "?"}, {"ctof(100) + ftoc(32)", "212"}, {"ctok(1) + ktoc(273)", "274"},
        {"ftok(32) + ktof(273)", "305"}, {"GOLDEN * golden - Golden", "1"}, {"amu * avogadro * 1000", "1"},
        {"undefcount * 10 + statecount(77) + statecount(?) + truecount + falsecount", "23"},
        {"uniform(2, 1)", "?"}, {"normal(0, -1)", "?"}, {"binomial(3, 2)", "?"}, {"gamma(0, 1)", "?"}, {"chi(?)", "?"},
    };
    /* clang-format on */
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
        assert_value(values[i][0], values[i][1]);
}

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

static void test_faults_of_text(void)
{
    static const char *const faults[][2] = {
        {"rule : 1 100 { truecont = 3 }",
         "model.ma:19:16: error: in rule 1 of [r], 'truecont' is unknown; did you mean 'truecount'?"},
        {"rule : 1 100 { (0,0) }", "a condition is needed"},
        {"rule : { 1 = 1 } 100 { t }", "a number is needed"},
        {"rule : 1 100 { 1 < 2 < 3 }", "a number is needed"},
        {"rule : 1 100 { (0,0) == 1 }", "write = for equal"},
        {"rule : 1 100 { t\nrule : {min(1)} 100 { t }", "rule 2 of [r], min takes 2 values"},
        {"rule : 1 100 { t", "'}' is missing at the end"},
        {"rule : 1 100 { $x = 1 }", "no state variable 'x'"},
        {"rule : { ~p := 1; } 100 { t }", "no neighbour port 'p'"},
        {"rule : 1 100 {t}\nelse : r", "'else' leads back to [r]"},
        {"rule : 1 100 {t}\nelse : rr", "no rules [rr]"},
        {"rule : 1 100 {t}\nwritten in 2003 }", "[1 1 1]"},
        {"rule : 1 100 {t}\nwritten in 2003 }", "model.ma:20:1: warning: the rules of [r] end at 'written'"},
        {"# a note\nrule : 1 100 {t}\n# more", "model.ma:21:1: warning: the rules of [r] end at '#'"},
        {"rule : 2 1 {f} 3 1 % é\n {t}", "[3 3 3]"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autofree char *outcome = space_outcome("", faults[i][0], (Trial){0});
        assert_holds(outcome, faults[i][1]);
    }
    g_autofree char *opening = g_strnfill(5000, '(');
    g_autofree char *deep = g_strconcat("rule : 1 1 {", opening, NULL);
    g_autofree char *outcome = space_outcome("", deep, (Trial){0});
    assert_holds(outcome, "nested past the limit");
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
    g_test_add_func("/language/logic", test_logic);
    g_test_add_func("/language/comparisons", test_comparisons);
    g_test_add_func("/language/functions", test_functions);
    g_test_add_func("/language/draws", test_draws);
    g_test_add_func("/language/faults-of-text", test_faults_of_text);
    g_test_add_func("/language/mangled-text", test_mangled_text);
}
