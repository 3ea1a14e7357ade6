#include "engine/model/element.h"

#include "engine/model/names.h"

static const gsize element_sizes[GGAD_ELEMENT_KIND_COUNT] = {
    [GGAD_ELEMENT_PORT] = sizeof(GgadPort),           [GGAD_ELEMENT_STATE] = sizeof(GgadState),
    [GGAD_ELEMENT_VARIABLE] = sizeof(GgadVariable),   [GGAD_ELEMENT_TRANSITION] = sizeof(GgadTransition),
    [GGAD_ELEMENT_COMPONENT] = sizeof(GgadComponent), [GGAD_ELEMENT_LINK] = sizeof(GgadLink),
    [GGAD_ELEMENT_NOTE] = sizeof(GgadNote),
};

void ggad_string_set(char **string, const char *value)
{
    char *copy = g_strdup(value);
    g_free(*string);
    *string = copy;
}

void ggad_text_set(GgadText *text, const char *value)
{
    ggad_string_set(&text->text, value ? value : "");
    text->line = text->column = 0;
}

/* Large models repeat a few port names many thousand times, so they are shared. */
void ggad_endpoint_set(GgadEndpoint *endpoint, GgadId component, const char *port)
{
    const char *shared = port ? g_ref_string_new_intern(port) : NULL;
    if (endpoint->port)
        g_ref_string_release((char *)endpoint->port);
    *endpoint = (GgadEndpoint){component, shared};
}

bool ggad_endpoint_equal(GgadEndpoint a, GgadEndpoint b)
{
    return a.component == b.component && ggad_name_equal(a.port, b.port);
}

guint ggad_endpoint_key_hash(gconstpointer endpoint)
{
    const GgadEndpoint *end = endpoint;
    return ggad_name_hash(end->port) + end->component * 2654435761U;
}

gboolean ggad_endpoint_key_equal(gconstpointer a, gconstpointer b)
{
    return ggad_endpoint_equal(*(const GgadEndpoint *)a, *(const GgadEndpoint *)b);
}

guint ggad_link_hash(gconstpointer link)
{
    const GgadLink *key = link;
    return ggad_endpoint_key_hash(&key->from) * 31 + ggad_endpoint_key_hash(&key->to);
}

gboolean ggad_link_equal(gconstpointer a, gconstpointer b)
{
    const GgadLink *left = a, *right = b;
    return ggad_endpoint_equal(left->from, right->from) && ggad_endpoint_equal(left->to, right->to);
}

GgadText *ggad_element_text(const GgadElement *element, GgadField field)
{
    if (element->kind == GGAD_ELEMENT_STATE && field == GGAD_FIELD_TIME)
        return &((GgadState *)element)->time;
    if (element->kind == GGAD_ELEMENT_VARIABLE && field == GGAD_FIELD_VALUE)
        return &((GgadVariable *)element)->value;
    if (element->kind != GGAD_ELEMENT_TRANSITION)
        return NULL;
    GgadTransition *transition = (GgadTransition *)element;
    return field == GGAD_FIELD_GUARD     ? &transition->guard
           : field == GGAD_FIELD_OUTPUTS ? &transition->outputs
           : field == GGAD_FIELD_ACTIONS ? &transition->actions
                                         : NULL;
}

/* Makes the strings that `element` points to its own, and gives it those that may not be NULL. */
static void own_texts(GgadElement *element)
{
    element->name = g_strdup(element->name);
    element->comment = g_strdup(element->comment);
    for (GgadField field = GGAD_FIELD_TIME; field <= GGAD_FIELD_ACTIONS; field++) {
        GgadText *text = ggad_element_text(element, field);
        if (text)
            text->text = g_strdup(text->text ? text->text : "");
    }
    if (element->kind == GGAD_ELEMENT_NOTE) {
        GgadNote *note = (GgadNote *)element;
        note->text = g_strdup(note->text ? note->text : "");
    }
}

gpointer ggad_element_new(GgadElementKind kind, GgadId id, const char *name)
{
    GgadElement *element = g_malloc0(element_sizes[kind]);
    *element = (GgadElement){.id = id, .kind = kind, .name = (char *)name};
    own_texts(element);
    return element;
}

