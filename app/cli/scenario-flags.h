/* The flags that say what a run is given: --scenario, -e, -t, --mode, --seed and --instant-limit. */
#pragma once

#include "app/cli/cli.h"

typedef struct {
    char *scenario, *events, *until, *mode, *seed, *instant_limit;
    GOptionEntry entries[7];
} GgadScenarioFlags;

void ggad_scenario_flags_init(GgadScenarioFlags *flags);
void ggad_scenario_flags_clear(GgadScenarioFlags *flags);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GgadScenarioFlags, ggad_scenario_flags_clear)

bool ggad_scenario_flags_given(const GgadScenarioFlags *flags);
/* Reports wrong usage, which is best known before a model is loaded. */
bool ggad_scenario_flags_check(const GgadScenarioFlags *flags);
/* The project's scenario, or an empty one, with the checked flags over it. NULL after a fault, which it reports. */
GgadScenario *ggad_scenario_flags_apply(const GgadScenarioFlags *flags, const GgadProject *project);
