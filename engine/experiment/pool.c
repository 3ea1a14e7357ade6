#include "engine/experiment/pool.h"

#include <pthread.h>

/* POSIX locks, because thread sanitizers cannot see GLib's. */
struct GgadPool {
    const GgadSweep *sweep;
    guint jobs, pending;
    GArray *threads; /* pthread_t */
    gint cancelled;

    pthread_mutex_t lock;
    pthread_cond_t asked, finished;
    GQueue indices, rows;
};

static void *work(void *data)
{
    GgadPool *pool = data;
    pthread_mutex_lock(&pool->lock);
    while (!g_atomic_int_get(&pool->cancelled)) {
        if (g_queue_is_empty(&pool->indices)) {
            pthread_cond_wait(&pool->asked, &pool->lock);
            continue;
        }
        const guint index = GPOINTER_TO_UINT(g_queue_pop_head(&pool->indices));
        pthread_mutex_unlock(&pool->lock);
        GgadSweepRow *row = ggad_sweep_perform(pool->sweep, index, &pool->cancelled);
        pthread_mutex_lock(&pool->lock);
        if (row)
            g_queue_push_tail(&pool->rows, row);
        pthread_cond_signal(&pool->finished);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

GgadPool *ggad_pool_new(const GgadSweep *sweep, guint jobs)
{
    GgadPool *pool = g_new0(GgadPool, 1);
    pool->sweep = sweep;
    pool->threads = g_array_new(FALSE, FALSE, sizeof(pthread_t));
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->asked, NULL);
    pthread_condattr_t steady;
    pthread_condattr_init(&steady);
    pthread_condattr_setclock(&steady, CLOCK_MONOTONIC);
    pthread_cond_init(&pool->finished, &steady);
    pthread_condattr_destroy(&steady);

    /* If the system refuses some threads, the others do their share. */
    const guint wanted = MIN(MIN(jobs ? jobs : g_get_num_processors(), GGAD_MAX_JOBS), sweep->run_count);
    for (pthread_t thread; pool->threads->len < wanted && pthread_create(&thread, NULL, work, pool) == 0;)
        g_array_append_val(pool->threads, thread);
    pool->jobs = MAX(pool->threads->len, 1);
    return pool;
}

void ggad_pool_stop(GgadPool *pool)
{
    pthread_mutex_lock(&pool->lock);
    g_atomic_int_set(&pool->cancelled, TRUE);
    pthread_cond_broadcast(&pool->asked);
    pthread_mutex_unlock(&pool->lock);
    for (guint i = 0; i < pool->threads->len; i++)
        pthread_join(g_array_index(pool->threads, pthread_t, i), NULL);
    g_array_set_size(pool->threads, 0);
    g_queue_clear(&pool->indices);
    pool->pending = pool->rows.length;
}

void ggad_pool_free(GgadPool *pool)
{
    if (!pool)
        return;
    ggad_pool_stop(pool);
    g_queue_clear_full(&pool->rows, (GDestroyNotify)ggad_sweep_row_free);
    g_array_unref(pool->threads);
    pthread_cond_destroy(&pool->asked);
    pthread_cond_destroy(&pool->finished);
    pthread_mutex_destroy(&pool->lock);
    g_free(pool);
}

guint ggad_pool_jobs(const GgadPool *pool)
{
    return pool->jobs;
}

void ggad_pool_ask(GgadPool *pool, guint index)
{
    pthread_mutex_lock(&pool->lock);
    g_queue_push_tail(&pool->indices, GUINT_TO_POINTER(index));
    pthread_cond_signal(&pool->asked);
    pthread_mutex_unlock(&pool->lock);
    pool->pending++;
}

guint ggad_pool_pending(const GgadPool *pool)
{
    return pool->pending;
}

GgadSweepRow *ggad_pool_collect(GgadPool *pool, guint64 microseconds)
{
    const gint64 end = g_get_monotonic_time() + (gint64)microseconds;
    const struct timespec deadline = {end / G_USEC_PER_SEC, end % G_USEC_PER_SEC * 1000};
    pthread_mutex_lock(&pool->lock);
    /* With no thread at all, the caller's has to do. */
    if (pool->threads->len == 0 && !g_queue_is_empty(&pool->indices))
        g_queue_push_tail(&pool->rows,
                          ggad_sweep_perform(pool->sweep, GPOINTER_TO_UINT(g_queue_pop_head(&pool->indices)), NULL));
    for (int status = 0; status == 0 && microseconds > 0 && g_queue_is_empty(&pool->rows);)
        status = pthread_cond_timedwait(&pool->finished, &pool->lock, &deadline);
    GgadSweepRow *row = g_queue_pop_head(&pool->rows);
    pthread_mutex_unlock(&pool->lock);
    pool->pending -= row != NULL;
    return row;
}
