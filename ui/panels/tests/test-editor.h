/* One test: its table, its settings and the commands on it. */
#pragma once

#include "ui/panels/common/widgets.h"
#include "ui/panels/tests/test-runner.h"

#define GGAD_TYPE_TEST_EDITOR (ggad_test_editor_get_type())
G_DECLARE_FINAL_TYPE(GgadTestEditor, ggad_test_editor, GGAD, TEST_EDITOR, GtkBox)

GgadTestEditor *ggad_test_editor_new(GgadDocument *document, GgadTestRunner *runner);
/* GGAD_NO_ID for none. */
void ggad_test_editor_show(GgadTestEditor *self, GgadId test);
