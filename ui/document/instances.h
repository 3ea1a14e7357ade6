/* An instance is named by its path: the components that lead to it from the top, with a ggad_copy_step after each
 * array. */
#pragma once

#include "engine/model/project.h"

/* The definition that a component of `parent` is an instance of, or NULL. `parent` may be NULL. */
const GgadDefinition *ggad_instance_type(const GgadProject *project, const GgadDefinition *parent, GgadId component);

/* Where a path leads. It points into the project, so it is good until the next edit. */
typedef struct {
    GArray *path; /* GgadId: as much as leads to a definition, with a copy at each array and nowhere else */
    bool whole;   /* every component of the path was found */
    const GgadDefinition *definition; /* NULL only if the project has no top */
    const GgadComponent *component;   /* NULL for the top */
    GgadComponent *values;    /* nullable: the component with its values in braces worked out, where they can be */
    guint32 copy, copy_count; /* GGAD_NO_INDEX and 0 outside an array; the count is 0 too if it has a mistake */
} GgadDrawnInstance;

/* A missing copy is the first. One past the end of its array is kept, since a run's settings may make more. */
GgadDrawnInstance *ggad_instance_follow(const GgadProject *project, const GgadId *path, guint length);
/* The same, but the last copy takes the place of one past the end. */
GgadDrawnInstance *ggad_instance_nearest(const GgadProject *project, const GgadId *path, guint length);
void ggad_instance_free(GgadDrawnInstance *instance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadDrawnInstance, ggad_instance_free)
/* The size of an array in that instance, with its values for the parameters; 0 if that is no possible size. */
guint32 ggad_instance_array_size(const GgadProject *project, const GgadDrawnInstance *parent,
                                 const GgadComponent *array);
/* Gives `definition`, a copy of the instance's own, the values and the bodies of functions that the instance uses. */
void ggad_instance_apply_values(const GgadDrawnInstance *instance, GgadDefinition *definition);

/* The length of the path to the instance that holds this one, which must not be the top. */
guint ggad_path_parent_length(const GgadId *path, guint length);
/* Whether every component in a path of GgadId is in the one before. The last may be the instance of a class. */
bool ggad_instance_exists(const GgadProject *project, const GArray *path);

/* Every instance of a definition under the top, in component order, up to `limit`: each a GArray of GgadId.
 * Free with g_ptr_array_unref. */
GPtrArray *ggad_instance_paths(const GgadProject *project, GgadId definition, guint limit);
/* The components, in all definitions, that are instances of this one. */
guint ggad_use_count(const GgadProject *project, GgadId definition);
