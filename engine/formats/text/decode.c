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
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

static char *to_utf8(const char *bytes, gsize *length)
{
    const char *wide = wide_encoding(bytes, *length);
    if (wide)
        return g_convert(bytes, (gssize)*length, "UTF-8", wide, NULL, length, NULL);
    const gsize mark = starts_with(bytes, *length, "\xEF\xBB\xBF", 3) ? 3 : 0;
    const gssize size = (gssize)(*length - mark);
    /* Windows-1252 leaves five bytes undefined; Latin-1 takes anything. */
    char *text = g_convert(bytes + mark, size, "UTF-8", "WINDOWS-1252", NULL, length, NULL);
    return text ? text : g_convert(bytes + mark, size, "UTF-8", "ISO-8859-1", NULL, length, NULL);
}

/* What word processors and PDF files put in place of plain characters. Never longer than the original. */
static const char *plain_spelling(gunichar character)
{
    static const char *const ligatures[] = {"ff", "fi", "fl", "ffi", "ffl"};
    if (character == 0xFEFF || character == 0xAD || character == 0x2060 || (character >= 0x200B && character <= 0x200F))
        return "";
    if (character == 0x2028 || character == 0x2029)
        return "\n";
    if (character == 0x2212 || (character >= 0x2010 && character <= 0x2013))
        return "-";
    if (character >= 0xFB00 && character <= 0xFB04)
        return ligatures[character - 0xFB00];
    return g_unichar_type(character) == G_UNICODE_SPACE_SEPARATOR ? " " : NULL;
}

/* Works in place. Returns the line of the first control character, or 0. */
static guint32 simplify(char *text, gsize length, bool *ascii)
{
    guint32 line = 1;
    char *out = text;
    const char *end = text + length;
    while (end > text && (end[-1] == DOS_END_OF_FILE || end[-1] == '\0'))
        end--;
    for (const char *at = text; at < end;) {
        const guchar byte = (guchar)*at;
        if (byte >= 0x80) {
            const char *next = g_utf8_next_char(at);
            const char *plain = plain_spelling(g_utf8_get_char(at));
            const gsize size = plain ? strlen(plain) : (gsize)(next - at);
            memmove(out, plain ? plain : at, size);
            out += size;
            at = next;
            *ascii = false;
        } else if (byte >= ' ' || byte == '\t') {
            *out++ = *at++;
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
    if (is_plain_ascii(bytes, length))
        return bytes;
    g_autofree char *text = bytes;
    if (!g_utf8_validate_len(bytes, length, NULL)) {
        text = to_utf8(bytes, &length);
        g_free(bytes);
    }
    bool ascii = true;
    const guint32 binary_line = text ? simplify(text, length, &ascii) : 1;
    if (binary_line > 0) {
        ggad_error(diagnostics, ggad_place_in_file(file, binary_line, 1),
                   _("this is not plain text, or is damaged; save the file as text, in UTF-8"));
        return NULL;
    }
    /* Accents may be saved apart from their letters. */
    return ascii ? g_steal_pointer(&text) : g_utf8_normalize(text, -1, G_NORMALIZE_NFC);
}
