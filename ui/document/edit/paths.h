/* Keeps plots, breakpoints and the sweep on their instances when the hierarchy changes. */
#pragma once

#include "engine/model/project.h"

/* Turns a path of GgadId from the top of the old hierarchy into one of the new. False if the instance is gone. */
typedef bool (*GgadPathRewrite)(GArray *path, gpointer data);

/* `project` has the new hierarchy but still the old paths; `before` has the old hierarchy. */
void ggad_edit_rewrite_paths(GgadProject *project, const GgadProject *before, GgadPathRewrite rewrite, gpointer data);
