/* The links that one drawn link stands for. An end at an array names every copy, one copy, or a copy for each index. */
#include <glib/gi18n-lib.h>

#include "engine/formats/expand/expansion.h"
#include "engine/model/limits.h"

/* Stands for all the copies at an end. */
#define EVERY (GGAD_NO_INDEX - 1)

typedef struct {
    GgadExpansion *expansion;
    GgadScope *scope;
    const GgadDefinition *drawn;
    const GgadLink *link;
    const GgadCopies *from, *to; /* NULL for the coupled model's own port */
    GgadDefinition *result;
} Linker;

static bool is_array(const GgadCopies *end)
{
    return end && end->drawn->copies;
}

static void add_link(const Linker *linker, guint32 from, guint32 to)
{
    GgadExpansion *expansion = linker->expansion;
    if (++expansion->elements > GGAD_MAX_EXPANDED_ELEMENTS) {
        ggad_expansion_fail(expansion, ggad_place_of(linker->drawn, &linker->link->element),
                            g_strdup_printf(_("with its arrays written out, the model has more than the limit of %u "
                                              "components and links; use fewer copies"),
                                            GGAD_MAX_EXPANDED_ELEMENTS));
        return;
    }
    const GgadLink *drawn = linker->link;
    GgadLink *link = ggad_project_add_element(expansion->result, linker->result, GGAD_ELEMENT_LINK, NULL);
    link->element.origin = drawn->element.id;
    link->element.line = drawn->element.line;
    link->element.column = drawn->element.column;
    link->to_every_copy = to == EVERY;
    ggad_endpoint_set(&link->from, linker->from ? linker->from->first + from : GGAD_NO_ID, drawn->from.port);
    ggad_endpoint_set(&link->to, linker->to ? linker->to->first + (to == EVERY ? 0 : to) : GGAD_NO_ID, drawn->to.port);
}

/* Where "every copy" is at either end, a value does not come back to the copy that sent it. */
static void join(const Linker *linker, guint32 from, guint32 to)
{
    const bool one_array = linker->from == linker->to;
    const guint32 senders = from == EVERY ? linker->from->count : 1;
    const guint32 receivers = to == EVERY && linker->expansion->link_each_copy ? linker->to->count : 1;
    for (guint32 i = 0; i < senders && !linker->expansion->failed; i++) {
        for (guint32 j = 0; j < receivers && !linker->expansion->failed; j++) {
            const guint32 sender = from == EVERY ? i : from;
            const guint32 receiver = to == EVERY && linker->expansion->link_each_copy ? j : to;
            if (!one_array || sender != receiver || (from != EVERY && to != EVERY))
                add_link(linker, sender, receiver);
        }
    }
}

/* GGAD_NO_INDEX for a copy that the array does not have, and after an error. */
static guint32 copy_at(const Linker *linker, const GgadCopies *end, GgadField field, const char *text, guint32 index)
{
    if (!is_array(end) || !text)
        return is_array(end) ? EVERY : 0;
    double copy = -1;
    char *why = ggad_scope_whole_number(linker->scope, text, index, &copy);
    if (why)
        ggad_expansion_fail(linker->expansion, ggad_place_in_field(linker->drawn, &linker->link->element, field, 0, 0),
                            why);
    return !why && copy >= 0 && copy < end->count ? (guint32)copy : GGAD_NO_INDEX;
}

/* The array whose copies the index goes through: the end that is the index alone, or else one that mentions it. The
 * source goes first. NULL if neither mentions it. */
static const GgadCopies *range_of_index(const Linker *linker)
{
    const char *from = is_array(linker->from) ? linker->link->from_copy : NULL;
    const char *to = is_array(linker->to) ? linker->link->to_copy : NULL;
    if (ggad_scope_is_index(linker->scope, from) || ggad_scope_is_index(linker->scope, to))
        return ggad_scope_is_index(linker->scope, from) ? linker->from : linker->to;
    return ggad_scope_uses_index(linker->scope, from) ? linker->from
           : ggad_scope_uses_index(linker->scope, to) ? linker->to
                                                      : NULL;
}

void ggad_expand_link(GgadExpansion *expansion, GgadScope *scope, const GgadDefinition *drawn, const GgadLink *link,
                      GHashTable *copies, GgadDefinition *result)
{
    const Linker linker = {expansion,
                           scope,
                           drawn,
                           link,
                           g_hash_table_lookup(copies, GUINT_TO_POINTER(link->from.component)),
                           g_hash_table_lookup(copies, GUINT_TO_POINTER(link->to.component)),
                           result};
    const GgadCopies *range = link->from_copy || link->to_copy ? range_of_index(&linker) : NULL;
    for (guint32 index = 0; index < (range ? range->count : 1) && !expansion->failed; index++) {
        const guint32 from = copy_at(&linker, linker.from, GGAD_FIELD_FROM_COPY, link->from_copy, index);
        const guint32 to = copy_at(&linker, linker.to, GGAD_FIELD_TO_COPY, link->to_copy, index);
        if (from != GGAD_NO_INDEX && to != GGAD_NO_INDEX)
            join(&linker, from, to);
    }
}
