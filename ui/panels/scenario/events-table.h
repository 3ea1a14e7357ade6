/* The input events of the scenario in use, with a row for adding more. */
#pragma once

#include "ui/panels/debugger/run-panel.h"

GtkWidget *ggad_events_table_new(GgadView *view);

/* Begins an edit, and returns the scenario in use, made first if the project has none. */
GgadScenario *ggad_scenario_begin_edit(GgadDocument *document, const char *name);
/* NULL if the project has none. */
const GgadScenario *ggad_scenario_in_use(GgadDocument *document);
