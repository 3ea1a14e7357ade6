/* Bringing definitions over from another project. */
#pragma once

#include "engine/model/project.h"

/* Copies what the `components`, which come from `from`, need in order to go into `parent`, and points them at it. With
 * `same_project`, `from` is an older copy of all or part of `project`: a definition that is still there is used as it
 * is now. Returns why they cannot go there, or NULL. Free with g_free. */
char *ggad_edit_import_for(GgadProject *project, GgadId parent, const GgadProject *from, const GPtrArray *components,
                           bool same_project);
