/* The event queue. It orders instants, not instances: those due together hang on one list, so that a crowd costs one
 * heap operation, and a cancelled timeout costs none. */
#pragma once

#include "engine/model/simtime.h"

typedef struct {
    guint32 previous, next;
} GgadAgendaLink;

typedef struct {
    GgadTime time;
    guint32 list;
} GgadInstant;

typedef struct {
    GgadAgendaLink *links; /* circular lists: the instances' links, then one head for each list */
    GgadTime *list_times;  /* by head, less `instance_count`; negative for one that is not in use */
    GgadInstant *heap;     /* binary, from index 1, with a sentinel at either end */
    guint32 *recent;       /* by a hash of the time: the head last used for it. A miss only makes a second list */
    guint32 hash_shift;
    guint32 instance_count, heap_count;
    guint32 spare;      /* the first of the unused heads, chained by `next`; 0 if there is none */
    guint32 list_count; /* heads ever used */
    guint32 capacity;
} GgadAgenda;

void ggad_agenda_init(GgadAgenda *agenda, guint32 instance_count);
void ggad_agenda_clear(GgadAgenda *agenda);
gsize ggad_agenda_size(const GgadAgenda *agenda);

/* For the inline functions below. */
guint32 ggad_agenda_open_instant(GgadAgenda *agenda, GgadTime time);
void ggad_agenda_close_first(GgadAgenda *agenda);

/* The instance must not be on the agenda, and the time must be finite. */
static inline void ggad_agenda_add(GgadAgenda *agenda, guint32 instance, GgadTime time)
{
    guint32 *recent = &agenda->recent[((guint64)time * 0x9E3779B97F4A7C15U) >> agenda->hash_shift];
    if (agenda->list_times[*recent] != time)
        *recent = ggad_agenda_open_instant(agenda, time);
    GgadAgendaLink *links = agenda->links;
    const guint32 head = *recent + agenda->instance_count, last = links[head].previous;
    links[instance] = (GgadAgendaLink){last, head};
    links[last].next = links[head].previous = instance;
}

/* The instance must be on the agenda. */
static inline void ggad_agenda_remove(GgadAgenda *agenda, guint32 instance)
{
    const GgadAgendaLink link = agenda->links[instance];
    agenda->links[link.previous].next = link.next;
    agenda->links[link.next].previous = link.previous;
}

/* GGAD_TIME_INFINITE if nothing is scheduled. */
static inline GgadTime ggad_agenda_first_time(GgadAgenda *agenda)
{
    for (; agenda->heap_count > 0; ggad_agenda_close_first(agenda)) {
        const guint32 head = agenda->heap[1].list + agenda->instance_count;
        if (agenda->links[head].next != head)
            return agenda->heap[1].time;
    }
    return GGAD_TIME_INFINITE;
}

/* Moves the instances that are due at `time`, before which nothing is, to `due` in no order. Returns how many. */
static inline guint32 ggad_agenda_take(GgadAgenda *agenda, GgadTime time, guint32 *due)
{
    guint32 count = 0;
    for (; agenda->heap[1].time == time; ggad_agenda_close_first(agenda)) {
        const guint32 head = agenda->heap[1].list + agenda->instance_count;
        for (guint32 instance = agenda->links[head].next; instance != head; instance = agenda->links[instance].next)
            due[count++] = instance;
    }
    return count;
}
