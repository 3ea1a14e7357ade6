#include "ui/run/study/test-runner.h"

#include <glib/gi18n-lib.h>

#include "ui/run/scenarios.h"
#include "ui/support/job.h"

typedef struct {
    GgadProject *project;
    GgadScenario *recording; /* NULL to run the tests */
    GgadDiagnostics *refusal;
    GHashTable *results; /* test id -> GgadTestResult */
    GHashTable *untested;
    guint total;
} Work;

struct _GgadTestRunner {
    GObject parent;
    GgadDocument *document;
    GgadJob *job; /* nullable */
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

static void work_free(gpointer data)
{
    Work *work = data;
    ggad_project_free(work->project);
    g_clear_pointer(&work->recording, ggad_scenario_free);
    g_ptr_array_unref(work->refusal);
    g_clear_pointer(&work->results, g_hash_table_unref);
    g_clear_pointer(&work->untested, g_hash_table_unref);
    g_free(work);
}

static void run_tests(Work *work, GgadProgram *program, GgadJob *job)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    work->results = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ggad_test_result_free);
    GGAD_EACH(const GgadScenario, test, work->project->tests) {
        GgadTestResult *result = ggad_test_run(program, test, 0, ggad_job_flag(job));
        if (!result)
            return;
        g_hash_table_insert(work->results, GUINT_TO_POINTER(test->id), result);
        ggad_test_add_taken(result, taken);
    }
    work->untested = ggad_untested_transitions(work->project, program, taken, &work->total);
}

static void run_or_record(gpointer data, GgadJob *job)
{
    Work *work = data;
    g_autoptr(GgadProgram) program = ggad_compile(work->project, work->project->top, work->refusal);
    if (program && work->recording)
        ggad_test_record(program, work->recording, ggad_job_flag(job), work->refusal);
    else if (program)
        run_tests(work, program, job);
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

static void finished(gpointer owner, gpointer data, GgadJob *job)
{
    GgadTestRunner *self = owner;
    Work *work = data;
    if (ggad_job_cancelled(job))
        return;
    self->job = NULL;
    if (ggad_diagnostics_count(work->refusal, GGAD_SEVERITY_ERROR) > 0) {
        self->following = false;
        g_signal_emit(self, signals[REFUSED], 0, work->refusal);
    } else if (work->recording) {
        store_recording(self, work->recording);
    } else {
        forget_results(self);
        self->results = g_steal_pointer(&work->results);
        self->untested = g_steal_pointer(&work->untested);
        self->total = work->total;
    }
    g_signal_emit(self, signals[CHANGED], 0);
}

static void cancel_job(GgadTestRunner *self)
{
    g_cancellable_cancel(G_CANCELLABLE(g_steal_pointer(&self->job)));
}

static void start(GgadTestRunner *self, GgadScenario *recording)
{
    static const GgadJobKind kind = {run_or_record, finished, work_free};
    cancel_job(self);
    Work *work = g_new(Work, 1);
    *work = (Work){.project = ggad_project_copy(ggad_document_project(self->document)),
                   .recording = recording,
                   .refusal = ggad_diagnostics_new()};
    self->job = ggad_job_start(&kind, work, self);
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
    cancel_job(self);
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
