/* Naming and copying a project's scenarios. */
#pragma once

#include "engine/model/project.h"

/* Why the scenario `id`, or a new one, cannot take this name; NULL if it can. Free with g_free. */
char *ggad_scenario_name_refusal(const GgadProject *project, const char *name, GgadId id);
/* `stem`, numbered if it is taken. Free with g_free. */
char *ggad_scenario_unique_name(const GgadProject *project, const char *stem);
/* Adds a scenario with the inputs and settings of `model`, and returns its id. */
GgadId ggad_scenario_add_copy(GgadProject *project, const GgadScenario *model, const char *name);
