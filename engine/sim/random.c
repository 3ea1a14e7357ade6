#include "engine/sim/random.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/compile/tables.h"

/* Below this mean, multiplying uniforms is quicker than rejection. */
#define SMALL_POISSON_MEAN 10

static guint64 split_mix(guint64 *state)
{
    guint64 mixed = *state += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31);
}

void ggad_stream_seed(GgadSlot *own, guint64 seed, const char *path)
{
    guint64 state = split_mix(&seed);
    for (; *path; path++) {
        state ^= (guchar)*path;
        state = split_mix(&state);
    }
    for (guint i = 0; i < GGAD_STREAM_SLOTS; i++)
        own[i].bits = split_mix(&state);
}

static inline guint64 rotate(guint64 bits, int by)
{
    return (bits << by) | (bits >> (64 - by));
}

static inline double draw_own(GgadSlot *s)
{
    const guint64 result = rotate(s[0].bits + s[3].bits, 23) + s[0].bits, shifted = s[1].bits << 17;
    s[2].bits ^= s[0].bits;
    s[3].bits ^= s[1].bits;
    s[1].bits ^= s[2].bits;
    s[0].bits ^= s[3].bits;
    s[2].bits ^= shifted;
    s[3].bits = rotate(s[3].bits, 45);
    return ((double)(gint64)(result >> 12) + 0.5) * 0x1p-52;
}

static inline double draw_shared(GgadClassicStream *stream)
{
    stream->first = (guint32)((guint64)stream->first * 40014 % 2147483563);
    stream->second = (guint32)((guint64)stream->second * 40692 % 2147483399);
    const gint64 difference = (gint64)stream->first - stream->second;
    return (float)((double)(difference < 1 ? difference + 2147483562 : difference) * 4.656613057e-10);
}

double ggad_draw_unit(GgadStream stream)
{
    return stream.own ? draw_own(stream.own) : draw_shared(stream.shared);
}

/* A draw can be 1 but never 0, so this comparison is right at both ends. */
bool ggad_draw_success(GgadStream stream, double chance)
{
    return ggad_draw_unit(stream) <= chance;
}

double ggad_draw_exponential(GgadStream stream, double mean)
{
    const double u = ggad_draw_unit(stream);
    return isinf(mean) ? mean : 0 - mean * log(u);
}

/* Box and Muller, without keeping the second value, which a snapshot would have to carry. */
double ggad_draw_normal(GgadStream stream, double mean, double deviation)
{
    const double radius = sqrt(ggad_draw_exponential(stream, 2));
    return mean + deviation * radius * cos(2 * G_PI * ggad_draw_unit(stream));
}

/* Hörmann's transformed rejection. */
static double draw_large_poisson(GgadStream stream, double mean)
{
    const double b = 0.931 + 2.53 * sqrt(mean), a = -0.059 + 0.02483 * b;
    const double scale = 1.1239 + 1.1328 / (b - 3.4), squeeze = 0.9277 - 3.6224 / (b - 2);
    for (;;) {
        const double u = ggad_draw_unit(stream) - 0.5, v = ggad_draw_unit(stream), margin = 0.5 - fabs(u);
        const double k = floor((2 * a / margin + b) * u + mean + 0.43);
        if (margin >= 0.07 && v <= squeeze)
            return k;
        int sign;
        if (k >= 0 && (margin >= 0.013 || v <= margin) &&
            log(v * scale / (a / (margin * margin) + b)) <= k * log(mean) - mean - lgamma_r(k + 1, &sign))
            return k;
    }
}

double ggad_draw_poisson(GgadStream stream, double mean)
{
    if (!isfinite(mean))
        return mean;
    if (mean >= SMALL_POISSON_MEAN)
        return draw_large_poisson(stream, mean);
    const double threshold = exp(-mean);
    guint count = 0;
    double product = ggad_draw_unit(stream);
    for (; product > threshold; count++)
        product *= ggad_draw_unit(stream);
    return count;
}

/* Marsaglia and Tsang. */
double ggad_draw_gamma(GgadStream stream, double shape)
{
    if (!(shape > 0) || isinf(shape))
        return NAN;
    if (shape < 1) {
        const double larger = ggad_draw_gamma(stream, shape + 1);
        return larger * pow(ggad_draw_unit(stream), 1 / shape);
    }
    const double d = shape - 1.0 / 3, c = 1 / sqrt(9 * d);
    for (;;) {
        const double x = ggad_draw_normal(stream, 0, 1), root = 1 + c * x, v = root * root * root;
        if (root > 0 && log(ggad_draw_unit(stream)) < x * x / 2 + d * (1 - v + log(v)))
            return d * v;
    }
}

/* CD++ cuts the bounds to single precision, but scales in the processor's extended precision and rounds only once. */
static double draw_rand(GgadStream stream, double low, double high)
{
    if (stream.own)
        return low + (high - low) * draw_own(stream.own);
    const double least = (float)low, span = (float)high - least;
    return fma(span, draw_shared(stream.shared), least);
}

/* At a draw of 1, rounding could pass the upper bound. */
static double draw_uniform(GgadStream stream, double low, double high)
{
    const double drawn = low + (high - low) * ggad_draw_unit(stream);
    return drawn > high ? high : drawn;
}

static double draw_triangular(GgadStream stream, double low, double mode, double high)
{
    const double u = ggad_draw_unit(stream), span = high - low;
    return u * span < mode - low ? low + sqrt(u * span * (mode - low)) : high - sqrt((1 - u) * span * (high - mode));
}

static double draw_integer(GgadStream stream, double low, double high)
{
    const double drawn = low + floor(ggad_draw_unit(stream) * (high - low + 1));
    return MIN(drawn, high);
}

static double refuse(const char **need, const char *phrase)
{
    *need = phrase;
    return NAN;
}

double ggad_draw(GgadStream stream, GgadFunctionId function, const double *arguments, const char **need)
{
    const double *x = arguments;
    switch (function) {
    case GGAD_FN_EXPONENTIAL:
    case GGAD_FN_POISSON:
        if (!(x[0] >= 0))
            return refuse(need, _("a mean that is not negative"));
        return function == GGAD_FN_POISSON ? ggad_draw_poisson(stream, x[0]) : ggad_draw_exponential(stream, x[0]);
    case GGAD_FN_NORMAL:
        return x[1] >= 0 ? ggad_draw_normal(stream, x[0], x[1]) : refuse(need, _("a deviation that is not negative"));
    case GGAD_FN_TRIANGULAR:
        return x[0] <= x[1] && x[1] <= x[2] ? draw_triangular(stream, x[0], x[1], x[2])
                                            : refuse(need, _("its three values in increasing order"));
    case GGAD_FN_BERNOULLI:
        return x[0] >= 0 && x[0] <= 1 ? ggad_draw_success(stream, x[0]) : refuse(need, _("a probability from 0 to 1"));
    case GGAD_FN_RANDINT:
        return ceil(x[0]) <= floor(x[1]) ? draw_integer(stream, ceil(x[0]), floor(x[1]))
                                         : refuse(need, _("a whole number between its bounds, the lower first"));
    default:
        if (!(x[0] <= x[1]))
            return refuse(need, _("the lower bound first"));
        return function == GGAD_FN_RAND ? draw_rand(stream, x[0], x[1]) : draw_uniform(stream, x[0], x[1]);
    }
}
