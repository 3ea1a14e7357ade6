/* GADscript's expressions: their values, and what is said of their mistakes. */
#include "engine/check/validate.h"
#include "engine/formats/cdd.h"
#include "engine/model/limits.h"
#include "tests/engine/support.h"

/* Variables keep the expression from being folded, so that the interpreter is what works it out. */
static char *value_of(const char *expression)
{
    g_autofree char *script =
        g_strdup_printf("in: i\nout: o\nvar: zero two three\nlist: l none\nstate: s t\ninitial: s\n"
                        "two: 2\nthree: 3\nl: 4 5 -6\ns: 1s\nint: s t o!%s\n",
                        expression);
    return script_outputs(script, "", GGAD_MODE_PARALLEL);
}

static void test_values(void)
{
    static const char *const cases[][2] = {
        {"1 + two * three", "7"},
        {"(1 + two) * three", "9"},
        {"10 - two - three", "5"},
        {"12 / two / three", "2"},
        {"-two ^ 2", "-4"},
        {"two ^ three ^ two", "512"},
        {"two ^ -1", "0.5"},
        {"two - -three", "5"},
        {"two * (three - (two + three) * (three / two))", "-9"},
        {"two < three and three <= 3", "1"},
        {"two >= three or two != 2", "0"},
        {"1 or zero and zero", "1"},
        {"not two == 3", "1"},
        {"not(two) + 1", "1"},
        {"two and three", "1"},
        {"zero or three", "1"},
        {"Add(Value(two),Multiply(three,-2))", "-4"},
        {"between(1, two, three)", "1"},
        {"between(two, 1, three)", "0"},
        {"compare(two, three, 7, 8, 9)", "7"},
        {"compare(three, three, 7, 8, 9) + compare(three, two, 7, 8, 9)", "17"},
        {"round(two + 0.5)", "3"},
        {"round(-two - 0.2)", "-3"},
        {"any(zero)", "1"},
        {"any(i)", "0"},
        {"divide(1, zero)", "inf"},
        {"min(two, three) + max(two, three) * 10", "32"},
        {"abs(-two) + floor(two / 3) + ceil(two / 3)", "3"},
        {"mod(-two, three)", "1"},
        {"sqrt(two + 2) + ln(exp(two))", "4"},
        {"sin(zero) + cos(zero) + tan(zero)", "1"},
        {"two * pi", "6.28319"},
        {"if(zero, 1, two) * if(two, three, 1)", "6"},
        {"250ms * two + 1e1", "10.5"},
        {"now + elapsed * 10 + remaining * 100", "11"},
        {"len(l) + first(l) * last(l) + at(l, 1)", "-16"},
        {"if(len(none) > 0, first(none), 9)", "9"},
        {"len(none) > 0 and first(none) > 0", "0"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *got = value_of(cases[i][0]);
        g_autofree char *expected = g_strdup_printf("1s o %s; ", cases[i][1]);
        if (!g_str_equal(got, expected))
            g_error("%s gave '%s', not '%s'", cases[i][0], got, expected);
    }
}

static void test_mistakes(void)
{
    static const char *const cases[][2] = {
        {"thre", "11:12: error: 'thre' is not declared; did you mean 'three'?"},
        {"mutliply(1, 2)", "11:12: error: there is no function 'mutliply'; did you mean 'multiply'?"},
        {"between(1, 2)", "takes 3 values, not 2; write between(lo, x, hi)"},
        {"(two + ", "11:18: error: this ends too soon"},
        {"(two = 2)", "11:17: error: '=' is out of place here; did you mean '=='?"},
        {"1 < two < 3", "cannot be chained"},
        {"o", "is an output"},
        {"s", "is a state"},
        {"l", "is a list"},
        {"len(two)", "is not a list"},
        {"(1,5)", "write decimals with a point"},
        {"1e999", "too large"},
        {"two ** 2", "did you mean '^'?"},
        {"inf", "did you mean 'infinite'?"},
        {"2sec", "'2sec' is not a time"},
        {"1 i!2", "'i' is not an output"},
        {"1 { i = 2; }", "only variables can be set"},
        {"1 { two = 1 three = 2; }", "end each action with ';'"},
        {"first(none)",
         "at 00:00:01:000, in 'model', state 's': in the timeout to 't' (line 11), the list 'none' is empty"},
        {"at(l, 3)", "no position 3; use a whole number from 0 to 2"},
        {"1 { pop(none); }", "is empty"},
        {"rand(three, two)", "rand(3, 2) cannot be drawn"},
        {"exponential(-two)", "a mean that is not negative"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *got = value_of(cases[i][0]);
        assert_contains(got, cases[i][1]);
    }
}

static void test_several_errors_with_places(void)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadProject) project = load_files(diagnostics, "m.cdd",
                                                "[m]\nin: señal\nvar: x\nstate: idle busy\ninital: idle\n"
                                                "ext: idle bussy any(señal)\n"
                                                "ext: idle busy any(señal) { x = y;  # wraps\n   x = 1 +; }\n"
                                                "busy: 0:0:5\nint: busy idle { x = 0;\nidle 5\n",
                                                NULL);
    assert_diagnostics(diagnostics,
                       "m.cdd:5:1: error: 'inital' is not a keyword, a state or a variable; did you mean 'initial'?\n"
                       "m.cdd:6:11: error: there is no state 'bussy'; did you mean 'busy'?\n"
                       "m.cdd:10:16: error: this '{' is never closed");
    g_ptr_array_set_size(diagnostics, 0);
    g_assert_false(ggad_validate(project, project->top, diagnostics));
    assert_diagnostics(diagnostics,
                       "m.cdd:1:1: error: 'm' has no initial state\nm.cdd:7:33: error: 'y' is not declared\n"
                       "m.cdd:8:11: error: ';' is out of place\nm.cdd:9:7: error: '0:0:5' is not a time\n"
                       "m.cdd:11:6: error: '5' is out of place");
}

