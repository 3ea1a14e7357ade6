#include "engine/formats/ma/arrays.h"

#include <string.h>

#include "engine/formats/lexer.h"
#include "engine/model/names.h"

void ggad_ma_arrays_clear(GgadMaArrays *arrays)
{
    g_clear_pointer(&arrays->listed, g_hash_table_unref);
    g_clear_pointer(&arrays->linked, g_hash_table_unref);
    g_clear_pointer(&arrays->parameters, g_hash_table_unref);
}

char *ggad_ma_cut_brackets(char *name)
{
    char *opening = strchr(name, '[');
    if (!opening || opening == name || !g_str_has_suffix(name, "]"))
        return NULL;
    *opening = opening[strlen(opening) - 1] = '\0';
    return g_strstrip(opening + 1);
}

static GHashTable *name_set(void)
{
    return g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, g_free);
}

/* `listed` gives for a bare name the one spelling under which it is a component, or "" if there are several. */
static void note_component(GgadMaArrays *arrays, char *word)
{
    word[strcspn(word, "@")] = '\0';
    g_autofree char *bare = g_strndup(word, strcspn(word, "["));
    const char *earlier = g_hash_table_lookup(arrays->listed, bare);
    g_hash_table_insert(arrays->listed, g_strdup(bare),
                        g_strdup(!earlier || ggad_name_equal(earlier, word) ? word : ""));
}

static void survey(GgadMaArrays *arrays)
{
    *arrays = (GgadMaArrays){arrays->text, arrays->section, name_set(), name_set(), name_set()};
    g_auto(GgadMaCursor) cursor;
    ggad_ma_cursor_init(&cursor, arrays->text);
    for (ggad_ma_cursor_start(&cursor, arrays->section); ggad_ma_next_key(&cursor);) {
        while (ggad_ma_next_name(&cursor)) {
            char *word = cursor.word->str;
            if (ggad_ma_key_is(&cursor, "components"))
                note_component(arrays, word);
            else if (ggad_ma_key_is(&cursor, "link") && strchr(word, '@'))
                g_hash_table_insert(arrays->linked, g_strdup(strchr(word, '@') + 1), NULL);
            else if (ggad_ma_key_is(&cursor, "var") || ggad_ma_key_is(&cursor, "list"))
                g_hash_table_insert(arrays->parameters, g_strdup(word), NULL);
        }
    }
}

static bool mentions_parameter(const GgadMaArrays *arrays, const char *size)
{
    for (GgadToken token = ggad_token_at(size); token.kind != GGAD_TOKEN_END; token = ggad_token_after(token)) {
        g_autofree char *name = ggad_token_text(token);
        if (g_hash_table_contains(arrays->parameters, name))
            return true;
    }
    return false;
}

/* Whether a link names a copy of `bare`, spelled otherwise than the component is. */
static bool links_name_a_copy(const GgadMaArrays *arrays, const char *bare, const char *listed)
{
    GHashTableIter ends;
    g_hash_table_iter_init(&ends, arrays->linked);
    for (gpointer end; g_hash_table_iter_next(&ends, &end, NULL);) {
        g_autofree char *owner = g_strdup(end);
        if (ggad_ma_cut_brackets(owner) && ggad_name_equal(owner, bare) && !ggad_name_equal(end, listed))
            return true;
    }
    return false;
}

char *ggad_ma_cut_size(GgadMaArrays *arrays, char *name)
{
    g_autofree char *bare = strchr(name, '[') ? g_strdup(name) : NULL;
    const char *size = bare ? ggad_ma_cut_brackets(bare) : NULL;
    if (!size)
        return NULL;
    if (!arrays->listed)
        survey(arrays);
    const char *only_spelling = g_hash_table_lookup(arrays->listed, bare);
    const bool is_array =
        only_spelling && *only_spelling &&
        (ggad_ma_instance_section(arrays->text, arrays->section, bare) || g_hash_table_contains(arrays->linked, bare) ||
         mentions_parameter(arrays, size) || links_name_a_copy(arrays, bare, name));
    return is_array ? ggad_ma_cut_brackets(name) : NULL;
}
