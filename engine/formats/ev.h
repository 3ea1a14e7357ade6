/* Event files: rows of time, port and value. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/scenario.h"

/* These replace the scenario's inputs, sorted by time. On an error they return false and change nothing. */
bool ggad_ev_parse(GgadScenario *scenario, const char *text, const char *file, GgadDiagnostics *diagnostics);
bool ggad_ev_read(GgadScenario *scenario, const char *path, GgadDiagnostics *diagnostics);

/* Free with g_free. */
char *ggad_ev_write(const GgadScenario *scenario);
