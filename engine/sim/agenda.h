/* The event queue. It orders instants, not instances: those due together hang on one list, so a crowd is queued once,
 * and cancelling a timeout only unlinks it. An instant in the near future takes its slot on a timing wheel, in constant
 * time; one that is further off, or whose slot another has, goes in a heap. */
#pragma once

#include "engine/model/simtime.h"

typedef struct {
    guint32 previous, next;
} GgadAgendaLink;

typedef struct {
    GgadTime time;
    guint32 list;
} GgadInstant;

#define GGAD_WHEEL_WORDS 64U

typedef struct {
    GgadAgendaLink *links; /* circular lists: the instances' links, then a head for each list */
    GgadTime *list_times;  /* by list, the wheel's first; negative for one that is not in use */
    guint32 instance_count;

    guint32 tick_shift; /* a slot spans 2 to this power of nanoseconds */
    guint32 slot_mask;
    guint64 tick; /* of the instant taken last, where the wheel's span starts */
    guint64 used_words, used[GGAD_WHEEL_WORDS];

    GgadInstant *heap; /* binary, from index 1, with a sentinel at either end */
    guint32 *recent;   /* by a hash of the time: the list last used for it. A miss only makes a second list */
    guint32 hash_shift;
    guint32 heap_count, heap_capacity;
    guint32 spare;      /* the first of the heap's unused lists, chained by `next`; 0 if there is none */
    guint32 list_count; /* lists ever used */
} GgadAgenda;

/* `grain` is the least gap expected between instants. It affects only speed. */
void ggad_agenda_init(GgadAgenda *agenda, guint32 instance_count, GgadTime grain, GgadTime now);
void ggad_agenda_clear(GgadAgenda *agenda);
gsize ggad_agenda_size(const GgadAgenda *agenda);

/* For the inline functions below. */
guint32 ggad_agenda_heap_list(GgadAgenda *agenda, GgadTime time);
void ggad_agenda_heap_pop(GgadAgenda *agenda);

#define GGAD_HOT static inline __attribute__((always_inline))

/* The instance must not be on the agenda, and the time must be finite and later than the instant taken last. */
GGAD_HOT void ggad_agenda_add(GgadAgenda *agenda, guint32 instance, GgadTime time)
{
    const guint64 tick = (guint64)time >> agenda->tick_shift;
    guint32 list = (guint32)tick & agenda->slot_mask;
    /* A free slot holds -1, so one comparison accepts a slot that is free or has this time, with no branch between. */
    const GgadTime held = agenda->list_times[list];
    if (G_LIKELY(((held ^ time) & ~(held >> 63)) == 0 && tick - agenda->tick <= agenda->slot_mask)) {
        agenda->list_times[list] = time;
        agenda->used[list / 64] |= (guint64)1 << (list % 64);
        agenda->used_words |= (guint64)1 << (list / 64);
    } else {
        list = ggad_agenda_heap_list(agenda, time);
    }
    GgadAgendaLink *links = agenda->links;
    const guint32 head = list + agenda->instance_count, last = links[head].previous;
    links[instance].previous = last;
    links[instance].next = head;
    links[last].next = links[head].previous = instance;
}

/* The instance must be on the agenda. */
GGAD_HOT void ggad_agenda_remove(GgadAgenda *agenda, guint32 instance)
{
    const GgadAgendaLink link = agenda->links[instance];
    agenda->links[link.previous].next = link.next;
    agenda->links[link.next].previous = link.previous;
}

GGAD_HOT bool ggad_agenda_list_is_empty(const GgadAgenda *agenda, guint32 list)
{
    return agenda->links[list + agenda->instance_count].next == list + agenda->instance_count;
}

GGAD_HOT void ggad_agenda_free_slot(GgadAgenda *agenda, guint32 slot)
{
    const guint32 head = slot + agenda->instance_count;
    agenda->links[head].previous = agenda->links[head].next = head;
    agenda->list_times[slot] = -1;
    const guint64 rest = agenda->used[slot / 64] &= ~((guint64)1 << (slot % 64));
    agenda->used_words &= ~((guint64)(rest == 0) << (slot / 64));
}

/* Going round from the present. Some slot must be in use. */
GGAD_HOT guint32 ggad_agenda_first_slot(const GgadAgenda *agenda)
{
    const guint32 start = (guint32)agenda->tick & agenda->slot_mask;
    const guint64 ahead = agenda->used[start / 64] >> (start % 64);
    if (G_LIKELY(ahead != 0))
        return start + (guint32)__builtin_ctzll(ahead);
    const guint64 later_words = agenda->used_words & (~(guint64)1 << (start / 64));
    const guint32 word = (guint32)__builtin_ctzll(later_words ? later_words : agenda->used_words);
    return word * 64 + (guint32)__builtin_ctzll(agenda->used[word]);
}

/* GGAD_TIME_INFINITE if nothing is scheduled. */
GGAD_HOT GgadTime ggad_agenda_first_time(GgadAgenda *agenda)
{
    while (agenda->heap_count > 0 && ggad_agenda_list_is_empty(agenda, agenda->heap[1].list))
        ggad_agenda_heap_pop(agenda);
    while (agenda->used_words != 0) {
        const guint32 slot = ggad_agenda_first_slot(agenda);
        if (G_LIKELY(!ggad_agenda_list_is_empty(agenda, slot)))
            return MIN(agenda->list_times[slot], agenda->heap[1].time);
        ggad_agenda_free_slot(agenda, slot);
    }
    return agenda->heap[1].time;
}

/* Works inward from both ends, so that two cache misses are waited for at a time. */
GGAD_HOT guint32 *ggad_agenda_copy_list(const GgadAgenda *agenda, guint32 list, guint32 *out)
{
    const GgadAgendaLink *links = agenda->links;
    const guint32 head = list + agenda->instance_count;
    guint32 front = links[head].next, back = links[head].previous;
    for (bool met = front == head; !met;) {
        out[0] = front;
        out[1] = back;
        out += 1 + (front != back);
        met = (front == back) | (links[front].next == back);
        front = links[front].next;
        back = links[back].previous;
    }
    return out;
}

/* Moves the instances that are due at `time` to `due`, in no order, and returns how many. It needs room for one more.
 * The time must be no later than ggad_agenda_first_time has just given. */
GGAD_HOT guint32 ggad_agenda_take(GgadAgenda *agenda, GgadTime time, guint32 *due)
{
    guint32 *end = due;
    agenda->tick = (guint64)time >> agenda->tick_shift;
    const guint32 slot = (guint32)agenda->tick & agenda->slot_mask;
    if (agenda->list_times[slot] == time) {
        end = ggad_agenda_copy_list(agenda, slot, end);
        ggad_agenda_free_slot(agenda, slot);
    }
    for (; agenda->heap[1].time == time; ggad_agenda_heap_pop(agenda))
        end = ggad_agenda_copy_list(agenda, agenda->heap[1].list, end);
    return (guint32)(end - due);
}
