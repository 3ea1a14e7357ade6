/* The table of one test: its inputs and expected outputs, which can be edited, and what became of each output. */
#pragma once

#include "ui/panels/kit/panel.h"
#include "ui/run/study/test-runner.h"

G_DECLARE_FINAL_TYPE(GgadTestRows, ggad_test_rows, GGAD, TEST_ROWS, GgadPanel)

/* `runner` is referenced. */
GgadTestRows *ggad_test_rows_new(GgadView *view, GgadTestRunner *runner);
void ggad_test_rows_show(GgadTestRows *self, GgadId test);
/* NULL if none is shown. Good until the next edit. */
const GgadScenario *ggad_test_rows_test(GgadTestRows *self);

/* Adds a row at the end and starts editing it. */
void ggad_test_rows_add(GgadTestRows *self, GgadDirection direction);
void ggad_test_rows_remove_selected(GgadTestRows *self);
/* The time of the selected row, or else of the first wrong output; false if there is neither. */
bool ggad_test_rows_moment(GgadTestRows *self, GgadTime *time);
