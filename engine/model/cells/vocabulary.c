#include "engine/model/cells/vocabulary.h"

/* How near CD++ lets an angle come to a pole before the result is infinite. */
#define POLE_WIDTH 7.55e-8
/* Past these, a search for primes would seem to hang. */
#define LARGEST_PRIME_SOUGHT 1e12
#define MOST_PRIMES_COUNTED 100000

#define INFO(id, name, arguments, is_condition) {name, arguments, is_condition},
#define FORMULA_INFO(id, name, arguments, result) {name, arguments, false},

/* clang-format off */
const GgadCellWordInfo ggad_cell_words[GGAD_WORD_COUNT] = {
    GGAD_CELL_OPERATORS(INFO)
    GGAD_CELL_CHOICES(INFO)
    GGAD_CELL_FORMULAS(FORMULA_INFO)
    GGAD_CELL_QUERIES(INFO)
    GGAD_CELL_DRAWS(INFO)
};
/* clang-format on */

const GgadCellConstant ggad_cell_constants[] = {
    {"pi", G_PI},
    {"e", G_E},
    {"inf", DBL_MAX},
    {"golden", 1.6180339887498949},
    {"catalan", 0.9159655941772},
    {"euler_gamma", 0.5772156649015329},
    {"accel", 9.80665},
    {"light", 299792458},
    {"grav", 6.67258e-11},
    {"planck", 6.6260755e-34},
    {"boltzmann", 1.380658e-23},
    {"avogadro", 6.0221367e23},
    {"faraday", 96485.309},
    {"ideal_gas", 22.4141},
    {"rydberg", 10973731.534},
    {"bohr_radius", 0.529177249e-10},
    {"bohr_magneton", 9.2740154e-24},
    {"stefan_boltzmann", 5.67051e-8},
    {"electron_charge", 1.60217733e-19},
    {"electron_mass", 9.1093898e-28},
    {"proton_mass", 1.6726231e-24},
    {"neutron_mass", 1.6749286e-24},
    {"amu", 1.6605402e-27},
    {"pem", 1836.152701},
    {NULL, 0},
};

static double only_if(bool defined, double value)
{
    return defined ? value : NAN;
}

static bool is_whole(double value)
{
    return value == floor(value);
}

static double with_pole(double divisor, double value)
{
    return fabs(divisor) < POLE_WIDTH ? DBL_MAX : value;
}

static double factorial(double n)
{
    double product = 1;
    for (guint i = 2; i <= n && isfinite(product); i++)
        product *= i;
    return only_if(n >= 0 && is_whole(n), product);
}

static double combinations(double m, double k)
{
    if (!is_whole(m) || !is_whole(k) || m <= 0 || k < 0 || m < k)
        return NAN;
    double count = 1;
    for (guint i = 1; i <= MIN(k, m - k) && isfinite(count); i++)
        count = count * (m - i + 1) / i;
    return round(count);
}

static double common_divisor(double a, double b)
{
    if (!is_whole(a) || !is_whole(b))
        return NAN;
    while (b != 0) {
        const double rest = fmod(a, b);
        a = b;
        b = rest;
    }
    return fabs(a);
}

static double common_multiple(double a, double b)
{
    const double divisor = common_divisor(a, b);
    return divisor == 0 ? 0 : fabs(a / divisor * b);
}

/* As CD++'s isprime, which takes 1 and refuses 2. */
static bool is_odd_and_indivisible(double value)
{
    if (fmod(value, 2) != 1)
        return false;
    const guint64 number = (guint64)value;
    for (guint64 divisor = 3; divisor * divisor <= number; divisor += 2)
        if (number % divisor == 0)
            return false;
    return true;
}

static double next_prime(double after)
{
    if (after < 2 || after > LARGEST_PRIME_SOUGHT)
        return only_if(after < 2, 2);
    guint64 candidate = (guint64)after + 1;
    while (!is_odd_and_indivisible((double)candidate))
        candidate++;
    return (double)candidate;
}

static double nth_prime(double n)
{
    if (n < 1 || n > MOST_PRIMES_COUNTED || !is_whole(n))
        return NAN;
    double prime = 2;
    for (guint i = 1; i < n; i++)
        prime = next_prime(prime);
    return prime;
}

static double apply_logic(GgadCellWord word, double a, double b)
{
    const bool defined = !isunordered(a, b);
    switch (word) {
    case GGAD_WORD_AND:
        return a == 0 || b == 0 ? 0 : only_if(defined, 1);
    case GGAD_WORD_OR:
        return a == 1 || b == 1 ? 1 : only_if(defined, 0);
    case GGAD_WORD_XOR:
        return only_if(defined, a != b);
    case GGAD_WORD_IMP:
        return a == 0 || b == 1 ? 1 : only_if(defined, 0);
    case GGAD_WORD_EQV:
        return ggad_cell_same(a, b);
    default:
        return 1 - a;
    }
}

static double apply_choice(GgadCellWord word, const double *x)
{
    switch (word) {
    case GGAD_WORD_IF:
        return x[0] == 1 ? x[1] : x[2];
    case GGAD_WORD_IFU:
        return isnan(x[0]) ? x[3] : x[0] == 1 ? x[1] : x[2];
    case GGAD_WORD_EVEN:
        return fmod(x[0], 2) == 0;
    case GGAD_WORD_ODD:
        return fabs(fmod(x[0], 2)) == 1;
    case GGAD_WORD_ISINT:
        return is_whole(x[0]);
    case GGAD_WORD_ISPRIME:
        return is_odd_and_indivisible(x[0]);
    default:
        return isnan(x[0]) != 0;
    }
}

#define FORMULA_CASE(id, name, arguments, result) \
    case GGAD_WORD_##id:                          \
        return result;

static double apply_formula(GgadCellWord word, double a, double b)
{
    switch (word) {
        GGAD_CELL_FORMULAS(FORMULA_CASE)
    default:
        return NAN;
    }
}

double ggad_cell_apply(GgadCellWord word, const double *arguments)
{
    const double a = arguments[0], b = ggad_cell_words[word].arguments[1] ? arguments[1] : 0;
    if (word >= GGAD_FIRST_FORMULA)
        return isunordered(a, b) ? NAN : ggad_cell_finite(apply_formula(word, a, b));
    return word >= GGAD_FIRST_FUNCTION ? apply_choice(word, arguments) : apply_logic(word, a, b);
}

/* Every limit on a formula's arguments shows at one of these values, so the formulas themselves can be asked. */
bool ggad_cell_word_is_partial(GgadCellWord word)
{
    static const double probes[] = {-2, 0, 0.5, 2};
    if (word < GGAD_FIRST_FORMULA || word >= GGAD_FIRST_QUERY)
        return false;
    for (gsize a = 0; a < G_N_ELEMENTS(probes); a++)
        for (gsize b = 0; b < G_N_ELEMENTS(probes); b++)
            if (isnan(apply_formula(word, probes[a], probes[b])))
                return true;
    return false;
}
