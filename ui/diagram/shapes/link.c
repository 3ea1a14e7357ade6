/* The text of a link: which copies it joins, or the ports that it cannot find. */
#include "ui/diagram/shapes/measure.h"

#include "engine/model/names.h"
#include "ui/diagram/shapes/tidy.h"

#include <glib/gi18n-lib.h>

/* In characters. */
#define LONGEST_INDEX 24

/* Whether two expressions are spelled alike, apart from blanks and case. */
static bool reads_as(const char *text, const char *pattern)
{
    for (;; text++, pattern++) {
        while (g_ascii_isspace(*text))
            text++;
        while (g_ascii_isspace(*pattern))
            pattern++;
        if (!*text || g_ascii_tolower(*text) != g_ascii_tolower(*pattern))
            return !*text && !*pattern;
    }
}

static bool steps_round(const char *copy, const char *step, const char *size)
{
    g_autofree char *pattern = g_strdup_printf("mod(" GGAD_COPY_INDEX "%s, %s)", step, size);
    return reads_as(copy, pattern);
}

/* The usual ways to pair the copies of two arrays have names. NULL for any other. */
static const char *name_of_pairing(const GgadLink *link, const GgadComponent *to)
{
    if (!link->from_copy || !link->to_copy || !to || !reads_as(link->from_copy, GGAD_COPY_INDEX))
        return NULL;
    if (reads_as(link->to_copy, GGAD_COPY_INDEX))
        return _("same index");
    if (steps_round(link->to_copy, "+ 1", to->copies))
        return C_("copy", "next");
    return steps_round(link->to_copy, "- 1", to->copies) ? C_("copy", "previous") : NULL;
}

static const GgadComponent *array_at(GgadLineEnd end)
{
    return end.node->stacked ? (const GgadComponent *)end.node->element : NULL;
}

/* NULL where there is nothing to choose. */
static char *end_text(GgadLineEnd end, const char *copy)
{
    if (!copy)
        return array_at(end) ? g_strdup(C_("copies", "all")) : NULL;
    g_autofree char *index = ggad_tidy_briefly(copy, LONGEST_INDEX);
    return g_strconcat(end.node->element->name ? end.node->element->name : "", "[", index, "]", NULL);
}

static char *label_text(const GgadShape *shape)
{
    const GgadLink *link = (const GgadLink *)shape->element;
    if (!link->from_copy && !link->to_copy)
        return NULL;
    const char *pairing = name_of_pairing(link, array_at(shape->to));
    if (pairing)
        return g_strdup(pairing);
    g_autofree char *from = end_text(shape->from, link->from_copy), *to = end_text(shape->to, link->to_copy);
    return from && to ? g_strconcat(from, " → ", to, NULL) : g_strdup(from ? from : to);
}

static void measure_label(GgadShape *shape, PangoContext *context)
{
    const GgadPart part = ((const GgadLink *)shape->element)->to_copy ? GGAD_PART_TO_COPY : GGAD_PART_FROM_COPY;
    g_autofree char *text = label_text(shape);
    if (!ggad_shape_renew(shape, ggad_digest_integer(ggad_digest_text(GGAD_DIGEST_START, text), part)))
        return;
    shape->frame = GGAD_RECT_NONE;
    if (!text)
        return;
    ggad_shape_add_words(shape, context, text, GGAD_STYLE_FORMULA, part);
    const GgadRect column = ggad_shape_stack_words(shape);
    shape->frame = ggad_rect_around((GgadPoint){0, 0}, column.width + 4, column.height);
    shape->radius = 3;
}

static void name_loose_ends(GgadShape *shape, PangoContext *context)
{
    const GgadLink *link = (const GgadLink *)shape->element;
    const char *names[] = {shape->from.node ? NULL : link->from.port, shape->to.node ? NULL : link->to.port};
    if (ggad_shape_renew(shape, ggad_digest_text(ggad_digest_text(GGAD_DIGEST_START, names[0]), names[1])))
        for (int end = 0; end < 2; end++)
            if (names[end])
                ggad_shape_add_words(shape, context, names[end], GGAD_STYLE_MISSING,
                                     end ? GGAD_PART_TARGET : GGAD_PART_SOURCE);
    shape->position = shape->from.at;
    shape->frame = GGAD_RECT_NONE;
    GGAD_EACH_IN(GgadWords, words, shape->words) {
        bool source = words->part == GGAD_PART_SOURCE;
        GgadPoint end = ggad_point_subtract(source ? shape->from.at : shape->to.at, shape->position);
        words->box.x = end.x + (source ? -8 - words->box.width : 8);
        words->box.y = end.y - words->box.height / 2;
        shape->frame = ggad_rect_union(shape->frame, words->box);
    }
}

void ggad_measure_link(GgadShape *shape, PangoContext *context)
{
    (shape->from.node && shape->to.node ? measure_label : name_loose_ends)(shape, context);
}
