/* Random streams and distributions. */
#include <math.h>

#include "engine/compile/tables.h"
#include "engine/sim/distributions.h"
#include "engine/sim/random.h"
#include "tests/engine/support.h"

#define DRAWS 100000

static void test_unseeded_stream_is_cdpp(void)
{
    g_autofree char *got =
        script_outputs("out: o\nvar: n\nstate: s t\ninitial: s\ns: 0\nint: s s [n < 3] o!rand(0, 1) { n = n + 1; }\n"
                       "int: s t o!(0 and rand(0, 1)) + rand(0, 1)\n",
                       "", GGAD_MODE_CLASSIC);
    g_assert_cmpstr(got, ==, "0s o 0.520501; 0s o 0.901632; 0s o 0.860149; 0s o 0.588616; ");
}

static char *seeded_outputs(const char *components, guint64 seed)
{
    g_autofree char *ma = g_strdup_printf(
        "[top]\ncomponents : %s\nout : o\nlink : o@a o\n[a]\nsource : r.cdd\n[b]\nsource : r.cdd\n", components);
    g_autoptr(GgadProject) project = load_files(
        NULL, "m.ma", ma, "r.cdd", "out: o\nstate: s\ninitial: s\ns: exponential(1)\nint: s s o!normal(0, 1)\n", NULL);
    g_autoptr(GgadScenario) scenario = scenario_of("", GGAD_MODE_PARALLEL);
    scenario->seeded = true;
    scenario->seed = seed;
    scenario->until = 20 * GGAD_SECOND;
    return outputs_of(project, scenario);
}

static void test_seeded_instances_are_independent(void)
{
    g_autofree char *alone = seeded_outputs("a@ggad", 0);
    g_autofree char *in_company = seeded_outputs("b@ggad A@ggad", 0);
    g_autofree char *reseeded = seeded_outputs("a@ggad", 1);
    assert_contains(alone, "s o ");
    g_assert_cmpstr(alone, ==, in_company);
    g_assert_cmpstr(alone, !=, reseeded);
}

static void test_moments(void)
{
    static const struct {
        GgadFunctionId function;
        double arguments[3], mean, variance;
    } cases[] = {
        {GGAD_FN_RAND, {2, 8}, 5, 3},
        {GGAD_FN_UNIFORM, {-1, 5}, 2, 3},
        {GGAD_FN_EXPONENTIAL, {4}, 4, 16},
        {GGAD_FN_NORMAL, {10, 3}, 10, 9},
        {GGAD_FN_POISSON, {2.5}, 2.5, 2.5},
        {GGAD_FN_POISSON, {400}, 400, 400},
        {GGAD_FN_BERNOULLI, {0.2}, 0.2, 0.16},
        {GGAD_FN_RANDINT, {1, 6}, 3.5, 35.0 / 12},
        {GGAD_FN_TRIANGULAR, {0, 3, 9}, 4, 3.5},
        {GGAD_FN_GAMMA, {0.5, 1}, 0.5, 0.5},
        {GGAD_FN_GAMMA, {7, 2}, 14, 28},
        {GGAD_FN_ERLANG, {3, 6}, 6, 12},
        /* The mean is 3 * gamma(3 / 2), and the variance 9 * (1 - pi / 4). */
        {GGAD_FN_WEIBULL, {2, 3}, 2.658681, 1.931417},
        {GGAD_FN_LOGNORMAL, {10, 2}, 10, 4},
        {GGAD_FN_BETA, {2, 6}, 0.25, 1.0 / 48},
        {GGAD_FN_BETA, {0.001, 0.001}, 0.5, 0.25 / 1.002},
        {GGAD_FN_BINOMIAL, {10, 0.3}, 3, 2.1},
        {GGAD_FN_BINOMIAL, {1000, 0.2}, 200, 160},
        {GGAD_FN_GEOMETRIC, {0.25}, 3, 12},
    };
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        GgadSlot own[GGAD_STREAM_SLOTS];
        ggad_stream_seed(own, i, "path");
        const GgadStream stream = {i % 2 ? own : NULL, &GGAD_CLASSIC_STREAM_START};
        const double *arguments = cases[i / 2].arguments, mean = cases[i / 2].mean, variance = cases[i / 2].variance;
        double sum = 0, squares = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            const char *need = NULL;
            const GgadFunctionId function = cases[i / 2].function;
            const double x =
                (function < GGAD_FN_ERLANG ? ggad_draw : ggad_draw_derived)(stream, function, arguments, &need);
            sum += x;
            squares += (x - mean) * (x - mean);
        }
        g_assert_cmpfloat_with_epsilon(sum / DRAWS, mean, 4 * sqrt(variance / DRAWS));
        g_assert_cmpfloat_with_epsilon(squares / DRAWS, variance, 0.05 * variance);
    }
}

