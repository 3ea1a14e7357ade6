/* One definition as text that can be edited and taken back: GADscript, or its sections of a .ma. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

/* Free with g_free. */
char *ggad_source_text(const GgadProject *project, GgadId definition);

/* Makes the definition say what `text` says. Elements that are still there, or merely renamed, keep their ids and
 * positions; new ones are not placed; all get their line in `text`. If the text does not parse, returns false and
 * changes nothing. */
bool ggad_source_apply(GgadProject *project, GgadId definition, const char *text, GgadDiagnostics *diagnostics);
