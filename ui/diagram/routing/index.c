#include "ui/diagram/routing/index.h"

#define CELL 128.0
/* The plane wraps round a square of this many cells, so that any position has one. */
#define SIDE 64

typedef struct {
    guint item;
    guint next; /* from 1; 0 ends the chain */
} Entry;

struct GgadIndex {
    guint heads[SIDE * SIDE];
    GArray *entries, *items;
    GPtrArray *found;
    guint stamp;
    gsize effort;
};

typedef struct {
    int x, y, columns, count;
} Cells;

static Cells cells_of(GgadRect rect)
{
    int x = (int)floor(rect.x / CELL), y = (int)floor(rect.y / CELL);
    int columns = (int)floor((rect.x + rect.width) / CELL) - x + 1;
    int rows = (int)floor((rect.y + rect.height) / CELL) - y + 1;
    return (Cells){x, y, MIN(columns, SIDE), MIN(columns, SIDE) * MIN(rows, SIDE)};
}

static guint *head_of(GgadIndex *index, Cells cells, int number)
{
    guint x = (guint)(cells.x + number % cells.columns), y = (guint)(cells.y + number / cells.columns);
    return &index->heads[(y % SIDE) * SIDE + x % SIDE];
}

GgadIndex *ggad_index_new(void)
{
    GgadIndex *index = g_new0(GgadIndex, 1);
    index->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    index->items = g_array_new(FALSE, FALSE, sizeof(GgadIndexItem));
    index->found = g_ptr_array_new();
    return index;
}

void ggad_index_free(GgadIndex *index)
{
    g_array_unref(index->entries);
    g_array_unref(index->items);
    g_ptr_array_unref(index->found);
    g_free(index);
}

static void enter_last_item(GgadIndex *index, GgadRect area)
{
    Cells cells = cells_of(area);
    for (int i = 0; i < cells.count; i++) {
        guint *head = head_of(index, cells, i);
        Entry entry = {index->items->len - 1, *head};
        if (*head && g_array_index(index->entries, Entry, *head - 1).item == entry.item)
            continue;
        g_array_append_val(index->entries, entry);
        *head = index->entries->len;
    }
}

void ggad_index_add_body(GgadIndex *index, const GgadShape *shape)
{
    GgadIndexItem item = {.shape = shape, .rect = ggad_shape_solid(shape)};
    g_array_append_val(index->items, item);
    enter_last_item(index, item.rect);
}

void ggad_index_add_piece(GgadIndex *index, const GgadShape *line, GgadPoint a, GgadPoint b)
{
    GgadIndexItem item = {line, true, a, b, ggad_rect_spanning(a, b), 0};
    g_array_append_val(index->items, item);
    /* A long diagonal passes through few of the cells of its rectangle. */
    int steps = (int)fmin(1 + fmin(item.rect.width, item.rect.height) / CELL, SIDE);
    for (int i = 0; i < steps; i++)
        enter_last_item(index, ggad_rect_spanning(ggad_point_between(a, b, (double)i / steps),
                                                  ggad_point_between(a, b, (i + 1.0) / steps)));
}

void ggad_index_add_path(GgadIndex *index, const GgadShape *line)
{
    for (guint i = 1; i < line->path->len; i++)
        ggad_index_add_piece(index, line, GGAD_POINTS(line->path)[i - 1], GGAD_POINTS(line->path)[i]);
}

void ggad_index_remove(GgadIndex *index, const GgadShape *shape, bool pieces, GgadRect area)
{
    const GPtrArray *found = ggad_index_find(index, ggad_rect_grow(area, 1));
    GGAD_EACH(GgadIndexItem, item, found)
        if (item->shape == shape && item->is_piece == pieces)
            item->rect = GGAD_RECT_NONE;
}

const GPtrArray *ggad_index_find(GgadIndex *index, GgadRect area)
{
    g_ptr_array_set_size(index->found, 0);
    index->stamp++;
    Cells cells = cells_of(area);
    for (int i = 0; i < cells.count; i++) {
        for (guint at = *head_of(index, cells, i); at;) {
            const Entry *entry = &g_array_index(index->entries, Entry, at - 1);
            GgadIndexItem *item = &g_array_index(index->items, GgadIndexItem, entry->item);
            if (item->stamp != index->stamp && ggad_rect_meets(item->rect, area))
                g_ptr_array_add(index->found, item);
            item->stamp = index->stamp;
            index->effort++;
            at = entry->next;
        }
    }
    return index->found;
}

gsize ggad_index_effort(const GgadIndex *index)
{
    return index->effort;
}
