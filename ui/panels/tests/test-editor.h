/* One test: its table, its settings and the commands on it. */
#pragma once

#include "ui/panels/kit/panel.h"
#include "ui/run/study/test-runner.h"

G_DECLARE_FINAL_TYPE(GgadTestEditor, ggad_test_editor, GGAD, TEST_EDITOR, GgadPanel)

/* `runner` is referenced. */
GgadTestEditor *ggad_test_editor_new(GgadView *view, GgadTestRunner *runner);
void ggad_test_editor_show(GgadTestEditor *self, GgadId test);
