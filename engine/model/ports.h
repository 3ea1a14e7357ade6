/* Finds a component's ports by name, quickly enough for every link of a large model. */
#pragma once

#include "engine/model/project.h"

/* One of the two is set, or neither for an unknown class. */
typedef struct {
    const GgadDefinition *definition;
    const GgadClass *class;
} GgadPortOwner;

/* `definitions` is the project's index. */
GgadPortOwner ggad_port_owner_of(const GgadProject *project, GHashTable *definitions, const GgadComponent *component);
/* The names are borrowed; free the array with g_ptr_array_unref. */
GPtrArray *ggad_port_owner_names(GgadPortOwner owner, GgadDirection direction);

/* Remembers each owner's ports, so the owners must not change while it lives. */
typedef struct GgadPortFinder GgadPortFinder;
GgadPortFinder *ggad_port_finder_new(void);
void ggad_port_finder_free(GgadPortFinder *finder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadPortFinder, ggad_port_finder_free)

/* The port's position among those of its direction, or GGAD_NO_INDEX. */
guint32 ggad_port_finder_find(GgadPortFinder *finder, GgadPortOwner owner, GgadDirection direction, const char *name);
