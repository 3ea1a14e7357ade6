/* Text is UTF-8 everywhere inside, and in every file. Only what people type and read is in the locale's encoding. */
#include "app/cli/cli.h"

/* NULL where no conversion is wanted. The C locale claims ASCII, but scripts that set it still pass UTF-8 through. */
static const char *other_encoding(void)
{
    const char *charset;
    const bool utf8 = g_get_charset(&charset);
    return utf8 || g_str_equal(charset, "ANSI_X3.4-1968") || g_str_equal(charset, "US-ASCII") ? NULL : charset;
}

char *ggad_cli_encode(const char *text)
{
    g_autofree char *encoding = other_encoding() ? g_strconcat(other_encoding(), "//TRANSLIT", NULL) : NULL;
    g_autoptr(GString) shown = g_string_new(NULL);
    /* Bytes that are not UTF-8 come from a file's name, and are in the locale's encoding already. */
    for (const char *at = text, *end; encoding && *at; at = end + (*end != '\0')) {
        g_utf8_validate(at, -1, &end);
        g_autofree char *converted = g_convert(at, end - at, encoding, "UTF-8", NULL, NULL, NULL);
        g_string_append_len(shown, converted ? converted : at, converted ? -1 : end - at);
        g_string_append_len(shown, end, *end != '\0');
    }
    return g_strdup(encoding ? shown->str : text);
}

void ggad_cli_print(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *shown = ggad_cli_encode(text);
    fputs(shown, stream);
}

void ggad_cli_decode(char **text)
{
    if (!*text || g_utf8_validate(*text, -1, NULL))
        return;
    g_autofree char *typed = *text;
    *text = g_locale_to_utf8(typed, -1, NULL, NULL, NULL);
    if (!*text)
        *text = g_utf8_make_valid(typed, -1);
}
