#include "ui/panels/scenario/row-fields.h"

#include "engine/model/number.h"
#include "ui/panels/common/setting.h"

#include <glib/gi18n-lib.h>

#define MOST_PORTS_NAMED 12U

static const GgadPort *top_port(const GgadProject *project, GgadDirection direction, const char *name)
{
    const GgadDefinition *top = ggad_project_definition(project, project->top);
    return top ? ggad_definition_find_port(top, direction, name) : NULL;
}

GPtrArray *ggad_top_port_names(const GgadProject *project, GgadDirection direction)
{
    const GgadDefinition *top = ggad_project_definition(project, project->top);
    GPtrArray *names = g_ptr_array_new();
    GGAD_EACH(const GgadPort, port, top ? top->ports : NULL) {
        if (port->direction == direction)
            g_ptr_array_add(names, port->element.name);
    }
    return names;
}

const char *ggad_no_port_text(GgadDirection direction)
{
    return direction == GGAD_INPUT ? _("The top model has no input yet. Add one first.")
                                   : _("The top model has no output yet. Add one first.");
}

char *ggad_row_field_text(const GgadProject *project, GgadDirection direction, const GgadRow *row, GgadRowField field,
                          const char **css_class)
{
    if (field == GGAD_ROW_FIELD_TIME)
        return g_strdup(ggad_time_text(row->time).text);
    if (field == GGAD_ROW_FIELD_VALUE)
        return g_strdup(ggad_number_exact_text(row->value).text);
    if (top_port(project, direction, row->port))
        return g_strdup(row->port);
    *css_class = "error";
    return g_strdup_printf(direction == GGAD_INPUT ? _("%s (no such input)") : _("%s (no such output)"), row->port);
}

static char *port_refusal(const GgadProject *project, GgadDirection direction, const char *typed)
{
    g_autoptr(GPtrArray) names = ggad_top_port_names(project, direction);
    if (names->len == 0)
        return g_strdup(ggad_no_port_text(direction));
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < MIN(names->len, MOST_PORTS_NAMED + 1); i++)
        g_string_append_printf(list, i ? ", %s" : "%s", i < MOST_PORTS_NAMED ? (const char *)names->pdata[i] : "…");
    return g_strdup_printf(direction == GGAD_INPUT ? _("“%s” is not an input of the model. Its inputs are: %s.")
                                                   : _("“%s” is not an output of the model. Its outputs are: %s."),
                           typed, list->str);
}

char *ggad_row_field_store(const GgadProject *project, GgadDirection direction, GgadRow *row, GgadRowField field,
                           const char *typed)
{
    if (field == GGAD_ROW_FIELD_PORT) {
        const GgadPort *port = top_port(project, direction, typed);
        if (!port)
            return port_refusal(project, direction, typed);
        ggad_string_set(&row->port, port->element.name);
        return NULL;
    }
    g_autofree char *text = ggad_typed_number(typed);
    if (field == GGAD_ROW_FIELD_VALUE)
        return ggad_number_parse(text, &row->value)
                   ? NULL
                   : g_strdup_printf(_("“%s” is not a number. Type one such as 1 or -2.5."), typed);
    const GgadTimeStatus status = ggad_time_parse(text, &row->time);
    if (status != GGAD_TIME_OK)
        return ggad_time_explain(status, typed);
    return row->time == GGAD_TIME_INFINITE ? g_strdup(_("A row needs a finite time, such as 2.5s.")) : NULL;
}
