/* The original's grammar and lexical rules, written apart from our own parser so that it shares none of its leniency.
 */
#include <string.h>

#include "tests/verification/support.h"

static const char *const keywords[] = {"in", "out", "var", "state", "initial", "int", "ext", "infinite", "pi", NULL};
static const struct {
    const char *name;
    int arity;
} functions[] = {{"value", 1},   {"any", 1},          {"add", 2},   {"minus", 2},    {"multiply", 2},
                 {"divide", 2},  {"pow", 2},          {"equal", 2}, {"notequal", 2}, {"less", 2},
                 {"greater", 2}, {"greaterequal", 2}, {"and", 2},   {"or", 2},       {"not", 1},
                 {"between", 3}, {"compare", 5},      {"rand", 2},  {"round", 1}};

typedef struct {
    const char *at;
    GHashTable *kinds; /* name -> 'i', 'o', 'v', 's', or 'h' for the header */
    char word[256];
} Reader;

static int arity_of(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(functions); i++)
        if (g_str_equal(functions[i].name, name))
            return functions[i].arity;
    return 0;
}

static bool symbol(Reader *reader, char wanted)
{
    reader->at += strspn(reader->at, " \t");
    const bool found = *reader->at == wanted;
    reader->at += found && wanted;
    return found;
}

static bool word(Reader *reader)
{
    reader->at += strspn(reader->at, " \t");
    const gsize length = g_ascii_isalpha(*reader->at) ? strspn(reader->at, "abcdefghijklmnopqrstuvwxyz0123456789_") : 0;
    g_strlcpy(reader->word, reader->at, MIN(length + 1, sizeof reader->word));
    reader->at += length;
    return length > 0;
}

static bool word_is(const Reader *reader, const char *kinds)
{
    const int kind = GPOINTER_TO_INT(g_hash_table_lookup(reader->kinds, reader->word));
    return kind && strchr(kinds, kind);
}

static bool name(Reader *reader, const char *kinds)
{
    return word(reader) && word_is(reader, kinds);
}

static bool digits(Reader *reader)
{
    char *end = NULL;
    const bool fits = g_ascii_isdigit(*reader->at) && g_ascii_strtoull(reader->at, &end, 10) <= G_MAXINT32;
    reader->at = end ? end : reader->at;
    return fits;
}

static bool integer(Reader *reader)
{
    if (!symbol(reader, '-'))
        symbol(reader, '+');
    return digits(reader);
}

static bool expression(Reader *reader)
{
    if (!word(reader))
        return integer(reader);
    const int arity = arity_of(reader->word);
    for (int i = 0; i < arity; i++)
        if (!symbol(reader, i == 0 ? '(' : ',') || !expression(reader))
            return false;
    return arity > 0 ? symbol(reader, ')') : word_is(reader, "iv");
}

static bool actions(Reader *reader)
{
    if (!symbol(reader, '{'))
        return true;
    do {
        if (!name(reader, "v") || !symbol(reader, '=') || !expression(reader) || !symbol(reader, ';'))
            return false;
    } while (!symbol(reader, '}'));
    return true;
}

static bool declare(Reader *reader, char kind)
{
    return !g_strv_contains(keywords, reader->word) && arity_of(reader->word) == 0 &&
           g_hash_table_insert(reader->kinds, g_strdup(reader->word), GINT_TO_POINTER(kind));
}

static bool declarations(Reader *reader, char kind)
{
    guint count = 0;
    for (; word(reader); count++)
        if (!declare(reader, kind))
            return false;
    return count > 0;
}

static bool clock_time(Reader *reader)
{
    if (word(reader))
        return g_str_equal(reader->word, "infinite");
    for (int field = 0; field < 4; field++)
        if ((field > 0 && *reader->at++ != ':') || !digits(reader))
            return false;
    return true;
}

static bool transition(Reader *reader, bool internal)
{
    for (int end = 0; end < 2; end++)
        if (!name(reader, "s"))
            return false;
    if (!internal)
        return expression(reader) && symbol(reader, '?') && integer(reader) && actions(reader);
    while (word(reader))
        if (!word_is(reader, "o") || !symbol(reader, '!') || !expression(reader))
            return false;
    return actions(reader);
}

static bool rule(Reader *reader)
{
    if (!word(reader) || !symbol(reader, ':'))
        return false;
    const char *key = reader->word;
    if (g_str_equal(key, "in") || g_str_equal(key, "out") || g_str_equal(key, "var") || g_str_equal(key, "state"))
        return declarations(reader, key[0]);
    if (g_str_equal(key, "initial"))
        return name(reader, "s");
    if (g_str_equal(key, "int") || g_str_equal(key, "ext"))
        return transition(reader, key[0] == 'i');
    return word_is(reader, "s") ? clock_time(reader) : word_is(reader, "v") && integer(reader);
}

char *base_grammar_objection(const char *text)
{
    g_autofree char *folded = g_ascii_strdown(text, -1);
    g_auto(GStrv) lines = g_strsplit(folded, "\n", -1);
    g_autoptr(GHashTable) kinds = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; lines[i]; i++) {
        if (i > 0 && (*lines[i] == '\0' || (*lines[i] == '#' && !lines[i + 1])))
            continue;
        Reader reader = {lines[i], kinds};
        const bool good = i > 0
                              ? rule(&reader)
                              : symbol(&reader, '[') && word(&reader) && declare(&reader, 'h') && symbol(&reader, ']');
        if (!good || !(symbol(&reader, '#') || symbol(&reader, '\0')))
            return g_strdup_printf("line %u: %s", i + 1, lines[i]);
    }
    return NULL;
}
