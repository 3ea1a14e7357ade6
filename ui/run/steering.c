/* The user's commands, as orders to the worker. */
#include "ui/run/playback-private.h"

#include <glib/gi18n-lib.h>

/* A run that was opened with a scenario of its own starts again with it. */
static bool reopen(GgadPlayback *playback)
{
    const GgadSession *session = playback->session;
    if (!session || session->alone ||
        ggad_playback_next_top(playback) != ggad_document_project(playback->document)->top)
        return ggad_playback_open(playback, NULL, NULL, NULL);
    return ggad_playback_open(playback, session->follows_project ? NULL : session->scenario,
                              (const char *const *)session->settings, session->title);
}

static bool ensure_live(GgadPlayback *playback)
{
    ggad_document_flush(playback->document);
    return ggad_playback_is_live(playback) || reopen(playback);
}

static void give_move(GgadPlayback *playback, GgadMoveKind kind, GgadTime until, guint64 count)
{
    ggad_worker_move(playback->session->worker,
                     (GgadMove){kind, MIN(until, playback->session->scenario->until), count});
    ggad_playback_wake(playback);
}

static void set_running(GgadPlayback *playback, bool running)
{
    playback->running = running;
    playback->hurrying = playback->ran_to_end = false;
    playback->jumped_at = 0;
    playback->session->hit = (GgadBreak){0};
}

/* Leaves the run paused after the move. */
static void move_once(GgadPlayback *playback, GgadMoveKind kind, GgadTime until, guint64 count)
{
    if (!ggad_playback_is_live(playback))
        return;
    set_running(playback, false);
    give_move(playback, kind, until, count);
    g_signal_emit_by_name(playback, "changed");
}

void ggad_playback_drive(GgadPlayback *playback)
{
    playback->hurrying = false;
    playback->last_paced = 0;
    /* A paced run begins with a move that goes nowhere, which ends any other, and sets its pace from the answer. */
    give_move(playback, GGAD_MOVE_WAIT, GGAD_TIME_INFINITE, ggad_playback_is_paced(playback) ? 0 : G_MAXUINT64);
}

void ggad_playback_run(GgadPlayback *playback)
{
    if (!ensure_live(playback) || playback->running)
        return;
    const bool settled = playback->session->answered == ggad_worker_ordered(playback->session->worker);
    if (settled && ggad_playback_state(playback) != GGAD_PLAYBACK_PAUSED && !reopen(playback))
        return;
    set_running(playback, true);
    ggad_playback_drive(playback);
    g_signal_emit_by_name(playback, "changed");
}

void ggad_playback_run_until(GgadPlayback *playback, GgadTime time)
{
    if (!ensure_live(playback))
        return;
    set_running(playback, true);
    playback->hurrying = true;
    give_move(playback, GGAD_MOVE_WAIT, time, G_MAXUINT64);
    g_signal_emit_by_name(playback, "changed");
}

void ggad_playback_pause(GgadPlayback *playback)
{
    if (!ggad_playback_busy(playback))
        return;
    set_running(playback, false);
    ggad_worker_halt(playback->session->worker);
    ggad_playback_wake(playback);
    g_signal_emit_by_name(playback, "changed");
}

void ggad_playback_step(GgadPlayback *playback)
{
    if (ensure_live(playback))
        move_once(playback, GGAD_MOVE_STEP, GGAD_TIME_INFINITE, 1);
}

void ggad_playback_step_instant(GgadPlayback *playback)
{
    if (ensure_live(playback))
        move_once(playback, GGAD_MOVE_INSTANT, GGAD_TIME_INFINITE, 0);
}

void ggad_playback_step_back(GgadPlayback *playback)
{
    move_once(playback, GGAD_MOVE_BACK, 0, 0);
}

void ggad_playback_step_back_instant(GgadPlayback *playback)
{
    move_once(playback, GGAD_MOVE_BACK_INSTANT, 0, 0);
}

/* A click on the results of a stale run should not throw them away. */
static void jump(GgadPlayback *playback, GgadMoveKind kind, GgadTime until, guint64 position)
{
    if (playback->stale) {
        g_signal_emit_by_name(playback, "message", _("The model has changed since this run. Run it again first."));
        return;
    }
    if (!playback->session && !reopen(playback))
        return;
    /* What was reached under an earlier, later stop time can still be visited. */
    const GgadTime limit = MAX(playback->session->scenario->until, playback->session->latest.clock);
    set_running(playback, false);
    playback->jumped_at = g_get_monotonic_time();
    ggad_worker_move(playback->session->worker, (GgadMove){kind, CLAMP(until, 0, limit), position});
    ggad_playback_wake(playback);
    g_signal_emit_by_name(playback, "changed");
}

void ggad_playback_go_to_time(GgadPlayback *playback, GgadTime time)
{
    jump(playback, GGAD_MOVE_TO_TIME, time, 0);
}

void ggad_playback_go_to_position(GgadPlayback *playback, guint64 position)
{
    jump(playback, GGAD_MOVE_TO_POSITION, GGAD_TIME_INFINITE, position);
}

void ggad_playback_go_to_row(GgadPlayback *playback, const GgadTraceRow *row)
{
    jump(playback, GGAD_MOVE_TO_POSITION, row->time, row->position);
}

void ggad_playback_go_to_latest(GgadPlayback *playback)
{
    jump(playback, GGAD_MOVE_TO_LATEST, 0, 0);
}
