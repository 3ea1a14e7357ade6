#include "ui/support/job.h"

struct _GgadJob {
    GCancellable parent_instance;
    const GgadJobKind *kind;
    gpointer data;
    GObject *owner; /* weak; NULL once it has gone */
    gint flag;
};

G_DEFINE_FINAL_TYPE(GgadJob, ggad_job, G_TYPE_CANCELLABLE)

bool ggad_job_cancelled(GgadJob *job)
{
    return g_atomic_int_get(&job->flag);
}

const gint *ggad_job_flag(GgadJob *job)
{
    return &job->flag;
}

static void raise_flag(GCancellable *cancellable)
{
    g_atomic_int_set(&GGAD_JOB(cancellable)->flag, TRUE);
}

static void owner_gone(gpointer data, GObject *owner)
{
    GgadJob *job = data;
    job->owner = NULL;
    g_cancellable_cancel(G_CANCELLABLE(job));
}

static void work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    GgadJob *job = data;
    job->kind->work(job->data, job);
    g_task_return_boolean(task, TRUE);
}

/* The task holds no reference, since it may be the other thread that frees the task. */
static void work_done(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(GgadJob) job = data;
    g_signal_emit_by_name(job, "ended");
    if (job->owner) {
        g_autoptr(GObject) owner = g_object_ref(job->owner);
        g_object_weak_unref(owner, owner_gone, job);
        job->kind->finish(owner, job->data, job);
    }
    job->kind->free(job->data);
}

GgadJob *ggad_job_start(const GgadJobKind *kind, gpointer data, gpointer owner)
{
    g_assert(kind->work && kind->finish && kind->free && G_IS_OBJECT(owner));
    GgadJob *job = g_object_new(GGAD_TYPE_JOB, NULL);
    job->kind = kind;
    job->data = data;
    job->owner = owner;
    g_object_weak_ref(owner, owner_gone, job);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, work_done, job);
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, work);
    return job;
}

static void ggad_job_class_init(GgadJobClass *class)
{
    G_CANCELLABLE_CLASS(class)->cancelled = raise_flag;
    g_signal_new("ended", GGAD_TYPE_JOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ggad_job_init(GgadJob *job)
{
}