/* The expected values were printed by CD++ 2.1, as the digits that remain after the first seven. */
static void test_rand_scales_as_cdpp(void)
{
    g_autofree char *got =
        script_outputs("out: o p\nstate: s t\ninitial: s\ns: 0\n"
                       "int: s t o!(rand(0, 10) - 5.205009) * 1e9 p!(rand(0.1, 0.7) - 0.640979) * 1e9\n",
                       "", GGAD_MODE_CLASSIC);
    g_assert_cmpstr(got, ==, "0s o 579.659; 0s p 446.3; ");
}

/* The state of CD++'s stream whose next two values, before they are combined, are `first` and 1. */
static GgadClassicStream stream_before(guint64 first)
{
    const guint64 inverse_of_40014 = 2082061899, inverse_of_40692 = 1481316021;
    return (GgadClassicStream){(guint32)(first * inverse_of_40014 % 2147483563), (guint32)inverse_of_40692};
}

static void test_extreme_draws(void)
{
    static const struct {
        GgadFunctionId function;
        double arguments[3], least, most;
    } cases[] = {
        {GGAD_FN_BERNOULLI, {1}, 1, 1},
        {GGAD_FN_BERNOULLI, {0}, 0, 0},
        {GGAD_FN_UNIFORM, {-0.1, 0.3}, -0.1, 0.3},
        {GGAD_FN_UNIFORM, {0.3, 0.9}, 0.3, 0.9},
        {GGAD_FN_RAND, {2, 8}, 2, 8},
        {GGAD_FN_RANDINT, {1, 6}, 1, 6},
        {GGAD_FN_TRIANGULAR, {1, 1, 3}, 1, 3},
        {GGAD_FN_TRIANGULAR, {1, 3, 3}, 1, 3},
        {GGAD_FN_EXPONENTIAL, {2}, 0, 50},
        {GGAD_FN_EXPONENTIAL, {INFINITY}, INFINITY, INFINITY},
        {GGAD_FN_NORMAL, {0, 1}, -7, 7},
        {GGAD_FN_POISSON, {0}, 0, 0},
        {GGAD_FN_POISSON, {2}, 0, 20},
        {GGAD_FN_POISSON, {400}, 250, 550},
    };
    GgadClassicStream highest = stream_before(1), lowest = stream_before(2);
    g_assert_cmpfloat(ggad_draw_unit((GgadStream){NULL, &highest}), ==, 1);
    g_assert_cmpfloat(ggad_draw_unit((GgadStream){NULL, &lowest}), ==, (float)4.656613057e-10);
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        GgadClassicStream stream = stream_before(1 + i % 2);
        const char *need = NULL;
        const double x = ggad_draw((GgadStream){NULL, &stream}, cases[i / 2].function, cases[i / 2].arguments, &need);
        g_assert_cmpfloat(x, >=, cases[i / 2].least);
        g_assert_cmpfloat(x, <=, cases[i / 2].most);
    }
}

void add_random_tests(void)
{
    g_test_add_func("/random/rand-scales-as-cdpp", test_rand_scales_as_cdpp);
    g_test_add_func("/random/extreme-draws", test_extreme_draws);
    g_test_add_func("/random/unseeded-stream-is-cdpp", test_unseeded_stream_is_cdpp);
    g_test_add_func("/random/seeded-instances-are-independent", test_seeded_instances_are_independent);
    g_test_add_func("/random/moments", test_moments);
}
