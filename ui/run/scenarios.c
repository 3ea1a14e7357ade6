#include "ui/run/scenarios.h"

#include "engine/model/names.h"

#include <glib/gi18n-lib.h>

const GgadScenario *ggad_scenario_in_use(const GgadProject *project)
{
    return ggad_project_scenario(project, project->scenario);
}

GgadScenario *ggad_scenario_in_use_copy(const GgadProject *project)
{
    const GgadScenario *scenario = ggad_scenario_in_use(project);
    return scenario ? ggad_scenario_copy(scenario) : ggad_scenario_new(GGAD_NO_ID, "");
}

GgadScenario *ggad_scenario_begin_edit(GgadDocument *document, const char *name)
{
    GgadProject *project = ggad_document_begin(document, name);
    if (!ggad_scenario_in_use(project))
        project->scenario = ggad_project_add_scenario(project, _("Scenario"))->id;
    return ggad_project_scenario(project, project->scenario);
}

static const GgadScenario *named(const GPtrArray *scenarios, const char *name)
{
    GGAD_EACH(const GgadScenario, scenario, scenarios) {
        if (ggad_name_equal(scenario->name, name))
            return scenario;
    }
    return NULL;
}

char *ggad_scenario_name_refusal(const GgadProject *project, const char *name, GgadId id)
{
    const bool is_test = g_ptr_array_find(project->tests, ggad_project_scenario(project, id), NULL);
    const GgadScenario *other = named(is_test ? project->tests : project->scenarios, name);
    if (!other || other->id == id)
        return NULL;
    return is_test ? g_strdup(_("Another test has this name."))
                   : g_strdup_printf(_("There is already a scenario called “%s”."), other->name);
}

static bool is_taken(const char *name, gconstpointer scenarios)
{
    return named(scenarios, name) != NULL;
}

char *ggad_scenario_unique_name(const GPtrArray *scenarios, const char *stem)
{
    return ggad_name_numbered(stem, is_taken, scenarios);
}

GgadId ggad_scenario_add_copy(GgadProject *project, GPtrArray *scenarios, const GgadScenario *model, const char *stem)
{
    GgadScenario *copy = ggad_scenario_copy(model);
    g_autofree char *name = ggad_scenario_unique_name(scenarios, stem);
    ggad_string_set(&copy->name, name);
    ggad_string_set(&copy->file, NULL);
    copy->id = ggad_project_new_id(project);
    if (scenarios == project->scenarios) {
        g_array_set_size(copy->expected, 0);
        project->scenario = ggad_scenario_in_use(project) ? project->scenario : copy->id;
    }
    g_ptr_array_add(scenarios, copy);
    return copy->id;
}
