/* Times, numbers and names. */
#include <math.h>

#include "engine/model/names.h"
#include "engine/model/number.h"
#include "tests/engine/support.h"

static void test_time_forms(void)
{
    static const char *const forms[][2] = {
        {"0:0:1000:0", "00:16:40:000"},
        {"0:0:1:5", "00:00:01:005"},
        {"99:99:99:99", "100:40:39:099"},
        {"250ms", "00:00:00:250"},
        {"2.5 S", "00:00:02:500"},
        {"5min", "00:05:00:000"},
        {"1h", "01:00:00:000"},
        {"1e-3", "00:00:00:001"},
        {".5", "00:00:00:500"},
        {"1ns", "00:00:00:000.000001"},
        {"INFINITE", "infinite"},
        {"0:0:0:1.5", "00:00:00:001.500000"},
        {"9000000000.000000001", "2500000:00:00:000.000001"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        GgadTime time;
        g_assert_cmpint(ggad_time_parse(forms[i][0], &time), ==, GGAD_TIME_OK);
        g_assert_cmpstr(ggad_time_text(time).text, ==, forms[i][1]);
    }
}

static void test_time_refusals(void)
{
    static const char *const malformed[] = {"",    "0:0:1", "0:0:0:1:5", "1:2:3.5:4", "5 sec",
                                            "1,5", "inf",   "0x10",      "s",         "0:0::1"};
    GgadTime time;
    for (gsize i = 0; i < G_N_ELEMENTS(malformed); i++)
        g_assert_cmpint(ggad_time_parse(malformed[i], &time), ==, GGAD_TIME_MALFORMED);
    g_assert_cmpint(ggad_time_parse("-1ms", &time), ==, GGAD_TIME_NEGATIVE);
    g_assert_cmpint(ggad_time_parse("2562048h", &time), ==, GGAD_TIME_OVERFLOW);
    g_assert_cmpint(ggad_time_parse("99999999999999999999:0:0:0", &time), ==, GGAD_TIME_OVERFLOW);
    g_assert_cmpint(ggad_time_parse("1e999", &time), ==, GGAD_TIME_OVERFLOW);
    g_assert_cmpint(ggad_time_from_seconds(NAN, &time), ==, GGAD_TIME_NOT_A_NUMBER);
}

static void test_texts_read_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 5000; i++) {
        const guint64 bits = (guint64)g_rand_int(random) << 32 | g_rand_int(random);
        const GgadTime time = (GgadTime)(bits >> g_rand_int_range(random, 1, 64));
        GgadTime clock, brief;
        g_assert_cmpint(ggad_time_parse(ggad_time_text(time).text, &clock), ==, GGAD_TIME_OK);
        g_assert_cmpint(ggad_time_parse(ggad_time_short_text(time).text, &brief), ==, GGAD_TIME_OK);
        g_assert_true(clock == time && brief == time);

        const double value = ldexp((double)(gint64)bits, g_rand_int_range(random, -100, 0)), whole = trunc(value);
        double read;
        g_assert_true(ggad_number_parse(ggad_number_exact_text(value).text, &read) && read == value);
        g_autoptr(GString) fixed = g_string_new(NULL);
        ggad_number_append_fixed(fixed, value);
        g_string_append_printf(fixed, " %s %s", ggad_number_text(value).text, ggad_number_text(whole).text);
        g_autofree char *expected = g_strdup_printf("%.5f %g %g", value, value, whole);
        g_assert_cmpstr(fixed->str, ==, expected);
    }
}

static void test_names(void)
{
    g_assert_true(ggad_name_equal("DIRECCIÓN", "dirección"));
    g_assert_cmpuint(ggad_name_hash("Ñandú"), ==, ggad_name_hash("ñANDÚ"));
    g_assert_true(ggad_name_is_identifier("año_2"));
    g_assert_false(ggad_name_is_identifier("2a") || ggad_name_is_identifier("a-b") || ggad_name_is_identifier(""));
    g_autofree char *plain = ggad_name_sanitize("../<b>x y");
    g_assert_cmpstr(plain, ==, "b_x_y");

    GgadSuggestion near = {.wanted = "inital"};
    ggad_suggestion_offer(&near, "int");
    g_assert_null(near.best);
    ggad_suggestion_offer(&near, "initial");
    g_assert_cmpstr(near.best, ==, "initial");
}

void add_value_tests(void)
{
    g_test_add_func("/values/time-forms", test_time_forms);
    g_test_add_func("/values/time-refusals", test_time_refusals);
    g_test_add_func("/values/texts-read-back", test_texts_read_back);
    g_test_add_func("/values/names", test_names);
}
