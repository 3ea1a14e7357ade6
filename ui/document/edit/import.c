#include "ui/document/edit/import.h"

#include <string.h>

#include "ui/document/change.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/ids.h"

typedef struct {
    GgadProject *project;
    const GgadProject *from;
    GHashTable *imported;
} Import;

static gsize stem_length(const char *name)
{
    gsize length = strlen(name);
    while (length > 0 && g_ascii_isdigit(name[length - 1]))
        length--;
    return length;
}

/* An earlier import of `name` may have been numbered. */
static bool same_stem(const char *name, const char *other)
{
    return stem_length(name) == stem_length(other) && strncmp(name, other, stem_length(name)) == 0;
}

static bool same_meaning(const GgadDefinition *own, const GgadDefinition *foreign, GHashTable *imported)
{
    GgadId own_ids = 0, foreign_ids = 0;
    g_autoptr(GgadDefinition) a = ggad_renumbered_copy(own, NULL, &own_ids);
    g_autoptr(GgadDefinition) b = ggad_renumbered_copy(foreign, imported, &foreign_ids);
    ggad_string_set(&b->name, a->name);
    return !(ggad_change_between_definitions(a, b) & GGAD_CHANGE_MEANING);
}

static const GgadDefinition *find_alike(const Import *import, const GgadDefinition *foreign)
{
    const GgadDefinition *named = ggad_project_definition_named(import->project, foreign->name);
    if (!named || named == foreign || same_meaning(named, foreign, import->imported))
        return named;
    GGAD_EACH(const GgadDefinition, own, import->project->definitions)
        if (own != named && same_stem(own->name, foreign->name) && same_meaning(own, foreign, import->imported))
            return own;
    return NULL;
}

static GgadId import_definition(const Import *import, GgadId id)
{
    const GgadDefinition *foreign = ggad_project_definition(import->from, id);
    if (!foreign || ggad_id_map_has(import->imported, id))
        return ggad_id_map_get(import->imported, id);
    /* Taken now, so that a definition that holds itself ends the recursion. */
    GgadId reserved = ggad_project_new_id(import->project);
    ggad_id_map_set(import->imported, id, reserved);
    GGAD_EACH(const GgadComponent, component, foreign->components)
        import_definition(import, component->definition);

    const GgadDefinition *alike = find_alike(import, foreign);
    if (alike) {
        ggad_id_map_set(import->imported, id, alike->id);
        return alike->id;
    }
    GgadDefinition *copy = ggad_renumbered_copy(foreign, import->imported, &import->project->last_id);
    g_autofree char *name = ggad_project_unique_name(import->project, copy->name);
    ggad_string_set(&copy->name, name);
    copy->id = reserved;
    ggad_project_put_definition(import->project, copy);
    return reserved;
}

GgadId ggad_edit_import(GgadProject *project, const GgadProject *from, GgadId definition)
{
    g_autoptr(GHashTable) imported = ggad_id_map_new();
    return import_definition(&(Import){project, from, imported}, definition);
}

char *ggad_edit_import_for(GgadProject *project, GgadId parent, const GgadProject *from, const GPtrArray *components,
                           bool same_project)
{
    g_autoptr(GHashTable) imported = ggad_id_map_new();
    g_autoptr(GHashTable) checked = ggad_id_map_new();
    GGAD_EACH(const GgadDefinition, own, same_project ? project->definitions : NULL)
        ggad_id_map_set(imported, own->id, own->id);
    GGAD_EACH(GgadComponent, component, components) {
        if (component->definition == GGAD_NO_ID)
            continue;
        component->definition = import_definition(&(Import){project, from, imported}, component->definition);
        char *refusal = g_hash_table_add(checked, GUINT_TO_POINTER(component->definition))
                            ? ggad_instantiate_refusal(project, parent, component->definition)
                            : NULL;
        if (refusal)
            return refusal;
    }
    return NULL;
}
