/* Values that one run overrides: --set and the sweeps. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/script.h"
#include "engine/model/names.h"
#include "engine/sim/values.h"

/* These return NULL, or why the setting will not do. */

static char *set_variable(GgadRun *run, const GgadInstance *instance, const GgadVariable *variable, guint32 index,
                          const char *text)
{
    char *refusal = NULL;
    g_autoptr(GgadInitialValue) value = ggad_parse_initial_value(variable, text, &refusal);
    if (!value)
        return refusal;
    if (value->items) {
        GgadList *list = &ggad_instance_lists(run, instance)[index];
        list->length = 0;
        for (guint i = 0; i < value->items->len && !run->trouble; i++)
            ggad_list_push(list, ggad_run_adopt(run, &value->records, g_array_index(value->items, GgadValue, i)));
    } else {
        run->slots[instance->first_slot + index].number = ggad_run_adopt(run, &value->records, value->value);
    }
    return g_steal_pointer(&run->trouble);
}

static char *set_in_node(GgadRun *run, GgadNode node, const char *name, const char *text)
{
    const GgadTypeCode *type = ggad_node_code(run->program, node);
    guint32 index = 0;
    const GgadVariable *variable = ggad_type_variable(type, name, &index);
    const GgadClassParameter *parameter = type->class ? ggad_class_parameter(type->class, name) : NULL;
    if (variable)
        return set_variable(run, ggad_node_instance(run, node), variable, index, text);
    if (parameter) {
        GgadSlot *settings = run->slots + ggad_node_instance(run, node)->first_slot + type->type.variables.count;
        return ggad_class_parameter_parse(parameter, text, &settings[parameter - type->class->parameters].setting);
    }
    GgadSuggestion near = {.wanted = name,
                           .best = type->script ? ggad_symbols_suggest(&type->type.variables, name) : NULL};
    const GgadDefinition *drawn =
        run->program->source ? ggad_project_definition(run->program->source, type->type.definition) : NULL;
    for (GgadElementKind kind = 0; drawn && kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(drawn, kind))
            if (kind == GGAD_ELEMENT_VARIABLE || kind == GGAD_ELEMENT_FUNCTION)
                ggad_suggestion_offer(&near, element->name);
    for (parameter = type->class ? type->class->parameters : NULL; parameter && parameter->name; parameter++)
        ggad_suggestion_offer(&near, parameter->name);
    g_autofree char *mend =
        ggad_mend(near.best, _("name a parameter, as in n=10, or a variable of an instance, as in server.service=2"));
    return g_strdup_printf(_("'%s' has no variable '%s'; %s"), ggad_program_name(run->program, node), name, mend);
}

static char *apply(GgadRun *run, const char *setting)
{
    const char *equals = strchr(setting, '=');
    if (!equals)
        return g_strdup(_("the value is missing; write PATH.VARIABLE=VALUE"));
    g_autofree char *target = g_strstrip(g_strndup(setting, (gsize)(equals - setting)));
    char *dot = strrchr(target, '.');
    if (dot)
        *dot = '\0';
    g_autoptr(GArray) nodes = ggad_program_find_all(run->program, dot ? target : "");
    if (nodes->len == 0)
        return g_strdup_printf(_("there is no instance '%s'; join the instance names below the top with dots"), target);
    char *refusal = NULL;
    for (guint i = 0; i < nodes->len && !refusal; i++)
        refusal = set_in_node(run, g_array_index(nodes, GgadNode, i), dot ? dot + 1 : target, equals + 1);
    return refusal;
}

bool ggad_run_apply_setting(GgadRun *run, const char *setting, GgadDiagnostics *diagnostics)
{
    g_autofree char *refusal = apply(run, setting);
    if (refusal)
        ggad_error(diagnostics, (GgadPlace){.file = ggad_node_code(run->program, GGAD_TOP_NODE)->file},
                   _("cannot set '%s': %s"), setting, refusal);
    return !refusal;
}
