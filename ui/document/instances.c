#include "ui/document/instances.h"

#include "engine/formats/expand.h"
#include "engine/formats/expand/scope.h"

const GgadDefinition *ggad_instance_type(const GgadProject *project, const GgadDefinition *parent, GgadId component)
{
    GGAD_EACH(const GgadComponent, candidate, parent ? parent->components : NULL)
        if (candidate->element.id == component)
            return ggad_project_definition(project, candidate->definition);
    return NULL;
}

guint32 ggad_instance_array_size(const GgadProject *project, const GgadDrawnInstance *parent,
                                 const GgadComponent *array)
{
    g_autoptr(GgadScope) scope = ggad_scope_new(project, parent->definition, parent->values);
    guint32 size = 0;
    g_autofree char *why = ggad_scope_array_size(scope, array->copies, &size);
    return why ? 0 : size;
}

static GgadComponent *compute_values(const GgadProject *project, const GgadDrawnInstance *parent,
                                     const GgadComponent *component, guint32 copy)
{
    if (!component->parameters || component->parameters->len == 0)
        return NULL;
    const GgadDefinition *model = ggad_project_definition(project, component->definition);
    g_autoptr(GgadScope) scope = ggad_scope_new(project, parent->definition, parent->values);
    GgadComponent *values = ggad_element_copy(component);
    GGAD_EACH(GgadParameter, value, values->parameters) {
        const GgadVariable *variable = ggad_definition_find_named(model, GGAD_ELEMENT_VARIABLE, value->name);
        if (!variable || !ggad_value_is_computed(value->value))
            continue;
        g_autofree char *constant = NULL;
        g_autofree char *why = ggad_scope_constant(scope, value->value, copy, variable->is_list, &constant);
        if (!why)
            ggad_string_set(&value->value, constant);
    }
    return values;
}

static void descend(const GgadProject *project, GgadDrawnInstance *instance, const GgadComponent *component,
                    guint32 copy, bool confine)
{
    g_array_append_val(instance->path, component->element.id);
    instance->copy_count = component->copies ? ggad_instance_array_size(project, instance, component) : 0;
    if (confine && instance->copy_count > 0)
        copy = MIN(copy, instance->copy_count - 1);
    instance->copy = component->copies ? copy : GGAD_NO_INDEX;
    if (component->copies) {
        const GgadId step = ggad_copy_step(instance->copy);
        g_array_append_val(instance->path, step);
    }
    GgadComponent *values = compute_values(project, instance, component, instance->copy);
    g_clear_pointer(&instance->values, ggad_element_free);
    instance->values = values;
    instance->component = component;
    instance->definition = ggad_project_definition(project, component->definition);
}

static GgadDrawnInstance *follow(const GgadProject *project, const GgadId *path, guint length, bool confine)
{
    GgadDrawnInstance *instance = g_new(GgadDrawnInstance, 1);
    *instance = (GgadDrawnInstance){.path = g_array_new(FALSE, FALSE, sizeof(GgadId)),
                                    .definition = ggad_project_definition(project, project->top),
                                    .copy = GGAD_NO_INDEX};
    guint at = 0;
    while (at < length && ggad_instance_type(project, instance->definition, path[at])) {
        const GgadComponent *component = ggad_definition_find(instance->definition, path[at++]);
        const guint32 copy = at < length && ggad_is_copy_step(path[at]) ? ggad_step_copy(path[at++]) : 0;
        descend(project, instance, component, copy, confine);
    }
    instance->whole = at == length;
    return instance;
}

GgadDrawnInstance *ggad_instance_follow(const GgadProject *project, const GgadId *path, guint length)
{
    return follow(project, path, length, false);
}

GgadDrawnInstance *ggad_instance_nearest(const GgadProject *project, const GgadId *path, guint length)
{
    return follow(project, path, length, true);
}

void ggad_instance_free(GgadDrawnInstance *instance)
{
    g_clear_pointer(&instance->values, ggad_element_free);
    g_array_unref(instance->path);
    g_free(instance);
}

void ggad_instance_apply_values(const GgadDrawnInstance *instance, GgadDefinition *definition)
{
    GGAD_EACH(const GgadParameter, own, instance->values ? instance->values->parameters : NULL) {
        GgadVariable *variable = ggad_definition_find_named(definition, GGAD_ELEMENT_VARIABLE, own->name);
        GgadUserFunction *function = ggad_definition_find_named(definition, GGAD_ELEMENT_FUNCTION, own->name);
        g_autofree char *body = function ? ggad_without_braces(own->value) : NULL;
        if (variable)
            ggad_text_set(&variable->value, own->value);
        else if (function)
            ggad_text_set(&function->body, body);
    }
}

guint ggad_path_parent_length(const GgadId *path, guint length)
{
    g_assert(length > 0);
    return length - (ggad_is_copy_step(path[length - 1]) ? 2 : 1);
}

bool ggad_instance_exists(const GgadProject *project, const GArray *path)
{
    const GgadDefinition *definition = ggad_project_definition(project, project->top);
    GGAD_EACH_IN(const GgadId, step, path) {
        if (ggad_is_copy_step(*step))
            continue;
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

static void search_in(Search *search, const GgadDefinition *definition);

static void search_copies(Search *search, const GgadDefinition *parent, const GgadComponent *array)
{
    const guint32 size = MAX(ggad_array_size(search->project, parent, array), 1);
    for (guint32 copy = 0; copy < size; copy++) {
        const guint before = search->found->len;
        const GgadId step = ggad_copy_step(copy);
        g_array_append_val(search->path, step);
        search_in(search, ggad_project_definition(search->project, array->definition));
        g_array_set_size(search->path, search->path->len - 1);
        if (search->found->len == before)
            return;
    }
}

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
        if (component->copies)
            search_copies(search, definition, component);
        else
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
