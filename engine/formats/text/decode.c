/* Turns bytes, however they were saved, into plain UTF-8. */
#include "engine/formats/text/decode.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define DOS_END_OF_FILE 0x1A

static bool starts_with(const char *bytes, gsize length, const char *mark, gsize mark_length)
{
    return length >= mark_length && memcmp(bytes, mark, mark_length) == 0;
}

/* By the byte-order mark or else by the zero halves of ASCII characters; NULL for an 8-bit encoding. */
static const char *wide_encoding(const char *bytes, gsize length)
{
    if (starts_with(bytes, length, "\xFF\xFE\0\0", 4))
        return "UTF-32LE";
    if (starts_with(bytes, length, "\0\0\xFE\xFF", 4))
        return "UTF-32BE";
    if (starts_with(bytes, length, "\xFF\xFE", 2))
        return "UTF-16LE";
    if (starts_with(bytes, length, "\xFE\xFF", 2))
        return "UTF-16BE";
    const gsize sample = MIN(length, 512);
    gsize zeros[2] = {0, 0};
    for (gsize i = 0; i < sample; i++)
        zeros[i % 2] += bytes[i] == '\0';
    if (MAX(zeros[0], zeros[1]) <= sample / 4)
        return NULL;
    if (length % 4 == 0 && bytes[1] == '\0' && bytes[2] == '\0')
        return bytes[0] ? "UTF-32LE" : "UTF-32BE";
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* A file that went through two editors is part UTF-8 and part Windows-1252. These bytes lead the UTF-8 of Western
 * letters and punctuation, and in Windows-1252 are letters that nothing of that kind follows. */
static bool starts_western_utf8(const char *at, const char *end)
{
    return *at && strchr("\xC2\xC3\xE2\xEF", *at) && g_unichar_validate(g_utf8_get_char_validated(at, end - at));
}

static char *from_windows(const char *bytes, gsize *length)
{
    /* Where Windows-1252 differs from Latin-1. */
    static const guint16 from_0x80[32] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                          0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                          0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                          0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    GString *text = g_string_sized_new(*length);
    for (const char *at = bytes, *end = bytes + *length; at < end;) {
        const guchar byte = (guchar)*at;
        if (byte < 0x80) {
            g_string_append_c(text, *at++);
        } else if (starts_western_utf8(at, end)) {
            g_string_append_unichar(text, g_utf8_get_char(at));
            at = g_utf8_next_char(at);
        } else {
            g_string_append_unichar(text, byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
            at++;
        }
    }
    *length = text->len;
    return g_string_free(text, FALSE);
}

static char *to_utf8(const char *bytes, gsize *length)
{
    const char *wide = wide_encoding(bytes, *length);
    return wide ? g_convert(bytes, (gssize)*length, "UTF-8", wide, NULL, length, NULL) : from_windows(bytes, length);
}

/* What word processors and PDF files put in place of plain characters. Never longer than the original. */
static const char *plain_spelling(gunichar character)
{
    static const struct {
        gunichar first, last;
        const char *plain;
    } spellings[] = {
        {0x85, 0x85, "\n"},     {0xAD, 0xAD, ""},       {0x2C6, 0x2C6, "^"},     {0x2DC, 0x2DC, "~"},
        {0x200B, 0x200F, ""},   {0x2010, 0x2013, "-"},  {0x201C, 0x201D, "\""},  {0x2028, 0x2029, "\n"},
        {0x202A, 0x202E, ""},   {0x2044, 0x2044, "/"},  {0x2060, 0x2060, ""},    {0x2212, 0x2212, "-"},
        {0x2215, 0x2215, "/"},  {0x2217, 0x2217, "*"},  {0x223C, 0x223C, "~"},   {0xFB00, 0xFB00, "ff"},
        {0xFB01, 0xFB01, "fi"}, {0xFB02, 0xFB02, "fl"}, {0xFB03, 0xFB03, "ffi"}, {0xFB04, 0xFB04, "ffl"},
        {0xFB05, 0xFB06, "st"}, {0xFEFF, 0xFEFF, ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(spellings) && character >= spellings[i].first; i++)
        if (character <= spellings[i].last)
            return spellings[i].plain;
    return g_unichar_type(character) == G_UNICODE_SPACE_SEPARATOR ? " " : NULL;
}

/* Writes a character beyond ASCII at `out`, and returns its end. An accent that was saved apart joins its letter here,
 * since g_utf8_normalize takes quadratic time. */
static char *put_plainly(const char *text, char *out, gunichar character)
{
    const char *plain = plain_spelling(character);
    if (plain) {
        while (*plain)
            *out++ = *plain++;
        return out;
    }
    char *letter = g_unichar_ismark(character) ? g_utf8_find_prev_char(text, out) : NULL;
    gunichar accented = 0;
    if (letter && g_unichar_compose(g_utf8_get_char(letter), character, &accented))
        return letter + g_unichar_to_utf8(accented, letter);
    return out + g_unichar_to_utf8(character, out);
}

/* Works in place. Returns the line of the first control character, or 0. */
static guint32 simplify(char *text, gsize length)
{
    guint32 line = 1;
    char *out = text;
    const char *end = text + length;
    while (end > text && (end[-1] == DOS_END_OF_FILE || end[-1] == '\0'))
        end--;
    for (const char *at = text; at < end;) {
        const guchar byte = (guchar)*at;
        if (byte >= 0x80) {
            const gunichar character = g_utf8_get_char(at);
            at = g_utf8_next_char(at);
            out = put_plainly(text, out, character);
        } else if (byte >= ' ' || byte == '\t') {
            *out++ = *at++;
        } else if (byte == '\f' && (out == text || out[-1] == '\n' || at[1] == '\n' || at[1] == '\r')) {
            at++; /* editors do not count a page break as a line */
        } else if (byte == '\r' || byte == '\n' || byte == '\f' || byte == '\v') {
            at += byte == '\r' && at[1] == '\n' ? 2 : 1;
            *out++ = '\n';
            line++;
        } else {
            return line;
        }
    }
    *out = '\0';
    return 0;
}

/* Large models are generated, and so need no work. Each block has no early exit, which lets it be vectorised. */
static bool is_plain_ascii(const char *bytes, gsize length)
{
    enum {
        BLOCK = 64
    };
    char padded[BLOCK];
    for (gsize start = 0; start < length; start += BLOCK) {
        const char *block = bytes + start;
        if (length - start < BLOCK)
            block = memcpy(memset(padded, ' ', BLOCK), block, length - start);
        guint8 odd = 0;
        for (int i = 0; i < BLOCK; i++)
            odd |= (guint8)(((gint8)block[i] < ' ') & (block[i] != '\n') & (block[i] != '\t'));
        if (odd)
            return false;
    }
    return true;
}

char *ggad_text_decode_owned(char *bytes, gsize length, const char *file, GgadDiagnostics *diagnostics)
{
    const bool formatted = starts_with(bytes, length, "{\\rtf", 5) || starts_with(bytes, length, "%PDF-", 5);
    if (!formatted && is_plain_ascii(bytes, length))
        return bytes;
    g_autofree char *text = bytes;
    if (!g_utf8_validate_len(bytes, length, NULL)) {
        text = to_utf8(bytes, &length);
        g_free(bytes);
    }
    const guint32 binary_line = text && !formatted ? simplify(text, length) : 1;
    if (binary_line == 0)
        return g_steal_pointer(&text);
    ggad_error(diagnostics, ggad_place_in_file(file, binary_line, 1),
               _("this is not plain text, or is damaged; save the file as text, in UTF-8"));
    return NULL;
}
