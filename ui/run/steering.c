/* The user's commands, as orders to the worker. */
#include "ui/run/playback-private.h"

#include <glib/gi18n-lib.h>

/* A run that was opened with a scenario of its own starts again with it. */
static bool reopen(GgadPlayback *self)
{
    const GgadSession *session = self->session;
    if (!session)
        return ggad_playback_open(self, NULL, NULL, NULL);
    return ggad_playback_open(self, session->follows_project ? NULL : session->scenario,
                              (const char *const *)session->settings, session->title);
}

static bool ensure_live(GgadPlayback *self)
{
    ggad_document_flush(self->document);
    return ggad_playback_is_live(self) || reopen(self);
}

static void give_move(GgadPlayback *self, GgadMoveKind kind, GgadTime until, guint64 count)
{
    ggad_worker_move(self->session->worker, (GgadMove){kind, MIN(until, self->session->scenario->until), count});
    ggad_playback_wake(self);
}

static void set_running(GgadPlayback *self, bool running)
{
    self->running = running;
    self->hurrying = self->ran_to_end = false;
    self->jumped_at = 0;
    self->session->hit = (GgadBreak){0};
}

/* Leaves the run paused after the move. */
static void move_once(GgadPlayback *self, GgadMoveKind kind, GgadTime until, guint64 count)
{
    if (!ggad_playback_is_live(self))
        return;
    set_running(self, false);
    give_move(self, kind, until, count);
    g_signal_emit_by_name(self, "changed");
}

void ggad_playback_drive(GgadPlayback *self)
{
    self->hurrying = false;
    self->last_paced = 0;
    /* A paced run begins with a move that goes nowhere, which ends any other, and sets its pace from the answer. */
    give_move(self, GGAD_MOVE_WAIT, GGAD_TIME_INFINITE, ggad_playback_is_paced(self) ? 0 : G_MAXUINT64);
}

void ggad_playback_run(GgadPlayback *self)
{
    if (!ensure_live(self) || self->running)
        return;
    const bool settled = self->session->answered == ggad_worker_ordered(self->session->worker);
    if (settled && ggad_playback_state(self) != GGAD_PLAYBACK_PAUSED && !reopen(self))
        return;
    set_running(self, true);
    ggad_playback_drive(self);
    g_signal_emit_by_name(self, "changed");
}

void ggad_playback_run_until(GgadPlayback *self, GgadTime time)
{
    if (!ensure_live(self))
        return;
    set_running(self, true);
    self->hurrying = true;
    give_move(self, GGAD_MOVE_WAIT, time, G_MAXUINT64);
    g_signal_emit_by_name(self, "changed");
}

void ggad_playback_pause(GgadPlayback *self)
{
    if (!ggad_playback_busy(self))
        return;
    set_running(self, false);
    ggad_worker_halt(self->session->worker);
    ggad_playback_wake(self);
    g_signal_emit_by_name(self, "changed");
}

void ggad_playback_step(GgadPlayback *self)
{
    if (ensure_live(self))
        move_once(self, GGAD_MOVE_STEP, GGAD_TIME_INFINITE, 1);
}

void ggad_playback_step_instant(GgadPlayback *self)
{
    if (ensure_live(self))
        move_once(self, GGAD_MOVE_INSTANT, GGAD_TIME_INFINITE, 0);
}

void ggad_playback_step_back(GgadPlayback *self)
{
    move_once(self, GGAD_MOVE_BACK, 0, 0);
}

void ggad_playback_step_back_instant(GgadPlayback *self)
{
    move_once(self, GGAD_MOVE_BACK_INSTANT, 0, 0);
}

/* A click on the results of a stale run should not throw them away. */
static void jump(GgadPlayback *self, GgadMoveKind kind, GgadTime until, guint64 position)
{
    if (self->stale) {
        g_signal_emit_by_name(self, "message", _("The model has changed since this run. Run it again first."));
        return;
    }
    if (!self->session && !reopen(self))
        return;
    /* What was reached under an earlier, later stop time can still be visited. */
    const GgadTime limit = MAX(self->session->scenario->until, self->session->latest.clock);
    set_running(self, false);
    self->jumped_at = g_get_monotonic_time();
    ggad_worker_move(self->session->worker, (GgadMove){kind, CLAMP(until, 0, limit), position});
    ggad_playback_wake(self);
    g_signal_emit_by_name(self, "changed");
}

void ggad_playback_go_to_time(GgadPlayback *self, GgadTime time)
{
    jump(self, GGAD_MOVE_TO_TIME, time, 0);
}

void ggad_playback_go_to_position(GgadPlayback *self, guint64 position)
{
    jump(self, GGAD_MOVE_TO_POSITION, GGAD_TIME_INFINITE, position);
}

void ggad_playback_go_to_row(GgadPlayback *self, const GgadTraceRow *row)
{
    jump(self, GGAD_MOVE_TO_POSITION, row->time, row->position);
}

void ggad_playback_go_to_latest(GgadPlayback *self)
{
    jump(self, GGAD_MOVE_TO_LATEST, 0, 0);
}
