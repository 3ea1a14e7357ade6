/* The worker's hand-over, for ThreadSanitizer to watch. */
#include "tests/run/fixture.h"
#include "ui/run/worker/worker.h"

static GgadWorker *worker_for(GgadProject *project)
{
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    GgadWorker *worker = ggad_worker_new(ggad_run_new_for_scenario(program, scenario_of(project), NULL, NULL));
    const GgadProbe output = {GGAD_PROBE_OUTPUT, GGAD_TOP_NODE, 0};
    ggad_worker_set_probes(worker, g_array_append_vals(g_array_new(FALSE, FALSE, sizeof output), &output, 1), 1);
    ggad_project_free(project);
    return worker;
}

static GgadRunUpdate *next_update(GgadWorker *worker)
{
    GgadRunUpdate *update;
    while (!(update = ggad_worker_take(worker)))
        g_usleep(500);
    return update;
}

static void test_nothing_is_lost_or_repeated(void)
{
    GgadWorker *worker = worker_for(counter_project());
    const guint64 count = 120000;
    ggad_worker_move(worker, (GgadMove){GGAD_MOVE_RUN, GGAD_TIME_INFINITE, count});
    guint64 rows = 0, readings = 0;
    for (bool done = false; !done;) {
        g_autoptr(GgadRunUpdate) update = next_update(worker);
        rows += update->trace.count;
        g_assert_cmpuint(update->trace.end, ==, rows);
        for (guint i = 0; i < update->readings.readings->len; i++)
            g_assert_cmpfloat(g_array_index(update->readings.readings, GgadReading, i).value, ==, (double)++readings);
        if (update->run)
            g_assert_cmpfloat(ggad_run_variable(update->run, GGAD_TOP_NODE, 0), ==, (double)update->at.position);
        done = update->idle && update->answered == ggad_worker_ordered(worker);
    }
    g_assert_cmpuint(readings, ==, count);
    ggad_worker_free(worker);
}

static void test_orders_cross_with_frames(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    GgadWorker *worker = worker_for(shop_project());
    for (int i = 0; i < 300; i++) {
        const GgadMoveKind kind = (GgadMoveKind)g_rand_int_range(random, GGAD_MOVE_NONE, GGAD_MOVE_TO_LATEST + 1);
        if (i % 10 == 0)
            ggad_worker_poke(worker, (GgadPoke){.is_input = true, .value = i});
        else if (kind == GGAD_MOVE_NONE)
            ggad_worker_halt(worker);
        else
            ggad_worker_move(worker, (GgadMove){kind, i * GGAD_SECOND, (guint64)g_rand_int_range(random, 1, 400)});
        for (bool wait = i % 7 == 0 || i == 299; wait;) {
            g_autoptr(GgadRunUpdate) update = next_update(worker);
            g_assert_cmpuint(update->at.position, <=, update->latest.position);
            wait = update->answered < ggad_worker_ordered(worker);
        }
    }
    ggad_worker_free(worker);
}

/* Nobody takes the updates of an endless run, so the worker ends up waiting for room. */
static void test_ending_with_a_full_queue(void)
{
    GgadWorker *worker = worker_for(counter_project());
    ggad_worker_move(worker, (GgadMove){GGAD_MOVE_RUN, GGAD_TIME_INFINITE, G_MAXUINT64});
    g_usleep(G_USEC_PER_SEC / 5);
    g_autoptr(GgadRunUpdate) oldest = next_update(worker);
    g_assert_cmpuint(oldest->trace.count, ==, oldest->trace.end);
    ggad_worker_free(worker);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/hand-over/nothing-is-lost-or-repeated", test_nothing_is_lost_or_repeated);
    g_test_add_func("/hand-over/orders-cross-with-updates", test_orders_cross_with_frames);
    g_test_add_func("/hand-over/ending-with-a-full-queue", test_ending_with_a_full_queue);
    return g_test_run();
}