static void test_slips_of_a_line(void)
{
    static const char *const cases[][2] = {
        {"int: s s o!n % 2", "5:13: warning: '% 2' is a comment; for a remainder write mod"},
        {"ext: s s n%n == 0 { n = 1; }", "warning: '%n == 0 { n = 1; }' is a comment"},
        {"int: s s o!n % 2 at a time", ""},
        {"int: s s o!n # 2", ""},
        {"n: 2", "5:1: warning: this replaces what line 4 gave 'n'"},
        {"n: 1", ""},
        {"n = 2", "5:3: error: outside the braces of a rule, write ':'"},
        {"var: k = 3", "5:8: error: this line only lists names"},
        {"inputs: a", "did you mean 'in'?"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("out: o\nvar: n\nstate: s\nn: 1\n", cases[i][0], NULL);
        g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
        g_autoptr(GgadProject) project = ggad_project_new();
        ggad_definition_unref(ggad_cdd_parse(project, text, "m.cdd", diagnostics));
        assert_diagnostics(diagnostics, cases[i][1]);
    }
}

static void test_declared_names_hide_extensions(void)
{
    g_autofree char *got =
        script_outputs("[keep]\nin: in\nout: out\nvar: pi now keep min\nstate: list unmatched first\ninitial: list\n"
                       "pi: 3\nkeep: 1\nmin: 4\nlist: 0:0:1:0\nunmatched: 2\n"
                       "int: list unmatched out!add(pi, now)\nint: unmatched first out!min(min, 9)\n"
                       "ext: first unmatched in == keep { min = 5; }\n",
                       "4s in 1", GGAD_MODE_PARALLEL);
    g_assert_cmpstr(got, ==, "1s out 3; 3s out 4; 6s out 5; ");
}

static void test_nesting_limit(void)
{
    static const char *const pieces[] = {"(", "-", "two+", "abs(", "two^", "not "};
    for (gsize i = 0; i < G_N_ELEMENTS(pieces); i++) {
        g_autoptr(GString) deep = g_string_new(NULL);
        for (guint level = 0; level < 100 * GGAD_MAX_EXPRESSION_DEPTH; level++)
            g_string_append(deep, pieces[i]);
        g_autofree char *got = value_of(g_string_append(deep, "two")->str);
        assert_contains(got, "nested past the limit");
    }
}

void add_script_tests(void)
{
    g_test_add_func("/script/values", test_values);
    g_test_add_func("/script/mistakes", test_mistakes);
    g_test_add_func("/script/several-errors-with-places", test_several_errors_with_places);
    g_test_add_func("/script/declared-names-hide-extensions", test_declared_names_hide_extensions);
    g_test_add_func("/script/slips-of-a-line", test_slips_of_a_line);
    g_test_add_func("/script/nesting-limit", test_nesting_limit);
}
