/* Moves a run to any moment of its history, a slice of work at a time. Going back is a snapshot and a replay. */
#pragma once

#include "ui/run/worker/snapshots.h"
#include "ui/run/worker/tracer.h"
#include "ui/run/worker/tripwires.h"

typedef enum {
    GGAD_MOVE_NONE,
    GGAD_MOVE_RUN,  /* on to `until` or for `count` transitions, stopping at breakpoints and when nothing is left */
    GGAD_MOVE_WAIT, /* likewise, but time passes even when nothing is left */
    GGAD_MOVE_STEP, /* `count` transitions, not past `until` */
    GGAD_MOVE_INSTANT,
    GGAD_MOVE_BACK,
    GGAD_MOVE_BACK_INSTANT,
    GGAD_MOVE_TO_TIME,     /* `until` */
    GGAD_MOVE_TO_POSITION, /* `count`, not past `until` */
    GGAD_MOVE_TO_LATEST,
} GgadMoveKind;

/* Whether it goes to a fixed moment, from wherever the run is. */
bool ggad_move_is_a_jump(GgadMoveKind kind);

typedef struct {
    GgadMoveKind kind;
    GgadTime until;
    guint64 count;
} GgadMove;

/* Others may read the fields. */
typedef struct {
    GgadCursor cursor;
    GgadMoment latest; /* the furthest reached */
    GArray *pokes;
    GgadTracer tracer;
    GgadMove move;           /* what is left to do */
    GgadBreak hit;           /* what ended the last move */
    bool then_to_transition; /* after the move, go back to the latest transition */

    GgadSnapshots *snapshots;
    GgadTripwires *tripwires;
    GgadSlicer slicer;
    gint64 work_since_snapshot, snapshot_cost; /* microseconds */
} GgadTraveller;

/* `origin` is a run before its start, and is copied. `allowance` is the bytes that snapshots may take. */
GgadTraveller *ggad_traveller_new(const GgadRun *origin, gsize allowance);
void ggad_traveller_free(GgadTraveller *traveller);

/* Takes `tripwires`. */
void ggad_traveller_set_tripwires(GgadTraveller *traveller, GgadTripwires *tripwires);
/* Abandons the move in hand for this one. */
void ggad_traveller_begin(GgadTraveller *traveller, GgadMove move);
/* Does a few milliseconds of the move. */
void ggad_traveller_work(GgadTraveller *traveller);
/* Makes the poke at the present moment, discarding all that had followed it. A failed run takes none. */
void ggad_traveller_poke(GgadTraveller *traveller, GgadPoke poke);

/* Whether the run is only passing through its past on the way to somewhere else. */
bool ggad_traveller_in_transit(const GgadTraveller *traveller);
