#include "ui/run/worker/traveller.h"

/* A step back replays about this much work, unless copying the run is so dear that it would take over. */
#define MICROSECONDS_PER_SNAPSHOT 8000
#define WORK_PER_SNAPSHOT_COST 8

static void take_snapshot(GgadTraveller *traveller, bool started)
{
    const gint64 began = g_get_monotonic_time();
    ggad_snapshots_add(traveller->snapshots, (GgadSnapshot){.run = ggad_run_copy(traveller->cursor.run),
                                                            .started = started,
                                                            .at = traveller->cursor.at,
                                                            .rows = traveller->tracer.serial,
                                                            .last_transition = traveller->tracer.last_transition});
    traveller->work_since_snapshot = 0;
    /* One slow copy may only mean that the thread had to wait its turn. */
    traveller->snapshot_cost = MIN(g_get_monotonic_time() - began, traveller->snapshot_cost * 2 + 100);
}

static void on_poked(const GgadPoke *poke, gpointer data)
{
    ggad_tracer_note_poke(&((GgadTraveller *)data)->tracer, poke);
}

GgadTraveller *ggad_traveller_new(const GgadRun *origin, gsize allowance)
{
    GgadTraveller *traveller = g_new0(GgadTraveller, 1);
    traveller->pokes = g_array_new(FALSE, FALSE, sizeof(GgadPoke));
    traveller->cursor =
        (GgadCursor){.run = ggad_run_copy(origin), .pokes = traveller->pokes, .poked = on_poked, .data = traveller};
    traveller->snapshots = ggad_snapshots_new(allowance);
    traveller->tripwires = ggad_tripwires_new(ggad_run_program(origin));
    traveller->slicer = ggad_slicer_for(origin);
    ggad_tracer_attach(&traveller->tracer, traveller->cursor.run);
    take_snapshot(traveller, false);
    ggad_cursor_start(&traveller->cursor);
    traveller->latest = traveller->cursor.at;
    return traveller;
}

void ggad_traveller_free(GgadTraveller *traveller)
{
    ggad_tripwires_free(traveller->tripwires);
    ggad_snapshots_free(traveller->snapshots);
    ggad_run_free(traveller->cursor.run);
    ggad_tracer_clear(&traveller->tracer);
    g_array_unref(traveller->pokes);
    g_free(traveller);
}

bool ggad_move_is_a_jump(GgadMoveKind kind)
{
    return kind == GGAD_MOVE_TO_TIME || kind == GGAD_MOVE_TO_POSITION || kind == GGAD_MOVE_TO_LATEST;
}

void ggad_traveller_set_tripwires(GgadTraveller *traveller, GgadTripwires *tripwires)
{
    ggad_tripwires_free(traveller->tripwires);
    traveller->tripwires = tripwires;
}

/* Puts the cursor on the latest moment that passes the test and can be had at once. */
static void set_out_from(GgadTraveller *traveller, GgadMomentTest test, gconstpointer data)
{
    GgadCursor *cursor = &traveller->cursor;
    const GgadSnapshot *snapshot = ggad_snapshots_last(traveller->snapshots, test, data);
    ggad_tripwires_disarm(traveller->tripwires);
    if (test(&cursor->at, data) && ggad_moment_compare(&cursor->at, &snapshot->at) >= 0)
        return;
    ggad_run_free(cursor->run);
    cursor->run = ggad_run_copy(snapshot->run);
    cursor->at = snapshot->at;
    traveller->tracer.serial = snapshot->rows;
    traveller->tracer.position = snapshot->at.position;
    traveller->tracer.last_transition = snapshot->last_transition;
    traveller->work_since_snapshot = 0;
    ggad_tracer_attach(&traveller->tracer, cursor->run);
    if (!snapshot->started)
        ggad_cursor_start(cursor);
}

static bool precedes(const GgadMoment *moment, gconstpointer data)
{
    const GgadMove *move = data;
    return moment->position < move->count && moment->clock <= move->until;
}

static GgadMove to_position(guint64 position)
{
    return (GgadMove){GGAD_MOVE_TO_POSITION, GGAD_TIME_INFINITE, position};
}

/* Whether anything that shows has happened since the latest transition, or since the start. */
static bool has_moved_on(const GgadTraveller *traveller)
{
    const GgadMoment *at = &traveller->cursor.at;
    const bool poked =
        at->pokes > 0 && g_array_index(traveller->pokes, GgadPoke, at->pokes - 1).at.position == at->position;
    return poked || at->clock > traveller->tracer.last_transition || ggad_run_fault(traveller->cursor.run, NULL);
}

