/* The static verification of a cell space. */
#pragma once

#include "engine/model/diagnostic.h"

/* What keeps it from running, and what looks like a slip. */
void ggad_validate_space(const GgadDefinition *definition, GgadDiagnostics *diagnostics);
/* Faults that stop a run only if it comes to them, as in CD++; so validation lets them by. */
void ggad_check_space(const GgadDefinition *definition, GgadDiagnostics *diagnostics);
/* All that is wrong with one rule set, used or not, for showing beside its text. */
void ggad_check_rule_set(const GgadDefinition *definition, const GgadRuleSet *set, GgadDiagnostics *diagnostics);
