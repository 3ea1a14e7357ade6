/* The rows of scenarios and tests, against the ports of the model that runs. */
#include "engine/check/validate.h"

#include <glib/gi18n-lib.h>

#include "engine/model/limits.h"
#include "engine/model/messages.h"
#include "engine/model/names.h"
#include "engine/model/ports.h"

static void report_row(const GgadScenario *scenario, const GgadRow *row, GgadDirection direction, const char *model,
                       const GPtrArray *ports, GgadDiagnostics *diagnostics)
{
    GgadSuggestion near = {.wanted = row->port};
    GGAD_EACH(const char, port, ports)
        ggad_suggestion_offer(&near, port);
    g_autofree char *advice = ggad_mend(near.best, _("change or remove that row, or add the port"));
    const GgadPlace place = {scenario->file, row->line, row->column, .element = scenario->id};
    g_autofree char *what = g_strdup_printf(
        direction == GGAD_INPUT ? _("the event at %s is for '%s', which is not an input of '%s'; %s")
                                : _("the value expected at %s is on '%s', which is not an output of '%s'; %s"),
        ggad_time_text(row->time).text, row->port, model, advice);
    if (scenario->id == GGAD_NO_ID)
        ggad_error(diagnostics, place, "%s", what);
    else
        /* Translators: the name of a scenario or a test, and what is wrong in it. */
        ggad_error(diagnostics, place, _("in '%s', %s"), scenario->name, what);
}

static bool validate_records(const GgadScenario *scenario, const GArray *rows, GHashTable *ports,
                             GgadDiagnostics *diagnostics)
{
    g_auto(GgadRecords) records = {0};
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(GgadPortValue));
    const GgadRecordStatus status = ggad_rows_combine(rows, ports, &records, values);
    if (status == GGAD_RECORD_OK)
        return true;
    const GgadRow *row = &g_array_index(rows, GgadRow, g_array_index(values, GgadPortValue, values->len - 1).row);
    g_autofree char *why = ggad_record_explain(status);
    ggad_error(diagnostics, (GgadPlace){scenario->file, row->line, row->column, .element = scenario->id},
               _("in '%s', %s"), row->port, why);
    return false;
}

bool ggad_validate_rows(const GgadScenario *scenario, GgadDirection direction, const char *model,
                        const GPtrArray *ports, GgadDiagnostics *diagnostics)
{
    const GArray *rows = direction == GGAD_INPUT ? scenario->inputs : scenario->expected;
    g_autoptr(GHashTable) met = ggad_name_table_new();
    g_autoptr(GHashTable) positions = ggad_name_table_new();
    for (guint i = 0; i < ports->len; i++)
        ggad_name_set_position(positions, ports->pdata[i], i);
    guint unknown = 0;
    bool has_fields = false;
    for (guint i = 0; i < rows->len && unknown < GGAD_MAX_ERRORS_PER_FILE; i++) {
        const GgadRow *row = &g_array_index(rows, GgadRow, i);
        const char *field = NULL;
        if (g_hash_table_add(met, row->port) && ggad_row_port(positions, row->port, &field) == GGAD_NO_INDEX) {
            report_row(scenario, row, direction, model, ports, diagnostics);
            unknown++;
        }
        has_fields |= field != NULL;
    }
    return unknown == 0 && (!has_fields || validate_records(scenario, rows, positions, diagnostics));
}

bool ggad_validate_scenarios(const GgadProject *project, GgadDiagnostics *diagnostics)
{
    const GgadPortOwner top = {.definition = ggad_project_definition(project, project->top)};
    if (!top.definition)
        return true;
    g_autoptr(GPtrArray) inputs = ggad_port_owner_names(top, GGAD_INPUT);
    g_autoptr(GPtrArray) outputs = ggad_port_owner_names(top, GGAD_OUTPUT);
    bool valid = true;
    GGAD_EACH(const GgadScenario, scenario, project->scenarios)
        valid &= ggad_validate_rows(scenario, GGAD_INPUT, top.definition->name, inputs, diagnostics);
    GGAD_EACH(const GgadScenario, test, project->tests) {
        valid &= ggad_validate_rows(test, GGAD_INPUT, top.definition->name, inputs, diagnostics);
        valid &= ggad_validate_rows(test, GGAD_OUTPUT, top.definition->name, outputs, diagnostics);
    }
    return valid;
}