/* Turns a move that depends on where the run is into one that does not. */
static GgadMove resolve(GgadTraveller *traveller, GgadMove move)
{
    const GgadMoment *at = &traveller->cursor.at;
    /* A transition that fails has no row, but the engine may have counted it. */
    const guint64 done = traveller->tracer.position;
    switch (move.kind) {
    case GGAD_MOVE_INSTANT:
        return (GgadMove){GGAD_MOVE_WAIT, MIN(ggad_cursor_next_time(&traveller->cursor), move.until), G_MAXUINT64};
    case GGAD_MOVE_BACK:
        return to_position(has_moved_on(traveller) || done == 0 ? done : done - 1);
    case GGAD_MOVE_BACK_INSTANT:
        if (at->clock == 0)
            return to_position(0);
        if (at->clock > traveller->tracer.last_transition)
            return to_position(done);
        traveller->then_to_transition = true;
        return (GgadMove){GGAD_MOVE_TO_TIME, at->clock - 1, G_MAXUINT64};
    case GGAD_MOVE_TO_TIME:
        return (GgadMove){GGAD_MOVE_TO_TIME, move.until, G_MAXUINT64};
    default:
        return move;
    }
}

void ggad_traveller_begin(GgadTraveller *traveller, GgadMove move)
{
    traveller->hit = (GgadBreak){0};
    traveller->then_to_transition = false;
    traveller->move = resolve(traveller, move);
    if (traveller->move.kind == GGAD_MOVE_TO_LATEST)
        set_out_from(traveller, ggad_moment_not_after, &traveller->latest);
    else if (ggad_move_is_a_jump(traveller->move.kind))
        set_out_from(traveller, precedes, &traveller->move);
}

/* Returns whether the move is done. */
static bool advance(GgadTraveller *traveller, guint64 slice)
{
    GgadCursor *cursor = &traveller->cursor;
    GgadMove *move = &traveller->move;
    if (move->kind == GGAD_MOVE_TO_LATEST)
        return ggad_cursor_approach(cursor, &traveller->latest, slice);

    const guint64 before = cursor->at.position;
    const guint64 wanted = ggad_move_is_a_jump(move->kind) ? move->count - MIN(before, move->count) : move->count;
    if (wanted == 0)
        return true;
    if (!ggad_move_is_a_jump(move->kind))
        ggad_tripwires_arm(traveller->tripwires, cursor, &traveller->hit);
    const GgadRunStatus status = ggad_cursor_advance(cursor, move->until, MIN(slice, wanted));
    const guint64 taken = cursor->at.position - before;
    if (!ggad_move_is_a_jump(move->kind))
        move->count -= taken;
    if (status == GGAD_RUN_FINISHED && move->kind != GGAD_MOVE_RUN && move->until != GGAD_TIME_INFINITE)
        ggad_cursor_idle(cursor, move->until);
    return status != GGAD_RUN_PAUSED || taken == wanted || traveller->hit.breakpoint;
}

void ggad_traveller_work(GgadTraveller *traveller)
{
    const GgadMoment *at = &traveller->cursor.at;
    const guint64 before = at->position;
    const bool done = advance(traveller, ggad_slicer_begin(&traveller->slicer));
    const gint64 spent = ggad_slicer_end(&traveller->slicer, at->position - before);
    if (ggad_moment_compare(at, &traveller->latest) > 0)
        traveller->latest = *at;

    if (at->position > before) {
        /* Work counts from the last snapshot that a replay passed. */
        const GgadSnapshot *last = ggad_snapshots_last(traveller->snapshots, ggad_moment_not_after, at);
        traveller->work_since_snapshot = last->at.position > before ? 0 : traveller->work_since_snapshot + spent;
    }
    if (!ggad_run_fault(traveller->cursor.run, NULL) &&
        traveller->work_since_snapshot >
            MAX(MICROSECONDS_PER_SNAPSHOT, traveller->snapshot_cost * WORK_PER_SNAPSHOT_COST))
        take_snapshot(traveller, true);

    if (done && traveller->then_to_transition)
        ggad_traveller_begin(traveller, to_position(at->position));
    else if (done)
        traveller->move.kind = GGAD_MOVE_NONE;
}

void ggad_traveller_poke(GgadTraveller *traveller, GgadPoke poke)
{
    GgadCursor *cursor = &traveller->cursor;
    if (ggad_run_fault(cursor->run, NULL))
        return;
    /* Arming again takes the poked value as it finds it. */
    ggad_tripwires_disarm(traveller->tripwires);
    poke.at = cursor->at;
    ggad_snapshots_drop_after(traveller->snapshots, &cursor->at);
    ggad_tracer_forget_future(&traveller->tracer);
    g_array_set_size(traveller->pokes, cursor->at.pokes);
    g_array_append_val(traveller->pokes, poke);
    ggad_cursor_apply_poke(cursor);
    traveller->latest = cursor->at;
}

bool ggad_traveller_in_transit(const GgadTraveller *traveller)
{
    return ggad_move_is_a_jump(traveller->move.kind) &&
           ggad_moment_compare(&traveller->cursor.at, &traveller->latest) < 0;
}
