/* Whether two spaces say the same. */
#include "engine/model/cells/space.h"

static bool same_items(GArray *a, GArray *b, bool (*same)(gconstpointer, gconstpointer))
{
    const gsize size = g_array_get_element_size(a);
    for (guint i = 0; a->len == b->len && i < a->len; i++)
        if (!same(a->data + i * size, b->data + i * size))
            return false;
    return a->len == b->len;
}

static bool same_tuple(gconstpointer a, gconstpointer b)
{
    return ggad_tuple_equal(a, b);
}

static bool same_layer(gconstpointer first, gconstpointer second)
{
    const GgadCellLayer *a = first, *b = second;
    return a->kind == b->kind && g_strcmp0(a->name, b->name) == 0 && ggad_cell_field_equal(&a->initial, &b->initial);
}

static bool same_rule_set(gconstpointer first, gconstpointer second)
{
    const GgadRuleSet *a = first, *b = second;
    return g_str_equal(a->name, b->name) && g_str_equal(a->text, b->text);
}

static bool same_zone(gconstpointer first, gconstpointer second)
{
    const GgadZone *a = first, *b = second;
    return g_str_equal(a->rules, b->rules) && same_tuple(&a->low, &b->low) && same_tuple(&a->high, &b->high);
}

static bool same_link(gconstpointer first, gconstpointer second)
{
    const GgadCellLink *a = first, *b = second;
    return a->kind == b->kind && same_tuple(&a->cell, &b->cell) && g_str_equal(a->port, b->port) &&
           g_str_equal(a->other, b->other);
}

static bool same_colour(gconstpointer first, gconstpointer second)
{
    const GgadCellColour *a = first, *b = second;
    return a->low == b->low && a->high == b->high && a->rgb == b->rgb;
}

bool ggad_space_same_meaning(const GgadCellSpace *a, const GgadCellSpace *b)
{
    if (!a || !b)
        return a == b;
    return same_tuple(&a->size, &b->size) && a->wrapped == b->wrapped && a->inertial == b->inertial &&
           a->check_rules == b->check_rules && a->default_delay == b->default_delay &&
           g_strcmp0(a->default_rules, b->default_rules) == 0 && same_items(a->neighbours, b->neighbours, same_tuple) &&
           same_items(a->layers, b->layers, same_layer) && same_items(a->rule_sets, b->rule_sets, same_rule_set) &&
           same_items(a->zones, b->zones, same_zone) && same_items(a->links, b->links, same_link);
}

bool ggad_space_same_palette(const GgadCellSpace *a, const GgadCellSpace *b)
{
    return a && b ? same_items(a->palette, b->palette, same_colour) : a == b;
}
