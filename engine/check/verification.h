/* The parts of ggad_check. Each puts up with whatever validation has already complained of. */
#pragma once

#include "engine/model/analysis/outline.h"
#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

/* Ports that no link reaches or leaves. `definitions` maps ids to the project's definitions. */
void ggad_check_wiring(const GgadProject *project, GHashTable *definitions, const GgadDefinition *coupled,
                       GgadDiagnostics *diagnostics);

/* By state index, whether a path of transitions leads there; all true while there is no initial state. Free it. */
bool *ggad_reachable_states(const GgadOutline *outline);

/* Unreachable states, unused names, and times and timeouts that lack each other. */
void ggad_check_structure(const GgadOutline *outline, const bool *reachable, GgadDiagnostics *diagnostics);
void ggad_check_zero_time_cycles(const GgadOutline *outline, const bool *reachable, GgadDiagnostics *diagnostics);
/* Guards that hold together, and inputs that none accepts. `effort` bounds each search, in guard evaluations. */
void ggad_check_guards(const GgadOutline *outline, const bool *reachable, bool classic, gint64 effort,
                       GgadDiagnostics *diagnostics);
