#include "ui/run/scenarios.h"

#include "engine/model/names.h"

#include <glib/gi18n-lib.h>

static const GgadScenario *named(const GgadProject *project, const char *name)
{
    GGAD_EACH(const GgadScenario, scenario, project->scenarios) {
        if (ggad_name_equal(scenario->name, name))
            return scenario;
    }
    return NULL;
}

char *ggad_scenario_name_refusal(const GgadProject *project, const char *name, GgadId id)
{
    const GgadScenario *other = named(project, name);
    if (!*name)
        return g_strdup(_("A scenario needs a name."));
    return other && other->id != id ? g_strdup_printf(_("There is already a scenario called “%s”."), other->name)
                                    : NULL;
}

static bool is_taken(const char *name, gconstpointer project)
{
    return named(project, name) != NULL;
}

char *ggad_scenario_unique_name(const GgadProject *project, const char *stem)
{
    return ggad_name_numbered(stem, is_taken, project);
}

GgadId ggad_scenario_add_copy(GgadProject *project, const GgadScenario *model, const char *name)
{
    GgadScenario *copy = ggad_project_add_scenario(project, name);
    for (guint i = 0; i < model->inputs->len; i++) {
        const GgadRow *row = &g_array_index(model->inputs, GgadRow, i);
        ggad_rows_append(copy->inputs, row->time, row->port, row->value);
    }
    copy->until = model->until;
    copy->mode = model->mode;
    copy->seeded = model->seeded;
    copy->seed = model->seed;
    copy->instant_limit = model->instant_limit;
    return copy->id;
}
