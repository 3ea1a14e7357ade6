/* The results that cells have yet to publish, by time and then in the order queued. Many share a time, so what is kept
 * in order is buckets of them. */
#pragma once

#include "engine/model/simtime.h"

typedef struct {
    guint32 slot; /* where the value goes among all layers */
    guint32 rule; /* that gave it, or 0 */
    union {
        double value;
        guint64 serial; /* under inertial delays, which keep the value elsewhere: stale unless it is the slot's */
    };
} GgadCellEntry;

typedef struct GgadCellBucket GgadCellBucket;
struct GgadCellBucket {
    GgadTime time;
    guint64 order;
    GgadCellEntry *items;
    gsize count, capacity;
    gsize skipped; /* stale entries at its start */
    GgadCellBucket *next_spare;
};

#define GGAD_OPEN_BUCKET_BITS 8

/* Start it zeroed. */
typedef struct {
    GgadCellBucket **heap;
    gsize length, room;
    /* Those that may be added to, by a hash of their time. One that loses its place is followed by another. */
    GgadCellBucket *open[1 << GGAD_OPEN_BUCKET_BITS];
    GgadCellBucket *spare;
    guint64 made;
    gsize entries;
} GgadCellQueue;

void ggad_cell_queue_copy(GgadCellQueue *copy, const GgadCellQueue *queue);
void ggad_cell_queue_clear(GgadCellQueue *queue);
gsize ggad_cell_queue_size(const GgadCellQueue *queue);

/* The open bucket of that time, with room for one more. */
GgadCellBucket *ggad_cell_queue_prepare(GgadCellQueue *queue, GgadTime time);

static inline guint ggad_cell_queue_place(GgadTime time)
{
    return (guint)((guint64)time * 0x9E3779B97F4A7C15U >> (64 - GGAD_OPEN_BUCKET_BITS));
}

static inline void ggad_cell_queue_add(GgadCellQueue *queue, GgadTime time, GgadCellEntry entry)
{
    GgadCellBucket *bucket = queue->open[ggad_cell_queue_place(time)];
    if (G_UNLIKELY(!bucket || bucket->time != time || bucket->count == bucket->capacity))
        bucket = ggad_cell_queue_prepare(queue, time);
    bucket->items[bucket->count++] = entry;
    queue->entries++;
}

/* `serials` is NULL under transport delays; otherwise stale entries do not count. */
GgadTime ggad_cell_queue_first_time(GgadCellQueue *queue, const guint32 *serials);
/* Replaces the items of `round` with all that are due at `time`. */
void ggad_cell_queue_take(GgadCellQueue *queue, GgadTime time, GgadCellBucket *round);
void ggad_cell_bucket_reserve(GgadCellBucket *bucket, gsize more);
