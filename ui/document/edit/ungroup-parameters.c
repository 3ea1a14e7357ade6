#include "ui/document/edit/ungroup-parameters.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/expand.h"
#include "engine/formats/expand/scope.h"
#include "engine/formats/expand/settings.h"
#include "engine/model/names.h"
#include "ui/document/edit/formulas.h"

static GHashTable *free_names_in(const GgadProject *project, const GgadDefinition *coupled)
{
    GHashTable *names = ggad_name_set_new();
    g_autoptr(GPtrArray) holders = ggad_formula_holders(coupled);
    GGAD_EACH(const GgadElement, holder, holders)
        ggad_collect_free_names(project, holder, names);
    return names;
}

/* A name that is no parameter, such as an instance's variable in a function's body, must not become one. */
static const char *hidden_name(const GgadDefinition *outer, const GgadDefinition *inner, GHashTable *used)
{
    GGAD_EACH(const GgadElement, parameter, outer->variables)
        if (g_hash_table_contains(used, parameter->name) &&
            !ggad_definition_find_named(inner, GGAD_ELEMENT_VARIABLE, parameter->name))
            return parameter->name;
    return NULL;
}

static GHashTable *taken_names(const GgadProject *project, const GgadDefinition *outer, const GgadDefinition *inner)
{
    GHashTable *taken = free_names_in(project, outer);
    GGAD_EACH(const GgadElement, parameter, outer->variables)
        g_hash_table_add(taken, g_strdup(parameter->name));
    g_autoptr(GHashTable) used = free_names_in(project, inner);
    g_autoptr(GList) names = g_hash_table_get_keys(used);
    for (const GList *name = names; name; name = name->next)
        if (!ggad_definition_find_named(inner, GGAD_ELEMENT_VARIABLE, name->data))
            g_hash_table_add(taken, g_strdup(name->data));
    return taken;
}

GgadDefinition *ggad_lift_parameters(const GgadProject *project, const GgadDefinition *outer,
                                     const GgadComponent *group, char **refusal)
{
    const GgadDefinition *inner = ggad_project_definition(project, group->definition);
    g_autoptr(GgadDefinition) lifted = ggad_definition_copy(inner);
    g_autoptr(GHashTable) used = free_names_in(project, inner);
    g_autoptr(GHashTable) taken = taken_names(project, outer, inner);
    g_autoptr(GHashTable) texts = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, NULL, g_free);
    g_ptr_array_set_size(lifted->variables, 0);
    GGAD_EACH(const GgadVariable, parameter, inner->variables) {
        char *name = parameter->element.name;
        const GgadParameter *given = ggad_component_parameter(group, name);
        if (given && ggad_value_is_computed(given->value)) {
            g_autofree char *expression = ggad_without_braces(given->value);
            const GgadVariable *handed = ggad_definition_find_named(outer, GGAD_ELEMENT_VARIABLE, expression);
            if (parameter->is_list && !(handed && handed->is_list) && g_hash_table_contains(used, name)) {
                *refusal = g_strdup_printf(_("“%s” cannot be ungrouped: the items of its list “%s” are computed. Give "
                                             "it fixed items, or the name of a list."),
                                           group->element.name, name);
                return NULL;
            }
            g_hash_table_insert(texts, name, ggad_as_operand(expression));
            continue;
        }
        GgadVariable *moved = ggad_definition_append(lifted, ggad_element_copy(parameter));
        char *free_name = ggad_name_not_in(name, taken);
        ggad_string_set(&moved->element.name, free_name);
        moved->element.placed = false;
        if (given)
            ggad_text_set(&moved->value, given->value);
        g_hash_table_insert(texts, name, g_strdup(free_name));
        g_hash_table_add(taken, free_name);
    }
    const char *hidden = hidden_name(outer, inner, used);
    g_autoptr(GPtrArray) holders = ggad_formula_holders(lifted);
    bool faithful = !hidden;
    GGAD_EACH(GgadElement, holder, holders)
        faithful &= ggad_substitute_free_names(project, holder, texts);
    if (faithful)
        return g_steal_pointer(&lifted);
    *refusal = g_strdup_printf(_("“%s” cannot be ungrouped: a parameter of “%s” has a name that means something else "
                                 "inside it. Rename that parameter first."),
                               group->element.name, outer->name);
    return NULL;
}

/* The component that the steps before `end` lead to; NULL if there is none. */
static const GgadComponent *component_at(const GgadProject *project, char *const *steps, char *const *end)
{
    const GgadDefinition *model = ggad_project_definition(project, project->top);
    const GgadComponent *found = NULL;
    for (; steps < end; steps++) {
        found = NULL;
        GGAD_EACH(const GgadComponent, component, model ? model->components : NULL)
            if (!found && ggad_step_leads_to(*steps, component, GGAD_NO_INDEX))
                found = component;
        model = found ? ggad_project_definition(project, found->definition) : NULL;
    }
    return found;
}

void ggad_lift_varied(GgadProject *project, const GgadProject *before, GgadId group, const GgadDefinition *lifted)
{
    const GgadDefinition *inner = ggad_project_definition(before, lifted->id);
    for (char **varied = project->sweep ? project->sweep->varied : NULL; varied && *varied; varied++) {
        g_autoptr(GgadPathSetting) setting = ggad_path_setting_new(*varied);
        const guint count = setting ? g_strv_length(setting->steps) : 0;
        char **last = count > 1 ? &setting->steps[count - 1] : NULL;
        const GgadComponent *component = last ? component_at(before, setting->steps, last) : NULL;
        const GgadElement *old = component && component->element.id == group
                                     ? ggad_definition_find_named(inner, GGAD_ELEMENT_VARIABLE, *last)
                                     : NULL;
        const GgadElement *moved = old ? ggad_definition_find(lifted, old->id) : NULL;
        if (!moved)
            continue;
        g_clear_pointer(last, g_free);
        ggad_string_set(last - 1, moved->name);
        g_autofree char *path = g_strjoinv(".", setting->steps);
        g_free(*varied);
        *varied = g_strconcat(path, "=", setting->value, NULL);
    }
}
