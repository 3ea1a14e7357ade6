/* Runs and records a document's tests on another thread, and keeps their results while they hold.
 *
 * Signals:
 *     "changed" ()                             it started or stopped, or the results changed
 *     "refused" (const GgadDiagnostics *why)   the model does not compile, or a recording failed
 *     "recorded" (guint test) */
#pragma once

#include "engine/experiment/test-run.h"
#include "ui/document/document.h"

#define GGAD_TYPE_TEST_RUNNER (ggad_test_runner_get_type())
G_DECLARE_FINAL_TYPE(GgadTestRunner, ggad_test_runner, GGAD, TEST_RUNNER, GObject)

GgadTestRunner *ggad_test_runner_new(GgadDocument *document);

/* Runs all tests, and again whenever they are edited, until the model changes. */
void ggad_test_runner_run(GgadTestRunner *self);
/* Stores a copy of `test` that expects what the model now sends: in place of the test with its id, or as a new one. */
void ggad_test_runner_record(GgadTestRunner *self, const GgadScenario *test);
void ggad_test_runner_cancel(GgadTestRunner *self);
bool ggad_test_runner_busy(GgadTestRunner *self);

/* NULL if the test has not been run as it stands. */
const GgadTestResult *ggad_test_runner_result(GgadTestRunner *self, GgadId test);
/* The transitions that no test took, and how many there are in all; NULL without results. */
GHashTable *ggad_test_runner_untested(GgadTestRunner *self, guint *total);
