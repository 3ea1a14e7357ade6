/* A model's list of values: a ring, so that taking the first is as quick as adding a last. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "engine/model/limits.h"

typedef struct {
    double *items;
    guint32 first, length;
    guint32 capacity; /* 0 or a power of two */
} GgadList;

static inline double ggad_list_at(const GgadList *list, guint32 position)
{
    return list->items[(list->first + position) & (list->capacity - 1)];
}

static inline double *ggad_list_place(GgadList *list, guint32 position)
{
    return &list->items[(list->first + position) & (list->capacity - 1)];
}

/* The list must not be empty. */
static inline void ggad_list_pop(GgadList *list)
{
    list->first++;
    list->length--;
}

/* For the function below. */
bool ggad_list_make_room(GgadList *list);

/* False at the limit on a list's length, or of memory. */
static inline bool ggad_list_push(GgadList *list, double item)
{
    if (list->length >= GGAD_MAX_LIST_LENGTH || (list->length == list->capacity && !ggad_list_make_room(list)))
        return false;
    list->items[(list->first + list->length++) & (list->capacity - 1)] = item;
    return true;
}

/* These move the items on the shorter side. The first fails as a push does. */
bool ggad_list_insert(GgadList *list, guint32 position, double item);
void ggad_list_remove(GgadList *list, guint32 position);
void ggad_list_assign(GgadList *list, const double *items, guint32 count);
GgadList ggad_list_copy(const GgadList *list);
