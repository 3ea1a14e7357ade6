/* The table of one test: its inputs and expected outputs, which can be edited, and what became of each output. */
#pragma once

#include "ui/panels/common/widgets.h"
#include "ui/panels/tests/test-runner.h"

#define GGAD_TYPE_TEST_ROWS (ggad_test_rows_get_type())
G_DECLARE_FINAL_TYPE(GgadTestRows, ggad_test_rows, GGAD, TEST_ROWS, AdwBin)

GgadTestRows *ggad_test_rows_new(GgadDocument *document, GgadTestRunner *runner);
void ggad_test_rows_show(GgadTestRows *self, GgadId test);

/* Adds a row at the end and starts editing it. */
void ggad_test_rows_add(GgadTestRows *self, GgadDirection direction);
void ggad_test_rows_remove_selected(GgadTestRows *self);
/* The time of the selected row, or else of the first wrong output; false if there is neither. */
bool ggad_test_rows_moment(GgadTestRows *self, GgadTime *time);
