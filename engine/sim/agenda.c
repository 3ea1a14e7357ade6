#include "engine/sim/agenda.h"

#define MAX_HASH_BITS 14U

/* List 0 is never used, so that a zeroed `recent` matches no time and `spare` can end with 0. */
void ggad_agenda_init(GgadAgenda *agenda, guint32 instance_count)
{
    const guint32 hash_bits = MIN(g_bit_storage(instance_count) + 3, MAX_HASH_BITS);
    /* At most one list per instance has anybody on it, so purging the empty ones frees at least half. */
    const guint32 capacity = 2 * instance_count + 16;
    *agenda = (GgadAgenda){.links = g_new(GgadAgendaLink, instance_count + capacity + 1),
                           .list_times = g_new(GgadTime, capacity + 1),
                           .heap = g_new(GgadInstant, capacity + 2),
                           .recent = g_new0(guint32, 1U << hash_bits),
                           .hash_shift = 64 - hash_bits,
                           .instance_count = instance_count,
                           .capacity = capacity};
    agenda->list_times[0] = agenda->heap[0].time = -1;
    agenda->heap[1].time = GGAD_TIME_INFINITE;
}

void ggad_agenda_clear(GgadAgenda *agenda)
{
    g_free(agenda->links);
    g_free(agenda->list_times);
    g_free(agenda->heap);
    g_free(agenda->recent);
}

gsize ggad_agenda_size(const GgadAgenda *agenda)
{
    return (agenda->instance_count + agenda->capacity) * sizeof *agenda->links +
           agenda->capacity * (sizeof *agenda->list_times + sizeof *agenda->heap) +
           (sizeof *agenda->recent << (64 - agenda->hash_shift));
}

static inline void sift_up(GgadInstant *heap, gsize position, GgadInstant instant)
{
    for (; heap[position / 2].time > instant.time; position /= 2)
        heap[position] = heap[position / 2];
    heap[position] = instant;
}

static inline void release_list(GgadAgenda *agenda, guint32 list)
{
    agenda->list_times[list] = -1;
    agenda->links[list + agenda->instance_count].next = agenda->spare;
    agenda->spare = list;
}

/* Timeouts that are cancelled long before their time leave empty lists behind. */
static void purge(GgadAgenda *agenda)
{
    guint32 kept = 0;
    for (guint32 position = 1; position <= agenda->heap_count; position++) {
        const GgadInstant instant = agenda->heap[position];
        const guint32 head = instant.list + agenda->instance_count;
        if (agenda->links[head].next == head)
            release_list(agenda, instant.list);
        else
            sift_up(agenda->heap, ++kept, instant);
    }
    agenda->heap_count = kept;
}

guint32 ggad_agenda_open_instant(GgadAgenda *agenda, GgadTime time)
{
    if (G_UNLIKELY(agenda->heap_count == agenda->capacity))
        purge(agenda);
    const guint32 list = agenda->spare ? agenda->spare : ++agenda->list_count;
    const guint32 head = list + agenda->instance_count;
    if (agenda->spare)
        agenda->spare = agenda->links[head].next;
    agenda->links[head] = (GgadAgendaLink){head, head};
    agenda->list_times[list] = time;
    sift_up(agenda->heap, ++agenda->heap_count, (GgadInstant){time, list});
    agenda->heap[agenda->heap_count + 1].time = GGAD_TIME_INFINITE;
    return list;
}

/* The hole sinks all the way before the last entry rises into it, which needs no unpredictable branch on the way down.
 */
void ggad_agenda_close_first(GgadAgenda *agenda)
{
    GgadInstant *heap = agenda->heap;
    release_list(agenda, heap[1].list);
    const gsize count = --agenda->heap_count;
    const GgadInstant last = heap[count + 1];
    heap[count + 1].time = GGAD_TIME_INFINITE;
    if (count == 0)
        return;
    gsize hole = 1;
    for (gsize child = 2; child <= count; child = 2 * hole) {
        child += heap[child + 1].time < heap[child].time;
        heap[hole] = heap[child];
        hole = child;
    }
    sift_up(heap, hole, last);
}