GArray **ggad_element_bends(const GgadElement *element)
{
    if (element->kind == GGAD_ELEMENT_TRANSITION)
        return &((GgadTransition *)element)->bends;
    return element->kind == GGAD_ELEMENT_LINK ? &((GgadLink *)element)->bends : NULL;
}

void ggad_element_copy_bends(GgadElement *element, const GgadElement *from)
{
    GArray *const *bends = ggad_element_bends(from);
    if (bends)
        *ggad_element_bends(element) = *bends ? g_array_copy(*bends) : NULL;
}

static void own_endpoint(const GgadEndpoint *endpoint)
{
    if (endpoint->port)
        g_ref_string_acquire((char *)endpoint->port);
}

gpointer ggad_element_copy(gconstpointer element)
{
    GgadElement *copy = g_memdup2(element, element_sizes[((const GgadElement *)element)->kind]);
    own_texts(copy);
    ggad_element_copy_bends(copy, element);
    if (copy->kind == GGAD_ELEMENT_LINK) {
        const GgadLink *link = (const GgadLink *)copy;
        own_endpoint(&link->from);
        own_endpoint(&link->to);
    } else if (copy->kind == GGAD_ELEMENT_COMPONENT) {
        GgadComponent *component = (GgadComponent *)copy;
        component->class_name = g_strdup(component->class_name);
        component->parameters = NULL;
        GGAD_EACH(const GgadParameter, parameter, ((const GgadComponent *)element)->parameters)
            ggad_component_set_parameter(component, parameter->name, parameter->value)->line = parameter->line;
    }
    return copy;
}

void ggad_element_free(gpointer element)
{
    GgadElement *base = element;
    if (!base)
        return;
    for (GgadField field = GGAD_FIELD_TIME; field <= GGAD_FIELD_ACTIONS; field++) {
        const GgadText *text = ggad_element_text(base, field);
        if (text)
            g_free(text->text);
    }
    if (base->kind == GGAD_ELEMENT_TRANSITION) {
        g_clear_pointer(&((GgadTransition *)element)->bends, g_array_unref);
    } else if (base->kind == GGAD_ELEMENT_LINK) {
        GgadLink *link = element;
        g_clear_pointer(&link->bends, g_array_unref);
        ggad_endpoint_set(&link->from, GGAD_NO_ID, NULL);
        ggad_endpoint_set(&link->to, GGAD_NO_ID, NULL);
    } else if (base->kind == GGAD_ELEMENT_COMPONENT) {
        GgadComponent *component = element;
        g_free(component->class_name);
        g_clear_pointer(&component->parameters, g_ptr_array_unref);
    } else if (base->kind == GGAD_ELEMENT_NOTE) {
        g_free(((GgadNote *)element)->text);
    }
    g_free(base->name);
    g_free(base->comment);
    g_free(base);
}

void ggad_element_place(GgadElement *element, GgadPoint position)
{
    element->position = position;
    element->placed = true;
}

static void parameter_free(gpointer data)
{
    GgadParameter *parameter = data;
    g_free(parameter->name);
    g_free(parameter->value);
    g_free(parameter);
}

const GgadParameter *ggad_component_parameter(const GgadComponent *component, const char *name)
{
    GGAD_EACH(const GgadParameter, parameter, component->parameters)
        if (ggad_name_equal(parameter->name, name))
            return parameter;
    return NULL;
}

GgadParameter *ggad_component_set_parameter(GgadComponent *component, const char *name, const char *value)
{
    GgadParameter *parameter = (GgadParameter *)ggad_component_parameter(component, name);
    if (!value) {
        if (parameter)
            g_ptr_array_remove(component->parameters, parameter);
        return NULL;
    }
    if (!parameter) {
        if (!component->parameters)
            component->parameters = g_ptr_array_new_with_free_func(parameter_free);
        parameter = g_new0(GgadParameter, 1);
        parameter->name = g_strdup(name);
        g_ptr_array_add(component->parameters, parameter);
    }
    ggad_string_set(&parameter->value, value);
    parameter->line = 0;
    return parameter;
}
