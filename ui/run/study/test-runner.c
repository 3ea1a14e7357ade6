#include "ui/run/study/test-runner.h"

#include <glib/gi18n-lib.h>

#include "ui/run/scenarios.h"

/* The worker's own until it is done, but for `cancelled`. */
typedef struct {
    GgadProject *project;
    GgadScenario *recording; /* NULL to run the tests */
    gint cancelled;
    GgadDiagnostics *refusal;
    GHashTable *results; /* test id -> GgadTestResult */
    GHashTable *untested;
    guint total;
} Job;

struct _GgadTestRunner {
    GObject parent;
    GgadDocument *document;
    Job *job; /* its task owns it */
    GHashTable *results, *untested;
    guint total;
    bool following;
};

enum {
    CHANGED,
    REFUSED,
    RECORDED,
    SIGNAL_COUNT
};
static guint signals[SIGNAL_COUNT];

G_DEFINE_FINAL_TYPE(GgadTestRunner, ggad_test_runner, G_TYPE_OBJECT)

static void job_free(Job *job)
{
    ggad_project_free(job->project);
    g_clear_pointer(&job->recording, ggad_scenario_free);
    g_ptr_array_unref(job->refusal);
    g_clear_pointer(&job->results, g_hash_table_unref);
    g_clear_pointer(&job->untested, g_hash_table_unref);
    g_free(job);
}

static void run_tests(Job *job, GgadProgram *program)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    job->results = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ggad_test_result_free);
    GGAD_EACH(const GgadScenario, test, job->project->tests) {
        GgadTestResult *result = ggad_test_run(program, test, 0, &job->cancelled);
        if (!result)
            return;
        g_hash_table_insert(job->results, GUINT_TO_POINTER(test->id), result);
        ggad_test_add_taken(result, taken);
    }
    job->untested = ggad_untested_transitions(job->project, program, taken, &job->total);
}

static void work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    g_autoptr(GgadProgram) program = ggad_compile(job->project, job->project->top, job->refusal);
    if (program && job->recording)
        ggad_test_record(program, job->recording, &job->cancelled, job->refusal);
    else if (program)
        run_tests(job, program);
    g_task_return_boolean(task, TRUE);
}

static void store_recording(GgadTestRunner *self, const GgadScenario *recording)
{
    GgadProject *project = ggad_document_begin(self->document, _("Record Test"));
    GgadId id = recording->id;
    guint index = 0;
    if (g_ptr_array_find(project->tests, ggad_project_scenario(project, id), &index)) {
        ggad_scenario_free(project->tests->pdata[index]);
        project->tests->pdata[index] = ggad_scenario_copy(recording);
    } else {
        id = ggad_scenario_add_copy(project, project->tests, recording, recording->name);
    }
    self->following = false;
    ggad_document_commit(self->document);
    g_signal_emit(self, signals[RECORDED], 0, id);
    ggad_test_runner_run(self);
}

static void forget_results(GgadTestRunner *self)
{
    g_clear_pointer(&self->results, g_hash_table_unref);
    g_clear_pointer(&self->untested, g_hash_table_unref);
}

/* A job that was cancelled may have outlived its runner. */
static void finished(GObject *source, GAsyncResult *task, gpointer data)
{
    Job *job = g_task_get_task_data(G_TASK(task));
    if (job->cancelled)
        return;
    GgadTestRunner *self = data;
    self->job = NULL;
    if (ggad_diagnostics_count(job->refusal, GGAD_SEVERITY_ERROR) > 0) {
        self->following = false;
        g_signal_emit(self, signals[REFUSED], 0, job->refusal);
    } else if (job->recording) {
        store_recording(self, job->recording);
    } else {
        forget_results(self);
        self->results = g_steal_pointer(&job->results);
        self->untested = g_steal_pointer(&job->untested);
        self->total = job->total;
    }
    g_signal_emit(self, signals[CHANGED], 0);
}

static void abandon_job(GgadTestRunner *self)
{
    if (self->job)
        g_atomic_int_set(&self->job->cancelled, TRUE);
    self->job = NULL;
}

static void start(GgadTestRunner *self, GgadScenario *recording)
{
    abandon_job(self);
    self->job = g_new(Job, 1);
    *self->job = (Job){.project = ggad_project_copy(ggad_document_project(self->document)),
                       .recording = recording,
                       .refusal = ggad_diagnostics_new()};
    g_autoptr(GTask) task = g_task_new(NULL, NULL, finished, self);
    g_task_set_task_data(task, self->job, (GDestroyNotify)job_free);
    g_task_run_in_thread(task, work);
    g_signal_emit(self, signals[CHANGED], 0);
}

void ggad_test_runner_run(GgadTestRunner *self)
{
    self->following = true;
    start(self, NULL);
}

void ggad_test_runner_record(GgadTestRunner *self, const GgadScenario *test)
{
    start(self, ggad_scenario_copy(test));
}

void ggad_test_runner_cancel(GgadTestRunner *self)
{
    abandon_job(self);
    self->following = false;
    g_signal_emit(self, signals[CHANGED], 0);
}

bool ggad_test_runner_busy(GgadTestRunner *self)
{
    return self->job != NULL;
}

const GgadTestResult *ggad_test_runner_result(GgadTestRunner *self, GgadId test)
{
    return self->results ? g_hash_table_lookup(self->results, GUINT_TO_POINTER(test)) : NULL;
}

GHashTable *ggad_test_runner_untested(GgadTestRunner *self, guint *total)
{
    *total = self->total;
    return self->untested;
}

static void document_changed(GgadTestRunner *self, guint changes)
{
    if (!(changes & (GGAD_CHANGE_MEANING | GGAD_CHANGE_TESTS)))
        return;
    forget_results(self);
    if (self->following && !(changes & GGAD_CHANGE_MEANING) && ggad_document_project(self->document)->tests->len > 0)
        ggad_test_runner_run(self);
    else
        ggad_test_runner_cancel(self);
}

static void finalize(GObject *object)
{
    GgadTestRunner *self = GGAD_TEST_RUNNER(object);
    abandon_job(self);
    forget_results(self);
    g_object_unref(self->document);
    G_OBJECT_CLASS(ggad_test_runner_parent_class)->finalize(object);
}

static void ggad_test_runner_class_init(GgadTestRunnerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    const GType type = GGAD_TYPE_TEST_RUNNER;
    signals[CHANGED] = g_signal_new("changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[REFUSED] =
        g_signal_new("refused", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    signals[RECORDED] =
        g_signal_new("recorded", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void ggad_test_runner_init(GgadTestRunner *self)
{
}

GgadTestRunner *ggad_test_runner_new(GgadDocument *document)
{
    GgadTestRunner *self = g_object_new(GGAD_TYPE_TEST_RUNNER, NULL);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "changed", G_CALLBACK(document_changed), self, G_CONNECT_SWAPPED);
    return self;
}
