#include "engine/sim/agenda.h"

/* Both tables grow with the model, so that a small model's snapshots are small. */
#define MAX_HASH_BITS 14U
#define LEAST_WHEEL_BITS 6U
#define MAX_WHEEL_BITS 12U

void ggad_agenda_init(GgadAgenda *agenda, guint32 instance_count, GgadTime grain, GgadTime now)
{
    const guint32 bits = g_bit_storage(instance_count) + 3, hash_bits = MIN(bits, MAX_HASH_BITS);
    const guint32 slots = 1U << CLAMP(bits, LEAST_WHEEL_BITS, MAX_WHEEL_BITS);
    const guint32 tick_shift = 63U - (guint32)__builtin_clzll((guint64)grain);
    /* At most one list per instance has anybody on it, so purging the empty ones frees at least half. */
    const guint32 capacity = 2 * instance_count + 16;
    *agenda = (GgadAgenda){.links = g_new(GgadAgendaLink, instance_count + slots + capacity),
                           .list_times = g_new(GgadTime, slots + capacity),
                           .instance_count = instance_count,
                           .tick_shift = tick_shift,
                           .slot_mask = slots - 1,
                           .tick = (guint64)now >> tick_shift,
                           .heap = g_new(GgadInstant, capacity + 2),
                           .recent = g_new0(guint32, 1U << hash_bits),
                           .hash_shift = 64 - hash_bits,
                           .heap_capacity = capacity,
                           .list_count = slots};
    for (guint32 slot = 0; slot < slots; slot++)
        ggad_agenda_free_slot(agenda, slot);
    agenda->heap[0].time = -1;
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
    const gsize lists = (gsize)agenda->slot_mask + 1 + agenda->heap_capacity;
    return (agenda->instance_count + lists) * sizeof *agenda->links + lists * sizeof *agenda->list_times +
           agenda->heap_capacity * sizeof *agenda->heap + (sizeof *agenda->recent << (64 - agenda->hash_shift));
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
        if (ggad_agenda_list_is_empty(agenda, instant.list))
            release_list(agenda, instant.list);
        else
            sift_up(agenda->heap, ++kept, instant);
    }
    agenda->heap_count = kept;
}

guint32 ggad_agenda_heap_list(GgadAgenda *agenda, GgadTime time)
{
    guint32 *recent = &agenda->recent[((guint64)time * 0x9E3779B97F4A7C15U) >> agenda->hash_shift];
    if (agenda->list_times[*recent] == time)
        return *recent;
    if (G_UNLIKELY(agenda->heap_count == agenda->heap_capacity))
        purge(agenda);
    const guint32 list = agenda->spare ? agenda->spare : agenda->list_count++;
    const guint32 head = list + agenda->instance_count;
    if (agenda->spare)
        agenda->spare = agenda->links[head].next;
    agenda->links[head] = (GgadAgendaLink){head, head};
    agenda->list_times[list] = time;
    sift_up(agenda->heap, ++agenda->heap_count, (GgadInstant){time, list});
    agenda->heap[agenda->heap_count + 1].time = GGAD_TIME_INFINITE;
    return *recent = list;
}

/* The hole sinks all the way before the last entry rises into it, which needs no unpredictable branch on the way down.
 */
void ggad_agenda_heap_pop(GgadAgenda *agenda)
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
