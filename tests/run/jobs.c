/* Work on another thread, and the slices that let it be stopped. */
#include "engine/sim/slicer.h"
#include "tests/run/fixture.h"
#include "ui/support/job.h"

typedef struct {
    bool endless;
    GString *log;
} Work;

static void work(gpointer data, GgadJob *job)
{
    while (((const Work *)data)->endless && !g_atomic_int_get(ggad_job_flag(job)))
        g_usleep(100);
}

static void finish(gpointer owner, gpointer data, GgadJob *job)
{
    g_string_append(((Work *)data)->log, ggad_job_cancelled(job) ? "cancelled " : "finished ");
}

static void work_free(gpointer data)
{
    g_string_append(((Work *)data)->log, "freed");
}

static void note_end(GString *log)
{
    g_string_append(log, "ended ");
}

typedef enum {
    WAIT,
    CANCEL,
    DROP_OWNER
} Deed;

static char *life_of_a_job(Deed deed)
{
    static const GgadJobKind kind = {work, finish, work_free};
    g_autoptr(GObject) owner = g_object_new(G_TYPE_OBJECT, NULL);
    Work data = {deed != WAIT, g_string_new(NULL)};
    GgadJob *job = NULL;
    g_set_weak_pointer(&job, ggad_job_start(&kind, &data, owner));
    g_signal_connect_swapped(job, "ended", G_CALLBACK(note_end), data.log);
    if (deed == CANCEL)
        g_cancellable_cancel(G_CANCELLABLE(job));
    if (deed == DROP_OWNER)
        g_clear_object(&owner);
    while (job)
        g_main_context_iteration(NULL, TRUE);
    return g_string_free(data.log, FALSE);
}

static void test_life_of_a_job(void)
{
    assert_text(life_of_a_job(WAIT), "ended finished freed");
    assert_text(life_of_a_job(CANCEL), "ended cancelled freed");
    assert_text(life_of_a_job(DROP_OWNER), "ended freed");
}

static void test_slices_follow_the_cost(void)
{
    GgadSlicer slicer = {.microseconds = G_TIME_SPAN_DAY, .most = 100};
    for (guint i = 0; i < 10; i++) {
        g_assert_cmpuint(ggad_slicer_begin(&slicer), ==, MIN(1U << i, 100));
        ggad_slicer_end(&slicer, slicer.budget);
    }
    /* As if the slice had taken three times too long. */
    slicer.began -= 3 * G_TIME_SPAN_DAY;
    ggad_slicer_end(&slicer, 100);
    g_assert_cmpuint(ggad_slicer_begin(&slicer), ==, 33);
}

void add_job_tests(void)
{
    g_test_add_func("/jobs/life-of-a-job", test_life_of_a_job);
    g_test_add_func("/jobs/slices-follow-the-cost", test_slices_follow_the_cost);
}
