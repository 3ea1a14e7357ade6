#include "engine/model/names.h"

#include <string.h>

/* Suggestions are for typing mistakes; longer names are not worth the table. */
#define MAX_SUGGESTED_LENGTH 63

static inline gunichar next_folded(const char **text)
{
    const guchar byte = (guchar) * *text;
    if (byte < 0x80) {
        ++*text;
        return byte >= 'A' && byte <= 'Z' ? byte + 32U : byte;
    }
    const gunichar character = g_utf8_get_char_validated(*text, -1);
    if (!g_unichar_validate(character)) {
        ++*text;
        return byte;
    }
    *text = g_utf8_next_char(*text);
    return g_unichar_tolower(character);
}

guint ggad_name_hash(gconstpointer name)
{
    guint hash = 2166136261U;
    for (const char *text = name; *text;)
        hash = (hash ^ next_folded(&text)) * 16777619U;
    return hash;
}

int ggad_name_compare(const char *a, const char *b)
{
    for (;;) {
        const gunichar left = next_folded(&a);
        const gunichar right = next_folded(&b);
        if (left != right)
            return left < right ? -1 : 1;
        if (left == 0)
            return 0;
    }
}

/* Most names that differ do so in their first letter, whose case is one bit. */
static inline bool start_differently(const char *a, const char *b)
{
    const guchar left = (guchar)*a, right = (guchar)*b;
    return (left | right) < 0x80 && (left | 0x20) != (right | 0x20);
}

gboolean ggad_name_equal(gconstpointer a, gconstpointer b)
{
    return strcmp(a, b) == 0 || ggad_name_compare(a, b) == 0;
}

bool ggad_name_is_among(const char *name, const char *const *words, gsize count)
{
    for (gsize i = 0; i < count; i++)
        if (!start_differently(name, words[i]) && ggad_name_equal(name, words[i]))
            return true;
    return false;
}

char *ggad_name_fold(const char *name)
{
    if (g_str_is_ascii(name))
        return g_ascii_strdown(name, -1);
    GString *folded = g_string_new(NULL);
    while (*name)
        g_string_append_unichar(folded, next_folded(&name));
    return g_string_free(folded, FALSE);
}

static bool continues_name(gunichar character)
{
    if (character < 0x80)
        return character == '_' || g_ascii_isalnum((char)character);
    return g_unichar_isalpha(character) || g_unichar_ismark(character);
}

gsize ggad_name_span(const char *text)
{
    if (g_ascii_isdigit(*text))
        return 0;
    const char *end = text;
    for (const char *next = text; continues_name(next_folded(&next));)
        end = next;
    return (gsize)(end - text);
}

bool ggad_name_is_identifier(const char *name)
{
    return *name && name[ggad_name_span(name)] == '\0';
}

char *ggad_name_sanitize(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *name = g_string_new(NULL);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (continues_name(character))
            g_string_append_unichar(name, character);
        else if (name->len > 0 && name->str[name->len - 1] != '_' && *g_utf8_next_char(at))
            g_string_append_c(name, '_');
    }
    if (name->len == 0 || g_ascii_isdigit(name->str[0]))
        g_string_prepend(name, name->len ? "m" : "model");
    return g_string_free(name, FALSE);
}

char *ggad_name_as_word(const char *name)
{
    bool plain = *name != '\0';
    for (const char *at = name; *at; at++)
        plain &= (guchar)*at > ' ' && !strchr("@:[]%#,;\"/\\", *at);
    return plain ? g_strdup(name) : ggad_name_sanitize(name);
}

/* Edits between two names, a swap of neighbours counting as one. */
static guint edit_distance(const char *a, gsize rows, const char *b, gsize columns)
{
    guint8 cost[MAX_SUGGESTED_LENGTH + 1][MAX_SUGGESTED_LENGTH + 1];
    for (gsize i = 0; i <= rows; i++) {
        for (gsize j = 0; j <= columns; j++) {
            int best = (int)(i + j);
            if (i > 0 && j > 0) {
                best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = MIN(best, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (guint8)best;
        }
    }
    return cost[rows][columns];
}

void ggad_suggestion_offer(GgadSuggestion *suggestion, const char *candidate)
{
    g_autofree char *a = ggad_name_fold(suggestion->wanted);
    g_autofree char *b = ggad_name_fold(candidate);
    const gsize rows = strlen(a), columns = strlen(b);
    if (rows > MAX_SUGGESTED_LENGTH || columns > MAX_SUGGESTED_LENGTH)
        return;
    const guint distance = edit_distance(a, rows, b, columns);
    if (distance <= (MAX(rows, columns) + 1) / 4 && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

char *ggad_name_numbered_on(const char *stem, guint *number, GgadNameTest taken, gconstpointer data)
{
    if (!taken(stem, data))
        return g_strdup(stem);
    gsize length = strlen(stem);
    while (length > 1 && g_ascii_isdigit(stem[length - 1]))
        length--;
    for (*number = MAX(*number, stem[length] ? 1 : 2);; ++*number) {
        g_autofree char *name = g_strdup_printf("%.*s%u", (int)length, stem, *number);
        if (!taken(name, data))
            return g_steal_pointer(&name);
    }
}

char *ggad_name_numbered(const char *stem, GgadNameTest taken, gconstpointer data)
{
    guint number = 0;
    return ggad_name_numbered_on(stem, &number, taken, data);
}

GHashTable *ggad_name_table_new(void)
{
    return g_hash_table_new(ggad_name_hash, ggad_name_equal);
}

void ggad_name_set_position(GHashTable *table, const char *name, guint32 position)
{
    g_hash_table_insert(table, (gpointer)name, GUINT_TO_POINTER(position + 1));
}

guint32 ggad_name_position(GHashTable *table, const char *name)
{
    return name ? GPOINTER_TO_UINT(g_hash_table_lookup(table, name)) - 1 : G_MAXUINT32;
}

static bool table_holds(const char *name, gconstpointer table)
{
    return g_hash_table_contains((GHashTable *)table, name);
}

char *ggad_name_not_in(const char *stem, GHashTable *table)
{
    return ggad_name_numbered(stem, table_holds, table);
}

char *ggad_name_of_copy(const char *array, guint32 copy)
{
    return g_strdup_printf("%s[%u]", array, copy);
}

char *ggad_name_split_copy(const char *name, guint32 *copy)
{
    const char *opening = strrchr(name, '[');
    if (!opening || !g_str_has_suffix(name, "]"))
        return NULL;
    g_autofree char *digits = g_strstrip(g_strndup(opening + 1, strlen(opening) - 2));
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(digits, 10, 0, G_MAXINT32, &number, NULL))
        return NULL;
    *copy = (guint32)number;
    return g_strndup(name, (gsize)(opening - name));
}
