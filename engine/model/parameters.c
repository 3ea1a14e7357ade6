/* A component's parameters: a list in the user's order, with an index by name once it is long. */
#include "engine/model/element.h"
#include "engine/model/names.h"

/* Below this, a search costs less than a table for each of many thousand components. */
#define FEWEST_INDEXED 16

static void parameter_free(gpointer data)
{
    GgadParameter *parameter = data;
    g_free(parameter->name);
    g_free(parameter->value);
    g_free(parameter);
}

const GgadParameter *ggad_component_parameter(const GgadComponent *component, const char *name)
{
    if (component->parameter_index)
        return g_hash_table_lookup(component->parameter_index, name);
    GGAD_EACH(const GgadParameter, parameter, component->parameters)
        if (ggad_name_equal(parameter->name, name))
            return parameter;
    return NULL;
}

static GgadParameter *add_parameter(GgadComponent *component, const char *name)
{
    if (!component->parameters)
        component->parameters = g_ptr_array_new_with_free_func(parameter_free);
    GgadParameter *added = g_new0(GgadParameter, 1);
    added->name = g_strdup(name);
    g_ptr_array_add(component->parameters, added);
    if (component->parameter_index) {
        g_hash_table_insert(component->parameter_index, added->name, added);
    } else if (component->parameters->len >= FEWEST_INDEXED) {
        component->parameter_index = ggad_name_table_new();
        GGAD_EACH(GgadParameter, parameter, component->parameters)
            g_hash_table_insert(component->parameter_index, parameter->name, parameter);
    }
    return added;
}

GgadParameter *ggad_component_set_parameter(GgadComponent *component, const char *name, const char *value)
{
    GgadParameter *parameter = (GgadParameter *)ggad_component_parameter(component, name);
    if (!value) {
        if (parameter && component->parameter_index)
            g_hash_table_remove(component->parameter_index, name);
        if (parameter)
            g_ptr_array_remove(component->parameters, parameter);
        return NULL;
    }
    if (!parameter)
        parameter = add_parameter(component, name);
    ggad_string_set(&parameter->value, value);
    parameter->line = 0;
    return parameter;
}

void ggad_component_rename_parameter(GgadComponent *component, const char *from, const char *to)
{
    GgadParameter *parameter = (GgadParameter *)ggad_component_parameter(component, from);
    if (!parameter)
        return;
    if (component->parameter_index)
        g_hash_table_remove(component->parameter_index, from);
    ggad_string_set(&parameter->name, to);
    if (component->parameter_index)
        g_hash_table_replace(component->parameter_index, parameter->name, parameter);
}

void ggad_component_copy_parameters(GgadComponent *to, const GgadComponent *from)
{
    const GPtrArray *parameters = from->parameters;
    to->parameters = NULL;
    to->parameter_index = NULL;
    GGAD_EACH(const GgadParameter, parameter, parameters)
        ggad_component_set_parameter(to, parameter->name, parameter->value)->line = parameter->line;
}

void ggad_component_clear_parameters(GgadComponent *component)
{
    g_clear_pointer(&component->parameter_index, g_hash_table_unref);
    g_clear_pointer(&component->parameters, g_ptr_array_unref);
}

bool ggad_component_same_parameters(const GgadComponent *a, const GgadComponent *b)
{
    const guint count = a->parameters ? a->parameters->len : 0;
    if (count != (b->parameters ? b->parameters->len : 0))
        return false;
    for (guint i = 0; i < count; i++) {
        const GgadParameter *left = a->parameters->pdata[i], *right = b->parameters->pdata[i];
        if (!g_str_equal(left->name, right->name) || !g_str_equal(left->value, right->value))
            return false;
    }
    return true;
}
