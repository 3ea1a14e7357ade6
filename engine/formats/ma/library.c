#include "engine/formats/ma/library.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/cdd.h"
#include "engine/formats/ma/coupled.h"
#include "engine/formats/project-file.h"
#include "engine/model/members.h"
#include "engine/model/names.h"

/* What a model says, whatever its name, ids and positions. */
static char *text_of(GHashTable *definitions, const GgadDefinition *model)
{
    if (model->kind == GGAD_DEFINITION_ATOMIC) {
        g_autoptr(GgadDefinition) nameless = ggad_definition_copy(model);
        ggad_string_set(&nameless->name, "model");
        return ggad_cdd_write(nameless, GGAD_CDD_FOR_PEOPLE);
    }
    GString *text = g_string_new(NULL);
    ggad_ma_write_coupled(text, definitions, model, "top");
    GGAD_EACH(const GgadComponent, component, model->components) {
        g_autofree char *keys = ggad_ma_instance_keys(component, NULL, NULL);
        g_string_append_printf(text, "%u\n%s", component->definition, keys);
    }
    return g_string_free(text, FALSE);
}

/* The Source page applies its text again at every change, and must not add the model each time. */
static GgadId find_twin(const GgadProject *project, const GgadDefinition *model)
{
    g_autoptr(GHashTable) definitions = ggad_project_index(project);
    g_autofree char *wanted = text_of(definitions, model);
    GGAD_EACH(const GgadDefinition, other, model->space ? NULL : project->definitions) {
        const bool alike = other->kind == model->kind && g_str_has_prefix(other->name, model->name);
        g_autofree char *text = alike ? text_of(definitions, other) : NULL;
        if (g_strcmp0(text, wanted) == 0)
            return other->id;
    }
    return GGAD_NO_ID;
}

static GgadId shifted(GgadId id, gpointer shift)
{
    return id == GGAD_NO_ID ? id : id + GPOINTER_TO_UINT(shift);
}

/* Moves its ids past those of the project. */
static void renumber(GgadProject *project, GgadDefinition *model)
{
    gpointer shift = GUINT_TO_POINTER(project->last_id);
    ggad_members_map_ids(model, ggad_definition_members(), shifted, shift);
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++) {
        GGAD_EACH(GgadElement, element, ggad_definition_elements(model, kind)) {
            ggad_members_map_ids(element, ggad_element_members(element), shifted, shift);
            element->id = shifted(element->id, shift);
            project->last_id = MAX(project->last_id, element->id);
        }
    }
    model->id = ggad_project_new_id(project);
}

/* `used` maps the library's definitions to the project's. */
static GgadId use_model(GgadProject *project, const GgadProject *library, GgadId id, GHashTable *used)
{
    GgadId result = GPOINTER_TO_UINT(g_hash_table_lookup(used, GUINT_TO_POINTER(id)));
    if (id == GGAD_NO_ID || result != GGAD_NO_ID)
        return result;
    g_autoptr(GgadDefinition) model = ggad_definition_copy(ggad_project_definition(library, id));
    GGAD_EACH(GgadComponent, component, model->components)
        component->definition = use_model(project, library, component->definition, used);
    result = find_twin(project, model);
    if (result == GGAD_NO_ID) {
        renumber(project, model);
        g_autofree char *name = ggad_project_unique_name(project, model->name);
        ggad_string_set(&model->name, name);
        result = model->id;
        ggad_project_put_definition(project, g_steal_pointer(&model));
    }
    g_hash_table_insert(used, GUINT_TO_POINTER(id), GUINT_TO_POINTER(result));
    return result;
}

GgadId ggad_library_use_project(GgadProject *project, const GgadProject *library)
{
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
    return use_model(project, library, library->top, used);
}

GgadId ggad_library_use(GgadProject *project, const char *name, GgadPlace place, GgadDiagnostics *diagnostics)
{
    GgadSuggestion near = {.wanted = name};
    g_autoptr(GString) names = g_string_new(NULL);
    for (const GgadLibraryFile *file = ggad_library_files; file->name; file++) {
        g_autoptr(GgadProject) library = ggad_project_from_xml(file->xml, strlen(file->xml), NULL, NULL);
        g_assert(library);
        if (ggad_name_equal(name, file->name) ||
            ggad_name_equal(name, ggad_project_definition(library, library->top)->name))
            return ggad_library_use_project(project, library);
        ggad_suggestion_offer(&near, file->name);
        g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", file->name);
    }
    g_autofree char *choice = g_strdup_printf(_("write one of %s"), names->str);
    g_autofree char *mend = ggad_mend(near.best, choice);
    ggad_error(diagnostics, place, _("the library has no model '%s'; %s"), name, mend);
    return GGAD_NO_ID;
}
