#include "engine/sim/distributions.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Up to this many trials are made one by one. */
#define FEW_TRIALS 16
/* From here on a double cannot count by one. */
#define LARGEST_COUNT 0x1p53

static bool is_positive(double x)
{
    return x > 0 && isfinite(x);
}

static bool is_count(double x)
{
    return x >= 0 && x <= LARGEST_COUNT && x == floor(x);
}

/* A gamma number of a small shape can underflow to 0, but its logarithm cannot. */
static double draw_log_gamma(GgadStream stream, double shape)
{
    const double larger = log(ggad_draw_gamma(stream, shape < 1 ? shape + 1 : shape));
    return shape < 1 ? larger + log(ggad_draw_unit(stream)) / shape : larger;
}

static double draw_beta(GgadStream stream, double a, double b)
{
    const double first = draw_log_gamma(stream, a), second = draw_log_gamma(stream, b);
    return 1 / (1 + exp(second - first));
}

/* The middle one of n uniform numbers follows a beta distribution, and settles half of the trials at once (Knuth,
 * Seminumerical Algorithms, 3.4.1). */
static double draw_binomial(GgadStream stream, double trials, double chance)
{
    double successes = 0;
    while (trials > FEW_TRIALS && chance > 0 && chance < 1) {
        const double rank = 1 + floor(trials / 2), middle = draw_beta(stream, rank, trials + 1 - rank);
        const bool below = middle < chance;
        successes += below ? rank : 0;
        trials = below ? trials - rank : rank - 1;
        chance = below ? (chance - middle) / (1 - middle) : chance / middle;
    }
    if (trials > FEW_TRIALS)
        return chance > 0 ? successes + trials : successes;
    for (guint i = 0; i < (guint)trials; i++)
        successes += ggad_draw_success(stream, chance);
    return successes;
}

static double draw_lognormal(GgadStream stream, double mean, double deviation)
{
    const double variance = log1p((deviation / mean) * (deviation / mean));
    return mean * exp(ggad_draw_normal(stream, -variance / 2, sqrt(variance)));
}

static const char *refusal(GgadFunctionId function, const double *x)
{
    switch (function) {
    case GGAD_FN_ERLANG:
        return is_count(x[0]) && x[0] >= 1 && x[1] >= 0 ? NULL
                                                        : _("a whole k of 1 or more, and a mean that is not negative");
    case GGAD_FN_LOGNORMAL:
        return is_positive(x[0]) && x[1] >= 0 && isfinite(x[1])
                   ? NULL
                   : _("a mean above 0, and a deviation that is not negative");
    case GGAD_FN_BINOMIAL:
        return is_count(x[0]) && x[1] >= 0 && x[1] <= 1 ? NULL
                                                        : _("a whole number of trials, and a probability from 0 to 1");
    case GGAD_FN_GEOMETRIC:
        return x[0] > 0 && x[0] <= 1 ? NULL : _("a probability above 0 and at most 1");
    default:
        return is_positive(x[0]) && is_positive(x[1]) ? NULL : _("two values above 0");
    }
}

double ggad_draw_derived(GgadStream stream, GgadFunctionId function, const double *arguments, const char **need)
{
    const double *x = arguments;
    if ((*need = refusal(function, x)))
        return NAN;
    switch (function) {
    case GGAD_FN_ERLANG:
        return ggad_draw_gamma(stream, x[0]) * x[1] / x[0];
    case GGAD_FN_GAMMA:
        return ggad_draw_gamma(stream, x[0]) * x[1];
    case GGAD_FN_WEIBULL:
        return x[1] * pow(ggad_draw_exponential(stream, 1), 1 / x[0]);
    case GGAD_FN_LOGNORMAL:
        return draw_lognormal(stream, x[0], x[1]);
    case GGAD_FN_BETA:
        return draw_beta(stream, x[0], x[1]);
    case GGAD_FN_BINOMIAL:
        return draw_binomial(stream, x[0], x[1]);
    case GGAD_FN_GEOMETRIC:
        return floor(ggad_draw_exponential(stream, 1) / -log1p(-x[0]));
    default:
        g_assert_not_reached();
    }
}
