#include "ui/document/find.h"

#include <string.h>

#include "engine/model/members.h"

typedef enum {
    RANK_WHOLE,
    RANK_START,
    RANK_WITHIN,
    RANK_TEXT,
    RANK_COUNT
} Rank;

typedef struct {
    char *words;
    GArray *ranked[RANK_COUNT];
} Finder;

/* Lower case, without accents. */
static char *plain(const char *text)
{
    g_autofree char *folded = g_utf8_casefold(text, -1);
    g_autofree char *split = g_utf8_normalize(folded, -1, G_NORMALIZE_ALL);
    GString *result = g_string_new(NULL);
    for (const char *at = split; at && *at; at = g_utf8_next_char(at))
        if (!g_unichar_ismark(g_utf8_get_char(at)))
            g_string_append_unichar(result, g_utf8_get_char(at));
    return g_string_free(result, FALSE);
}

static bool offer(Finder *finder, GgadMatch match, const char *text)
{
    g_autofree char *folded = text ? plain(text) : NULL;
    const char *found = folded ? strstr(folded, finder->words) : NULL;
    if (!found)
        return false;
    Rank rank = RANK_TEXT;
    if (match.field == GGAD_FIELD_NAME)
        rank = g_str_equal(folded, finder->words) ? RANK_WHOLE : found == folded ? RANK_START : RANK_WITHIN;
    g_array_append_val(finder->ranked[rank], match);
    return true;
}

/* Only the first member that matches counts. */
static void offer_members(Finder *finder, GgadMatch match, gconstpointer owner, const GgadMember *members)
{
    GGAD_EACH_MEMBER(member, members) {
        match.field = member->field;
        if ((member->flags & GGAD_MEMBER_SEARCHED) && offer(finder, match, ggad_member_string(owner, member)))
            return;
    }
}

GArray *ggad_find(const GgadProject *project, const char *words, guint limit)
{
    GArray *matches = g_array_new(FALSE, FALSE, sizeof(GgadMatch));
    g_autofree char *wanted = g_strstrip(plain(words));
    if (!*wanted)
        return matches;
    Finder finder = {wanted};
    for (Rank rank = 0; rank < RANK_COUNT; rank++)
        finder.ranked[rank] = g_array_new(FALSE, FALSE, sizeof(GgadMatch));
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        offer_members(&finder, (GgadMatch){definition->id}, definition, ggad_definition_members());
        for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
            GGAD_EACH(const GgadElement, element, ggad_definition_elements(definition, kind))
                offer_members(&finder, (GgadMatch){definition->id, element->id}, element,
                              ggad_element_members(element));
    }
    for (Rank rank = 0; rank < RANK_COUNT; rank++) {
        g_autoptr(GArray) found = finder.ranked[rank];
        g_array_append_vals(matches, found->data, MIN(found->len, limit - matches->len));
    }
    return matches;
}
