/* The original reads whole numbers of 32 bits and nothing else, but computes with doubles. */
#include "engine/formats/lower/lowering.h"

#include <math.h>

#define LARGEST_LITERAL 2147483647.0
#define LARGEST_POWER_OF_TEN 1000000000

bool ggad_number_is_literal(double value)
{
    return fabs(value) <= LARGEST_LITERAL && value == floor(value) && !(value == 0 && signbit(value));
}

static char *operation(const char *function, double a, double b)
{
    return g_strdup_printf("%s(%d,%d)", function, (int)a, (int)b);
}

/* CD++ divides with 11 more bits and then rounds again, which can go the other way very near a half of the last bit. */
static bool divides_to(double numerator, double denominator, double value)
{
    const double last_bit = nextafter(fabs(value), INFINITY) - fabs(value);
    const double error = fabs(fma(-value, denominator, numerator) / denominator);
    return numerator / denominator == value && error < last_bit * (0.5 - 0x1p-11);
}

static char *as_decimal(double value)
{
    for (gint64 power = 10; power <= LARGEST_POWER_OF_TEN; power *= 10) {
        const double scale = (double)power;
        const double tenths = round(value * scale), tens = round(value / scale);
        if (ggad_number_is_literal(tenths) && divides_to(tenths, scale, value))
            return operation("divide", tenths, scale);
        if (ggad_number_is_literal(tens) && tens * scale == value)
            return operation("multiply", tens, scale);
    }
    return NULL;
}

/* Tries the convergents of its continued fraction. */
static char *as_fraction(double value)
{
    double numerator = 1, denominator = 0, earlier_numerator = 0, earlier_denominator = 1;
    double rest = fabs(value);
    while (isfinite(rest)) {
        const double whole = floor(rest);
        const double next_numerator = whole * numerator + earlier_numerator;
        const double next_denominator = whole * denominator + earlier_denominator;
        if (next_numerator > LARGEST_LITERAL || next_denominator > LARGEST_LITERAL)
            break;
        earlier_numerator = numerator;
        earlier_denominator = denominator;
        numerator = next_numerator;
        denominator = next_denominator;
        if (divides_to(numerator, denominator, fabs(value)))
            return operation("divide", copysign(numerator, value), denominator);
        rest = 1 / (rest - whole);
    }
    return NULL;
}

/* Any double is a whole number of 53 bits times a power of two, and each step here is exact. */
static char *as_binary(double value)
{
    const double half_word = 1 << 27;
    int exponent = 0;
    double mantissa = ldexp(frexp(value, &exponent), 53);
    for (exponent -= 53; fmod(mantissa, 2) == 0; exponent++)
        mantissa /= 2;
    if (ggad_number_is_literal(mantissa))
        return g_strdup_printf("multiply(%d,pow(2,%d))", (int)mantissa, exponent);
    return g_strdup_printf("multiply(add(multiply(%d,%d),%d),pow(2,%d))", (int)(mantissa / half_word), (int)half_word,
                           (int)fmod(mantissa, half_word), exponent);
}

char *ggad_lower_number(double value)
{
    if (ggad_number_is_literal(value))
        return g_strdup_printf("%d", (int)value);
    if (value == 0)
        return operation("divide", 0, -1);
    if (!isfinite(value))
        return operation("divide", isnan(value) ? 0 : copysign(1, value), 0);
    char *text = as_decimal(value);
    if (!text)
        text = as_fraction(value);
    return text ? text : as_binary(value);
}
