#include "ui/diagram/shapes/shape.h"

#include "engine/model/names.h"
#include "ui/diagram/routing/path.h"

#include <string.h>

guint64 ggad_digest_integer(guint64 digest, guint64 value)
{
    digest = (digest ^ value) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    return digest ^ (digest >> 32);
}

guint64 ggad_digest_text(guint64 digest, const char *text)
{
    for (const char *at = text; at && *at; at++)
        digest = (digest ^ (guchar)*at) * G_GUINT64_CONSTANT(0x100000001b3);
    return ggad_digest_integer(digest, 0x100);
}

guint64 ggad_digest_point(guint64 digest, GgadPoint point)
{
    guint64 bits[2];
    memcpy(bits, &point, sizeof bits);
    return ggad_digest_integer(ggad_digest_integer(digest, bits[0]), bits[1]);
}

guint64 ggad_digest_points(guint64 digest, const GArray *points)
{
    GGAD_EACH_IN(const GgadPoint, point, points)
        digest = ggad_digest_point(digest, *point);
    return digest;
}

GgadShape *ggad_shape_new(GgadId id, GgadElementKind kind)
{
    GgadShape *shape = g_new(GgadShape, 1);
    *shape = (GgadShape){.id = id, .kind = kind, .extent = GGAD_RECT_NONE, .side = 1};
    shape->words = g_array_new(FALSE, FALSE, sizeof(GgadWords));
    g_array_set_clear_func(shape->words, (GDestroyNotify)ggad_words_clear);
    if (kind == GGAD_ELEMENT_PORT || kind == GGAD_ELEMENT_COMPONENT)
        shape->pins = g_array_new(FALSE, FALSE, sizeof(GgadPin));
    if (kind == GGAD_ELEMENT_TRANSITION || kind == GGAD_ELEMENT_LINK) {
        shape->path = ggad_path_new();
        shape->bends = ggad_path_new();
    }
    if (kind == GGAD_ELEMENT_TRANSITION)
        shape->curve = ggad_path_new();
    if (kind == GGAD_ELEMENT_LINK)
        shape->junctions = ggad_path_new();
    return shape;
}

void ggad_shape_free(GgadShape *shape)
{
    GArray *arrays[] = {shape->words, shape->pins, shape->bends, shape->path, shape->curve, shape->junctions};
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_clear_pointer(&arrays[i], g_array_unref);
    g_free(shape);
}

bool ggad_shape_renew(GgadShape *shape, guint64 content)
{
    if (shape->content == content)
        return false;
    shape->content = content;
    shape->dirty = true;
    g_array_set_size(shape->words, 0);
    if (shape->pins)
        g_array_set_size(shape->pins, 0);
    return true;
}

GgadWords *ggad_shape_add_words(GgadShape *shape, PangoContext *context, const char *text, GgadStyle style,
                                GgadPart part)
{
    GgadWords words = ggad_words_new(context, text, style, part);
    g_array_append_val(shape->words, words);
    return &g_array_index(shape->words, GgadWords, shape->words->len - 1);
}

GgadRect ggad_shape_stack_words(GgadShape *shape)
{
    double width = 0, height = 0;
    GGAD_EACH_IN(const GgadWords, words, shape->words) {
        width = MAX(width, words->box.width);
        height += words->box.height;
    }
    double y = -height / 2;
    GGAD_EACH_IN(GgadWords, words, shape->words) {
        words->box.x = -words->box.width / 2;
        words->box.y = y;
        y += words->box.height;
    }
    return ggad_rect_around((GgadPoint){0, 0}, width, height);
}

const GgadWords *ggad_shape_words(const GgadShape *shape, GgadPart part)
{
    GGAD_EACH_IN(const GgadWords, words, shape->words)
        if (words->part == part)
            return words;
    return NULL;
}

const GgadPin *ggad_shape_pin(const GgadShape *shape, GgadDirection direction, const char *name)
{
    GGAD_EACH_IN(const GgadPin, pin, shape->pins)
        if (pin->direction == direction && name && ggad_name_equal(pin->name, name))
            return pin;
    return NULL;
}

GgadRect ggad_shape_pin_bounds(const GgadShape *shape, const GgadPin *pin)
{
    return ggad_rect_around(ggad_point_add(shape->position, pin->offset), 2 * pin->size, 2 * pin->size);
}

double ggad_shape_distance(const GgadShape *shape, GgadPoint point)
{
    GgadPoint centre = ggad_rect_centre(ggad_shape_body(shape));
    double x = fabs(point.x - centre.x) - shape->frame.width / 2 + shape->radius;
    double y = fabs(point.y - centre.y) - shape->frame.height / 2 + shape->radius;
    return (x > 0 && y > 0 ? sqrt(x * x + y * y) : MAX(x, y)) - shape->radius;
}

GgadPoint ggad_shape_rim(const GgadShape *shape, GgadPoint inside, GgadPoint direction)
{
    double low = 0, high = shape->frame.width + shape->frame.height;
    while (high - low > 0.05) {
        double middle = (low + high) / 2;
        *(ggad_shape_distance(shape, ggad_point_step(inside, direction, middle)) < 0 ? &low : &high) = middle;
    }
    return ggad_point_step(inside, direction, high);
}

GgadRect ggad_shape_bounds(const GgadShape *shape)
{
    if (!ggad_shape_is_line(shape))
        return ggad_shape_body(shape);
    return ggad_rect_union(ggad_path_bounds(shape->path), shape->words->len ? ggad_shape_body(shape) : GGAD_RECT_NONE);
}

static bool bends_are_offsets(const GgadShape *line)
{
    return line->kind == GGAD_ELEMENT_LINK || ggad_shape_is_loop(line);
}

static double chord_length(const GgadShape *line)
{
    return fmax(ggad_point_distance(line->from.at, line->to.at), 1);
}

GgadPoint ggad_shape_bend_shown(const GgadShape *line, GgadPoint stored)
{
    if (bends_are_offsets(line))
        return ggad_point_confine(ggad_point_add(line->from.at, stored));
    GgadPoint along = ggad_point_direction(line->from.at, line->to.at);
    GgadPoint foot = ggad_point_step(line->from.at, along, stored.x * chord_length(line));
    return ggad_point_confine(ggad_point_step(foot, ggad_point_normal(along), stored.y));
}

GgadPoint ggad_shape_bend_stored(const GgadShape *line, GgadPoint shown)
{
    GgadPoint offset = ggad_point_subtract(shown, line->from.at);
    if (bends_are_offsets(line))
        return (GgadPoint){round(offset.x * 100) / 100 + 0.0, round(offset.y * 100) / 100 + 0.0};
    GgadPoint along = ggad_point_direction(line->from.at, line->to.at);
    return (GgadPoint){round(ggad_point_dot(offset, along) / chord_length(line) * 10000) / 10000 + 0.0,
                       round(ggad_point_dot(offset, ggad_point_normal(along)) * 10) / 10 + 0.0};
}
