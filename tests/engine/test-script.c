/* GADscript that is too long for a file in tests/language. */
#include "engine/model/limits.h"
#include "tests/engine/support.h"

static void test_nesting_limit(void)
{
    static const char *const pieces[] = {"(", "-", "two+", "abs(", "two^", "not "};
    for (gsize i = 0; i < G_N_ELEMENTS(pieces); i++) {
        g_autoptr(GString) deep = g_string_new("out: o\nvar: two\nstate: s\ninitial: s\nint: s s o!");
        for (guint level = 0; level < 100 * GGAD_MAX_EXPRESSION_DEPTH; level++)
            g_string_append(deep, pieces[i]);
        g_autofree char *got = script_outputs(g_string_append(deep, "two")->str, "", GGAD_MODE_PARALLEL);
        assert_contains(got, "nested deeper than");
    }
}

void add_script_tests(void)
{
    g_test_add_func("/script/nesting-limit", test_nesting_limit);
}
