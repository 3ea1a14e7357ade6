/* What the validation and the checks of a cell space share. */
#pragma once

#include "engine/model/diagnostic.h"

/* `line` may be 0, for the definition's own. */
GgadPlace ggad_place_in_space(const GgadDefinition *definition, guint32 line);
void ggad_report_missing_rules(const GgadDefinition *definition, const char *name, GgadPlace place,
                               GgadDiagnostics *diagnostics);
