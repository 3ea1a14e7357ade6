/* Work on another thread. Main thread only, except where it says so.
 *
 * A job is a GCancellable, so g_cancellable_cancel stops it. It is also cancelled when its owner goes.
 *
 * Signal: "ended" () on the main thread, just before `finish`; also when the owner has gone. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

#define GGAD_TYPE_JOB (ggad_job_get_type())
G_DECLARE_FINAL_TYPE(GgadJob, ggad_job, GGAD, JOB, GCancellable)

typedef struct {
    /* On the other thread, which has `data` to itself. It should return soon after the job is cancelled. */
    void (*work)(gpointer data, GgadJob *job);
    /* Afterwards on the main thread, cancelled or not, unless the owner has gone. */
    void (*finish)(gpointer owner, gpointer data, GgadJob *job);
    GDestroyNotify free; /* of the data; last, and on the main thread */
} GgadJobKind;

/* Takes `data`. `owner` is a GObject, and is not kept alive. The job is borrowed, and good until its `finish` returns.
 */
GgadJob *ggad_job_start(const GgadJobKind *kind, gpointer data, gpointer owner);

/* These two are for any thread. */
bool ggad_job_cancelled(GgadJob *job);
/* The same fact as the engine takes it, since that has no GIO. */
const gint *ggad_job_flag(GgadJob *job);
