#include "ui/run/worker/worker.h"

/* ThreadSanitizer cannot see into GLib's locks, so the hand-over uses these. */
#include <pthread.h>

#define SNAPSHOT_ALLOWANCE ((gsize)96 << 20)
#define FRAME_MICROSECONDS 16000
#define WORK_PER_FRAME_COST 5
/* With the queue's length, this bounds the memory in transit. */
#define ITEMS_PER_FRAME 100000U

typedef enum {
    ORDER_MOVE,
    ORDER_HALT,
    ORDER_POKE,
    ORDER_TRIPWIRES,
    ORDER_PROBES,
} OrderKind;

typedef struct {
    OrderKind kind;
    GgadMove move;
    GgadPoke poke;
    GgadTripwires *tripwires;
    GArray *probes;
    guint edition;
} Order;

struct GgadWorker {
    pthread_t thread;
    guint64 ordered; /* the caller's own */

    pthread_mutex_t lock;
    pthread_cond_t wake;
    GQueue orders, frames;
    bool quitting;

    /* The thread's own. */
    GgadRun *origin;
    GgadTraveller *traveller;
    GgadSampler *sampler;
    GgadMoveKind asked; /* the move in hand, as it was ordered */
    guint64 accepted;
    bool news, pokes_changed;
    bool copied, copied_fault;
    GgadMoment copied_at;
    gint64 next_frame;
};

static void order_free(gpointer data)
{
    Order *order = data;
    ggad_tripwires_free(order->tripwires);
    g_clear_pointer(&order->probes, g_array_unref);
    g_free(order);
}

void ggad_frame_free(GgadFrame *frame)
{
    g_free(frame->trace.rows);
    g_array_unref(frame->readings.readings);
    g_clear_pointer(&frame->pokes, g_array_unref);
    g_clear_pointer(&frame->run, ggad_run_free);
    g_free(frame);
}

static bool is_moving(const GgadWorker *worker)
{
    return worker->traveller->move.kind != GGAD_MOVE_NONE;
}

static bool has_work(const GgadWorker *worker)
{
    return is_moving(worker) || ggad_sampler_is_behind(worker->sampler, &worker->traveller->latest);
}

static bool can_start(const GgadWorker *worker, const Order *order)
{
    if (!is_moving(worker) || worker->asked == GGAD_MOVE_RUN || worker->asked == GGAD_MOVE_WAIT)
        return true;
    if (order->kind == ORDER_MOVE)
        return ggad_move_is_a_jump(order->move.kind);
    return order->kind != ORDER_POKE;
}

static void carry_out(GgadWorker *worker, Order *order)
{
    GgadTraveller *traveller = worker->traveller;
    switch (order->kind) {
    case ORDER_MOVE:
    case ORDER_HALT:
        worker->asked = order->move.kind;
        ggad_traveller_begin(traveller, order->move);
        break;
    case ORDER_POKE:
        ggad_sampler_forget_after(worker->sampler, &traveller->cursor.at);
        ggad_traveller_poke(traveller, order->poke);
        worker->pokes_changed = true;
        worker->copied = false;
        break;
    case ORDER_TRIPWIRES:
        ggad_traveller_set_tripwires(traveller, g_steal_pointer(&order->tripwires));
        break;
    case ORDER_PROBES:
        ggad_sampler_choose(worker->sampler, order->probes, order->edition);
        break;
    }
    worker->accepted++;
    worker->news = true;
    order_free(order);
}

/* Waits while there is nothing to do. Returns false when it is time to end. */
static bool take_orders(GgadWorker *worker)
{
    pthread_mutex_lock(&worker->lock);
    while (!worker->quitting && !worker->news && !has_work(worker) && g_queue_is_empty(&worker->orders))
        pthread_cond_wait(&worker->wake, &worker->lock);
    while (!worker->quitting && !g_queue_is_empty(&worker->orders) &&
           can_start(worker, g_queue_peek_head(&worker->orders))) {
        Order *order = g_queue_pop_head(&worker->orders);
        pthread_mutex_unlock(&worker->lock);
        carry_out(worker, order);
        pthread_mutex_lock(&worker->lock);
    }
    const bool quitting = worker->quitting;
    pthread_mutex_unlock(&worker->lock);
    return !quitting;
}

static GgadRun *copy_if_changed(GgadWorker *worker)
{
    const GgadCursor *cursor = &worker->traveller->cursor;
    const bool fault = ggad_run_fault(cursor->run, NULL) != NULL;
    if (worker->copied && fault == worker->copied_fault && cursor->at.position == worker->copied_at.position &&
        cursor->at.pokes == worker->copied_at.pokes)
        return NULL;
    worker->copied = true;
    worker->copied_fault = fault;
    worker->copied_at = cursor->at;
    return ggad_run_copy(cursor->run);
}

static GgadFrame *make_frame(GgadWorker *worker)
{
    GgadTraveller *traveller = worker->traveller;
    GgadFrame *frame = g_new(GgadFrame, 1);
    *frame = (GgadFrame){.answered = worker->accepted - is_moving(worker),
                         .idle = !has_work(worker),
                         .trace = ggad_tracer_take(&traveller->tracer),
                         .readings = ggad_sampler_take(worker->sampler),
                         .latest = traveller->latest,
                         .pokes = worker->pokes_changed ? g_array_copy(traveller->pokes) : NULL,
                         .shows = !ggad_traveller_in_transit(traveller)};
    worker->pokes_changed = false;
    if (frame->shows) {
        frame->run = copy_if_changed(worker);
        frame->at = traveller->cursor.at;
        frame->rows = traveller->tracer.serial;
        frame->next = ggad_cursor_next_time(&traveller->cursor);
        frame->hit = traveller->hit;
        traveller->hit = (GgadBreak){0};
    }
    return frame;
}

