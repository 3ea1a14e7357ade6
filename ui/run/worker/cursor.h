/* A run on its way along a history. A history is a run's origin and the pokes made since, so any cursor that follows it
 * meets the same events. */
#pragma once

#include "engine/sim/slicer.h"

/* A place in a history. */
typedef struct {
    guint pokes;      /* applied so far */
    guint64 position; /* transitions taken so far */
    bool settled;     /* all that is due up to `clock` is done; otherwise a transition or a poke has just happened */
    GgadTime clock;
} GgadMoment;

int ggad_moment_compare(const GgadMoment *a, const GgadMoment *b);

typedef struct {
    GgadMoment at; /* just before it */
    bool is_input;
    GgadNode node;
    guint32 index; /* of the port or variable */
    GgadValue value;
    const GgadRecords *records; /* nullable; of the value. They never change, and outlast every cursor */
} GgadPoke;

typedef struct {
    GgadRun *run; /* owned */
    GgadMoment at;
    const GArray *pokes; /* GgadPoke; borrowed, and may grow */
    bool interrupted;
    guint64 stop_at;                                    /* the position at which the interruption takes effect */
    void (*poked)(const GgadPoke *poke, gpointer data); /* nullable; called after each poke */
    gpointer data;
} GgadCursor;

/* Tells the run if a poke will bring a word or a record, since a result file may have to declare them first. */
void ggad_cursor_foresee_pokes(GgadCursor *cursor);
/* Enters the initial states. Attach observers first. */
void ggad_cursor_start(GgadCursor *cursor);
/* As ggad_run_advance, with the pokes on the way. The clock moves on to `until` unless nothing is scheduled. */
GgadRunStatus ggad_cursor_advance(GgadCursor *cursor, GgadTime until, guint64 budget);
/* Lets time pass after an advance that ran out of things to do. */
void ggad_cursor_idle(GgadCursor *cursor, GgadTime until);
/* Takes at most `budget` transitions towards a later moment. Returns whether it is there. */
bool ggad_cursor_approach(GgadCursor *cursor, const GgadMoment *goal, guint64 budget);
/* Applies the next poke, whose moment must have come. */
void ggad_cursor_apply_poke(GgadCursor *cursor);
/* From an observer, of a transition or else of a message. */
void ggad_cursor_interrupt(GgadCursor *cursor, bool after_transition);
/* Of the next event or poke. */
GgadTime ggad_cursor_next_time(const GgadCursor *cursor);
