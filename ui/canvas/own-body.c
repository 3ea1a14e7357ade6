#include "ui/canvas/own-body.h"

#include <string.h>

#include "ui/document/edit/hierarchy.h"

static char *without_braces(const char *text)
{
    g_autofree char *whole = g_strstrip(g_strdup(text));
    const bool braced = *whole == '{' && g_str_has_suffix(whole, "}");
    return braced ? g_strstrip(g_strndup(whole + 1, strlen(whole) - 2)) : g_steal_pointer(&whole);
}

char *ggad_own_body(const GgadComponent *component, const char *function)
{
    const GgadParameter *own = ggad_component_parameter(component, function);
    return own ? without_braces(own->value) : NULL;
}

void ggad_edit_set_own_body(GgadProject *project, GgadId definition, GgadId component, const char *function,
                            const char *body)
{
    g_autofree char *bare = without_braces(body);
    g_autofree char *value = *bare ? g_strdup_printf("{ %s }", bare) : g_strdup("");
    ggad_edit_set_own_value(project, definition, component, function, value);
}
