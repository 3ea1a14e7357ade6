/* Values that one run overrides: --set and the sweeps. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/script.h"
#include "engine/model/names.h"
#include "engine/sim/state.h"

/* These return NULL, or why the setting will not do. */

static char *set_variable(GgadRun *run, const GgadInstance *instance, const GgadVariable *variable, const char *text)
{
    const GgadType *type = &instance->state->type->type;
    char *refusal = NULL;
    g_autoptr(GgadInitialValue) value = ggad_parse_initial_value(variable, text, &refusal);
    const guint32 index =
        ggad_symbols_find_id(variable->is_list ? &type->lists : &type->variables, variable->element.id);
    if (value && value->items)
        ggad_list_assign(&ggad_instance_lists(run, instance)[index], (const double *)(const void *)value->items->data,
                         value->items->len);
    else if (value)
        run->slots[instance->first_slot + index].number = value->value;
    return refusal;
}

static char *set_in_node(GgadRun *run, GgadNode node, const char *name, const char *text)
{
    const GgadTypeCode *type = ggad_node_code(run->program, node);
    const GgadVariable *variable =
        type->script ? ggad_definition_find_named(type->script, GGAD_ELEMENT_VARIABLE, name) : NULL;
    const GgadClassParameter *parameter = type->class ? ggad_class_parameter(type->class, name) : NULL;
    if (variable)
        return set_variable(run, ggad_node_instance(run, node), variable, text);
    if (parameter) {
        GgadSlot *settings = run->slots + ggad_node_instance(run, node)->first_slot + type->type.variables.count;
        return ggad_class_parameter_parse(parameter, text, &settings[parameter - type->class->parameters].setting);
    }
    GgadSuggestion near = {.wanted = name,
                           .best = type->script ? ggad_symbols_suggest(&type->type.variables, name) : NULL};
    for (parameter = type->class ? type->class->parameters : NULL; parameter && parameter->name; parameter++)
        ggad_suggestion_offer(&near, parameter->name);
    g_autofree char *mend = ggad_mend(near.best, _("name an atomic instance's variable, as in server.service=2"));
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
    const GgadNode node = ggad_program_find_path(run->program, dot ? target : "");
    if (node == GGAD_NO_NODE)
        return g_strdup_printf(_("there is no instance '%s'; join the instance names below the top with dots"), target);
    return set_in_node(run, node, dot ? dot + 1 : target, equals + 1);
}

bool ggad_run_apply_setting(GgadRun *run, const char *setting, GgadDiagnostics *diagnostics)
{
    g_autofree char *refusal = apply(run, setting);
    if (refusal)
        ggad_error(diagnostics, (GgadPlace){.file = ggad_node_code(run->program, GGAD_TOP_NODE)->file},
                   _("cannot set '%s': %s"), setting, refusal);
    return !refusal;
}
