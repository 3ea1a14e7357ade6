#include "ui/run/trace/wording.h"

#include "engine/formats/label.h"
#include "ui/run/instance.h"

#include <glib/gi18n-lib.h>

const char *ggad_row_event(const GgadTraceRow *row)
{
    static const char *const events[] = {
        [GGAD_ROW_START] = NC_("trace event", "starts"),
        [GGAD_ROW_INTERNAL] = NC_("trace event", "internal"),
        [GGAD_ROW_EXTERNAL] = NC_("trace event", "external"),
        [GGAD_ROW_IGNORED] = NC_("trace event", "ignores"),
        [GGAD_ROW_TOP_INPUT] = NC_("trace event", "input"),
        [GGAD_ROW_TOP_OUTPUT] = NC_("trace event", "output"),
        [GGAD_ROW_OUTPUT] = NC_("trace event", "sends"),
        [GGAD_ROW_INPUT] = NC_("trace event", "receives"),
        [GGAD_ROW_GUARD_HOLDS] = NC_("trace event", "guard holds"),
        [GGAD_ROW_GUARD_FAILS] = NC_("trace event", "guard fails"),
        [GGAD_ROW_GUARD_SKIPPED] = NC_("trace event", "guard skipped"),
        [GGAD_ROW_POKE] = NC_("trace event", "set by hand"),
    };
    return g_dpgettext2(GETTEXT_PACKAGE, "trace event", events[row->kind]);
}

static char *guard_text(const GgadTraceRow *row, const GgadType *type, const GgadProject *project)
{
    const GgadDefinition *definition = ggad_project_definition(project, type->definition);
    const GgadTransition *transition = definition ? ggad_definition_find(definition, row->index) : NULL;
    return ggad_text_one_line(transition ? transition->guard.text : "");
}

static bool is_from_any_state(const GgadTraceRow *row, const GgadType *type, const GgadProject *project)
{
    const GgadDefinition *definition = ggad_project_definition(project, type->definition);
    const GgadTransition *transition = definition ? ggad_definition_find(definition, row->index) : NULL;
    const GgadState *source = transition ? ggad_definition_find(definition, transition->source) : NULL;
    return source && source->is_any;
}

char *ggad_row_subject(const GgadTraceRow *row, const GgadProgram *program, const GgadProject *project)
{
    const GgadType *type = ggad_program_type(program, row->node);
    /* The states that the engine gives a cell space mean nothing to its user. */
    if (type->space && ggad_row_is(row, GGAD_ROWS_WITH_STATES))
        return g_strdup(row->kind == GGAD_ROW_INTERNAL ? _("cells are updated") : "");
    switch ((GgadRowKind)row->kind) {
    case GGAD_ROW_START:
    case GGAD_ROW_IGNORED:
        return g_strdup(ggad_symbol_name(&type->states, row->to));
    case GGAD_ROW_INTERNAL:
    case GGAD_ROW_EXTERNAL:
        if (type->states.count == 0)
            return g_strdup("");
        return g_strdup_printf(is_from_any_state(row, type, project) ? _("%s → %s (from any state)") : "%s → %s",
                               ggad_symbol_name(&type->states, row->from), ggad_symbol_name(&type->states, row->to));
    case GGAD_ROW_TOP_INPUT:
    case GGAD_ROW_INPUT:
        return g_strdup(ggad_symbol_name(&type->inputs, row->index));
    case GGAD_ROW_TOP_OUTPUT:
    case GGAD_ROW_OUTPUT:
        return g_strdup(ggad_symbol_name(&type->outputs, row->index));
    case GGAD_ROW_POKE:
        return ggad_variable_name(type, row->index);
    default:
        return guard_text(row, type, project);
    }
}

char *ggad_value_shown(const GgadRecords *records, GgadValue value)
{
    return ggad_is_number(value) ? g_strdup(ggad_number_shown(value).text)
                                 : ggad_value_text(records, value, GGAD_VALUE_FOR_PEOPLE);
}

char *ggad_row_value_text(const GgadTrace *trace, const GgadTraceRow *row)
{
    return ggad_value_shown(ggad_trace_records(trace, row), row->value);
}

char *ggad_row_details(const GgadTrace *trace, const GgadTraceRow *row, const GgadProgram *program,
                       const GgadProject *project)
{
    g_autofree char *subject = ggad_row_subject(row, program, project);
    if (ggad_row_is(row, GGAD_ROWS_WITH_STATES))
        return g_steal_pointer(&subject);
    if (row->kind == GGAD_ROW_GUARD_SKIPPED)
        return g_strdup_printf(_("%s reads a port with no message"), subject);
    g_autofree char *value = ggad_row_value_text(trace, row);
    if (ggad_row_address(row) != GGAD_NO_INDEX)
        return g_strdup_printf("%s[%u] = %s", subject, ggad_row_address(row), value);
    if (ggad_row_is(row, GGAD_ROWS_GUARDS))
        return g_strdup_printf(_("%s gives %s"), subject, value);
    return g_strdup_printf("%s = %s", subject, value);
}
