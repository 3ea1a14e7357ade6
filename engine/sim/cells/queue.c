#include "engine/sim/cells/queue.h"

#include <string.h>

static bool precedes(const GgadCellBucket *a, const GgadCellBucket *b)
{
    return a->time != b->time ? a->time < b->time : a->order < b->order;
}

static void bucket_free(GgadCellBucket *bucket)
{
    g_free(bucket->items);
    g_free(bucket);
}

void ggad_cell_bucket_reserve(GgadCellBucket *bucket, gsize more)
{
    if (bucket->count + more <= bucket->capacity)
        return;
    bucket->capacity = MAX(bucket->count + more, bucket->capacity + bucket->capacity / 2 + 4);
    bucket->items = g_renew(GgadCellEntry, bucket->items, bucket->capacity);
}

void ggad_cell_queue_copy(GgadCellQueue *copy, const GgadCellQueue *queue)
{
    *copy = (GgadCellQueue){g_new(GgadCellBucket *, queue->length), queue->length, queue->length, .made = queue->made,
                            .entries = queue->entries};
    for (gsize i = 0; i < queue->length; i++) {
        GgadCellBucket *bucket = copy->heap[i] = g_memdup2(queue->heap[i], sizeof *bucket);
        bucket->items = g_memdup2(bucket->items, bucket->count * sizeof *bucket->items);
        bucket->capacity = bucket->count;
    }
}

void ggad_cell_queue_clear(GgadCellQueue *queue)
{
    for (gsize i = 0; i < queue->length; i++)
        bucket_free(queue->heap[i]);
    for (GgadCellBucket *bucket; (bucket = queue->spare);) {
        queue->spare = bucket->next_spare;
        bucket_free(bucket);
    }
    g_free(queue->heap);
}

gsize ggad_cell_queue_size(const GgadCellQueue *queue)
{
    return queue->entries * sizeof(GgadCellEntry) + queue->length * 2 * sizeof(GgadCellBucket);
}

static GgadCellBucket *add_bucket(GgadCellQueue *queue, GgadTime time)
{
    GgadCellBucket *bucket = queue->spare ? queue->spare : g_new0(GgadCellBucket, 1);
    queue->spare = bucket->next_spare;
    *bucket = (GgadCellBucket){time, queue->made++, bucket->items, .capacity = bucket->capacity};
    if (queue->length == queue->room) {
        queue->room = queue->room * 2 + 16;
        queue->heap = g_renew(GgadCellBucket *, queue->heap, queue->room);
    }
    gsize at = queue->length++;
    for (; at > 0 && precedes(bucket, queue->heap[(at - 1) / 2]); at = (at - 1) / 2)
        queue->heap[at] = queue->heap[(at - 1) / 2];
    return queue->heap[at] = bucket;
}

GgadCellBucket *ggad_cell_queue_prepare(GgadCellQueue *queue, GgadTime time)
{
    GgadCellBucket **open = &queue->open[ggad_cell_queue_place(time)];
    if (!*open || (*open)->time != time)
        *open = add_bucket(queue, time);
    ggad_cell_bucket_reserve(*open, 1);
    return *open;
}

static void drop_first(GgadCellQueue *queue)
{
    GgadCellBucket *first = queue->heap[0], *last = queue->heap[--queue->length];
    GgadCellBucket **open = &queue->open[ggad_cell_queue_place(first->time)];
    if (*open == first)
        *open = NULL;
    gsize at = 0;
    for (gsize child = 1; child < queue->length; at = child, child = 2 * at + 1) {
        child += child + 1 < queue->length && precedes(queue->heap[child + 1], queue->heap[child]);
        if (!precedes(queue->heap[child], last))
            break;
        queue->heap[at] = queue->heap[child];
    }
    queue->heap[at] = last;
    queue->entries -= first->count;
    first->next_spare = queue->spare;
    queue->spare = first;
}

GgadTime ggad_cell_queue_first_time(GgadCellQueue *queue, const guint32 *serials)
{
    for (; queue->length > 0; drop_first(queue)) {
        GgadCellBucket *first = queue->heap[0];
        for (; first->skipped < first->count; first->skipped++)
            if (!serials || first->items[first->skipped].serial == serials[first->items[first->skipped].slot])
                return first->time;
    }
    return GGAD_TIME_INFINITE;
}

void ggad_cell_queue_take(GgadCellQueue *queue, GgadTime time, GgadCellBucket *round)
{
    for (round->count = 0; queue->length > 0 && queue->heap[0]->time == time; drop_first(queue)) {
        const GgadCellBucket *first = queue->heap[0];
        ggad_cell_bucket_reserve(round, first->count);
        memcpy(round->items + round->count, first->items, first->count * sizeof *first->items);
        round->count += first->count;
    }
}
