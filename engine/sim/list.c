#include "engine/sim/list.h"

#define LEAST_CAPACITY 4U

/* Its items are NULL if memory has run out. */
static GgadList resized(const GgadList *list, guint32 capacity)
{
    const GgadList copy = {g_try_new(double, capacity), 0, list->length, capacity};
    for (guint32 i = 0; copy.items && i < list->length; i++)
        copy.items[i] = ggad_list_at(list, i);
    return copy;
}

bool ggad_list_make_room(GgadList *list)
{
    const GgadList larger = resized(list, MAX(2 * list->capacity, LEAST_CAPACITY));
    if (!larger.items)
        return false;
    g_free(list->items);
    *list = larger;
    return true;
}

bool ggad_list_insert(GgadList *list, guint32 position, double item)
{
    if (!ggad_list_push(list, item))
        return false;
    if (position < list->length / 2) {
        list->first--;
        for (guint32 i = 0; i < position; i++)
            *ggad_list_place(list, i) = ggad_list_at(list, i + 1);
    } else {
        for (guint32 i = list->length - 1; i > position; i--)
            *ggad_list_place(list, i) = ggad_list_at(list, i - 1);
    }
    *ggad_list_place(list, position) = item;
    return true;
}

void ggad_list_remove(GgadList *list, guint32 position)
{
    if (position < list->length / 2) {
        for (guint32 i = position; i > 0; i--)
            *ggad_list_place(list, i) = ggad_list_at(list, i - 1);
        list->first++;
    } else {
        for (guint32 i = position; i + 1 < list->length; i++)
            *ggad_list_place(list, i) = ggad_list_at(list, i + 1);
    }
    list->length--;
}

void ggad_list_assign(GgadList *list, const double *items, guint32 count)
{
    list->length = 0;
    for (guint32 i = 0; i < count; i++)
        ggad_list_push(list, items[i]);
}

GgadList ggad_list_copy(const GgadList *list)
{
    GgadList copy = *list;
    copy.items = g_memdup2(list->items, list->capacity * sizeof *list->items);
    return copy;
}
