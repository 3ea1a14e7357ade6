#include "engine/model/number.h"

#include <math.h>
#include <string.h>

static gsize digit_span(const char *text)
{
    return strspn(text, "0123456789");
}

gsize ggad_number_span(const char *text)
{
    gsize length = digit_span(text);
    if (text[length] == '.' && (length > 0 || g_ascii_isdigit(text[1])))
        length += 1 + digit_span(text + length + 1);
    if (length > 0 && g_ascii_tolower(text[length]) == 'e') {
        const gsize exponent = length + 1 + (text[length + 1] == '+' || text[length + 1] == '-');
        if (g_ascii_isdigit(text[exponent]))
            length = exponent + digit_span(text + exponent);
    }
    return length;
}

bool ggad_number_parse(const char *text, double *value)
{
    text += strspn(text, " \t\n");
    const char *digits = text + (*text == '-' || *text == '+');
    const gsize length = strcspn(digits, " \t\n");
    if (length == 0 || digits[length + strspn(digits + length, " \t\n")] != '\0')
        return false;
    if ((length == 3 && g_ascii_strncasecmp(digits, "inf", 3) == 0) ||
        (length == 8 &&
         (g_ascii_strncasecmp(digits, "infinity", 8) == 0 || g_ascii_strncasecmp(digits, "infinite", 8) == 0))) {
        *value = *text == '-' ? -INFINITY : INFINITY;
        return true;
    }
    if (ggad_number_span(digits) != length)
        return false;
    *value = g_ascii_strtod(text, NULL);
    return true;
}

/* Most values in a run are small whole numbers, for which printf is needlessly slow. */
static bool put_whole(GgadNumberText *result, double value, double limit)
{
    if (!(fabs(value) < limit) || value != (double)(gint64)value)
        return false;
    char reversed[20];
    int count = 0;
    for (gint64 rest = (gint64)fabs(value); rest > 0 || count == 0; rest /= 10)
        reversed[count++] = (char)('0' + rest % 10);
    char *out = result->text;
    if (signbit(value))
        *out++ = '-';
    while (count > 0)
        *out++ = reversed[--count];
    *out = '\0';
    return true;
}

GgadNumberText ggad_number_exact_text(double value)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    GgadNumberText result;
    if (isnan(value))
        return (GgadNumberText){"nan"};
    if (put_whole(&result, value, 1e15))
        return result;
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_ascii_strtod(g_ascii_formatd(result.text, sizeof result.text, formats[i], value), NULL) == value)
            break;
    return result;
}

GgadNumberText ggad_number_text(double value)
{
    GgadNumberText result;
    if (isnan(value))
        return (GgadNumberText){"nan"};
    if (!put_whole(&result, value, 1e6))
        g_ascii_formatd(result.text, sizeof result.text, "%g", value);
    return result;
}

void ggad_number_append_fixed(GString *text, double value)
{
    GgadNumberText whole;
    /* Room for the 309 digits of the largest double. */
    char digits[320];
    if (put_whole(&whole, value + 0.0, 1e15))
        g_string_append(g_string_append(text, whole.text), ".00000");
    else
        g_string_append(text, isnan(value) ? "?" : g_ascii_formatd(digits, sizeof digits, "%.5f", value));
}
