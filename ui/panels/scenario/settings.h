/* The stop time, mode, seed and step limit of a scenario or a test, as a form. Its row 0 is left for the owner. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/document.h"

G_DECLARE_FINAL_TYPE(GgadScenarioSettings, ggad_scenario_settings, GGAD, SCENARIO_SETTINGS, GtkGrid)

GgadScenarioSettings *ggad_scenario_settings_new(GgadDocument *document);
/* GGAD_NO_ID, as at first, stands for the scenario in use. */
void ggad_scenario_settings_show(GgadScenarioSettings *self, GgadId scenario);
