/* An instance is named by its path: the components that lead to it from the top. */
#pragma once

#include "engine/model/project.h"

/* The definition that a component of `parent` is an instance of, or NULL. `parent` may be NULL. */
const GgadDefinition *ggad_instance_type(const GgadProject *project, const GgadDefinition *parent, GgadId component);
/* The definition reached by following the path as far as it leads; `followed` says how far that was. */
GgadId ggad_instance_follow(const GgadProject *project, const GgadId *path, guint length, guint *followed);
/* Whether every step of a path of GgadId is a component of the one before. The last may be the instance of a class. */
bool ggad_instance_exists(const GgadProject *project, const GArray *path);

/* Every instance of a definition under the top, in component order, up to `limit`: each a GArray of GgadId.
 * Free with g_ptr_array_unref. */
GPtrArray *ggad_instance_paths(const GgadProject *project, GgadId definition, guint limit);
/* The components, in all definitions, that are instances of this one. */
guint ggad_use_count(const GgadProject *project, GgadId definition);
