#include "ui/document/instances.h"

const GgadDefinition *ggad_instance_type(const GgadProject *project, const GgadDefinition *parent, GgadId component)
{
    GGAD_EACH(const GgadComponent, candidate, parent ? parent->components : NULL)
        if (candidate->element.id == component)
            return ggad_project_definition(project, candidate->definition);
    return NULL;
}

GgadId ggad_instance_follow(const GgadProject *project, const GgadId *path, guint length, guint *followed)
{
    const GgadDefinition *definition = ggad_project_definition(project, project->top);
    guint depth = 0;
    for (const GgadDefinition *next; depth < length && (next = ggad_instance_type(project, definition, path[depth]));
         depth++)
        definition = next;
    *followed = depth;
    return definition ? definition->id : GGAD_NO_ID;
}

bool ggad_instance_exists(const GgadProject *project, const GArray *path)
{
    const GgadDefinition *definition = ggad_project_definition(project, project->top);
    GGAD_EACH_IN(const GgadId, step, path) {
        if (!definition || !ggad_definition_find(definition, *step))
            return false;
        definition = ggad_instance_type(project, definition, *step);
    }
    return true;
}

typedef struct {
    const GgadProject *project;
    GgadId wanted;
    guint limit;
    GArray *path;
    GPtrArray *found;
    GHashTable *closed; /* definitions being searched, or searched in vain: shared ones would multiply the work */
} Search;

static void search_in(Search *search, const GgadDefinition *definition)
{
    if (!definition || search->found->len >= search->limit)
        return;
    if (definition->id == search->wanted) {
        g_ptr_array_add(search->found, g_array_copy(search->path));
        return;
    }
    if (!g_hash_table_add(search->closed, GUINT_TO_POINTER(definition->id)))
        return;
    guint before = search->found->len;
    GGAD_EACH(const GgadComponent, component, definition->components) {
        g_array_append_val(search->path, component->element.id);
        search_in(search, ggad_project_definition(search->project, component->definition));
        g_array_set_size(search->path, search->path->len - 1);
    }
    if (search->found->len > before)
        g_hash_table_remove(search->closed, GUINT_TO_POINTER(definition->id));
}

GPtrArray *ggad_instance_paths(const GgadProject *project, GgadId definition, guint limit)
{
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(GgadId));
    g_autoptr(GHashTable) closed = g_hash_table_new(NULL, NULL);
    GPtrArray *found = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Search search = {project, definition, limit, path, found, closed};
    search_in(&search, ggad_project_definition(project, project->top));
    return found;
}

guint ggad_use_count(const GgadProject *project, GgadId definition)
{
    g_autoptr(GArray) uses = ggad_project_uses(project, definition);
    return uses->len;
}
