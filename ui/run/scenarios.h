/* Finding, naming and adding a project's scenarios and tests. */
#pragma once

#include "ui/document/document.h"

/* NULL if the project has none. */
const GgadScenario *ggad_scenario_in_use(const GgadProject *project);
/* A copy of that one, or else a blank one. The caller owns it. */
GgadScenario *ggad_scenario_in_use_copy(const GgadProject *project);
/* Begins an edit, and returns the scenario in use, made first if the project has none. */
GgadScenario *ggad_scenario_begin_edit(GgadDocument *document, const char *name);

/* Why the scenario or test `id`, or a new scenario, cannot take this name; NULL if it can. Free with g_free. */
char *ggad_scenario_name_refusal(const GgadProject *project, const char *name, GgadId id);
/* `stem`, numbered if it is taken among these scenarios or tests. Free with g_free. */
char *ggad_scenario_unique_name(const GPtrArray *scenarios, const char *stem);
/* Adds a copy of `model` to `scenarios`, the project's scenarios or its tests, named after `stem`. Returns its id. */
GgadId ggad_scenario_add_copy(GgadProject *project, GPtrArray *scenarios, const GgadScenario *model, const char *stem);