static void publish(GgadWorker *worker)
{
    const gint64 began = g_get_monotonic_time();
    GgadFrame *frame = make_frame(worker);
    const gint64 ended = g_get_monotonic_time();
    worker->next_frame = ended + CLAMP((ended - began) * WORK_PER_FRAME_COST, FRAME_MICROSECONDS, G_USEC_PER_SEC / 4);
    worker->news = false;

    pthread_mutex_lock(&worker->lock);
    while (!worker->quitting && worker->frames.length >= GGAD_WORKER_QUEUE_LENGTH)
        pthread_cond_wait(&worker->wake, &worker->lock);
    g_queue_push_tail(&worker->frames, frame);
    pthread_mutex_unlock(&worker->lock);
}

static bool frame_is_due(GgadWorker *worker)
{
    const GgadTraveller *traveller = worker->traveller;
    if (traveller->hit.breakpoint || g_get_monotonic_time() >= worker->next_frame ||
        traveller->tracer.update.count + ggad_sampler_pending(worker->sampler) >= ITEMS_PER_FRAME)
        return true;
    pthread_mutex_lock(&worker->lock);
    const bool waiting = !g_queue_is_empty(&worker->orders);
    pthread_mutex_unlock(&worker->lock);
    return !waiting && !has_work(worker);
}

static void *work(void *data)
{
    GgadWorker *worker = data;
    worker->traveller = ggad_traveller_new(worker->origin, SNAPSHOT_ALLOWANCE);
    worker->sampler = ggad_sampler_new(worker->origin, worker->traveller->pokes);
    worker->news = true;
    while (take_orders(worker)) {
        worker->news = true;
        if (is_moving(worker))
            ggad_traveller_work(worker->traveller);
        /* The plots can wait for a jump, which the user is waiting for. */
        if (!ggad_traveller_in_transit(worker->traveller) &&
            ggad_sampler_is_behind(worker->sampler, &worker->traveller->latest))
            ggad_sampler_work(worker->sampler, &worker->traveller->latest);
        if (frame_is_due(worker))
            publish(worker);
    }
    ggad_sampler_free(worker->sampler);
    ggad_traveller_free(worker->traveller);
    return NULL;
}

GgadWorker *ggad_worker_new(GgadRun *origin)
{
    GgadWorker *worker = g_new0(GgadWorker, 1);
    worker->origin = origin;
    pthread_mutex_init(&worker->lock, NULL);
    pthread_cond_init(&worker->wake, NULL);
    const int error = pthread_create(&worker->thread, NULL, work, worker);
    if (error)
        g_error("cannot start a thread: %s", g_strerror(error));
    return worker;
}

void ggad_worker_free(GgadWorker *worker)
{
    pthread_mutex_lock(&worker->lock);
    worker->quitting = true;
    pthread_cond_signal(&worker->wake);
    pthread_mutex_unlock(&worker->lock);
    pthread_join(worker->thread, NULL);

    g_queue_clear_full(&worker->orders, order_free);
    while (!g_queue_is_empty(&worker->frames))
        ggad_frame_free(g_queue_pop_head(&worker->frames));
    pthread_cond_destroy(&worker->wake);
    pthread_mutex_destroy(&worker->lock);
    ggad_run_free(worker->origin);
    g_free(worker);
}

/* Each waiting move becomes a halt, so that it still counts as answered. */
static void cancel_move(gpointer data, gpointer unused)
{
    Order *order = data;
    if (order->kind == ORDER_MOVE)
        *order = (Order){.kind = ORDER_HALT};
}

static void give(GgadWorker *worker, Order order)
{
    worker->ordered++;
    pthread_mutex_lock(&worker->lock);
    if (order.kind == ORDER_HALT)
        g_queue_foreach(&worker->orders, cancel_move, NULL);
    g_queue_push_tail(&worker->orders, g_memdup2(&order, sizeof order));
    pthread_cond_signal(&worker->wake);
    pthread_mutex_unlock(&worker->lock);
}

void ggad_worker_move(GgadWorker *worker, GgadMove move)
{
    give(worker, (Order){.kind = ORDER_MOVE, .move = move});
}

void ggad_worker_halt(GgadWorker *worker)
{
    give(worker, (Order){.kind = ORDER_HALT});
}

void ggad_worker_poke(GgadWorker *worker, GgadPoke poke)
{
    give(worker, (Order){.kind = ORDER_POKE, .poke = poke});
}

void ggad_worker_set_tripwires(GgadWorker *worker, GgadTripwires *tripwires)
{
    give(worker, (Order){.kind = ORDER_TRIPWIRES, .tripwires = tripwires});
}

void ggad_worker_set_probes(GgadWorker *worker, GArray *probes, guint edition)
{
    give(worker, (Order){.kind = ORDER_PROBES, .probes = probes, .edition = edition});
}

guint64 ggad_worker_ordered(const GgadWorker *worker)
{
    return worker->ordered;
}

GgadFrame *ggad_worker_take(GgadWorker *worker)
{
    pthread_mutex_lock(&worker->lock);
    GgadFrame *frame = g_queue_pop_head(&worker->frames);
    pthread_cond_signal(&worker->wake);
    pthread_mutex_unlock(&worker->lock);
    return frame;
}
