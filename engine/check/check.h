/* Everything that can be said about a model without running it. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

/* The errors that keep `root`, or a scenario or test of it, from running; then the mistakes that a run would meet or
 * that look like oversights. With GGAD_NO_ID, all definitions. Safe on any unfinished model; it only reads the project,
 * so a copy can be checked on another thread. Returns whether there was no error. */
bool ggad_check(const GgadProject *project, GgadId root, GgadDiagnostics *diagnostics);
