#include "ui/diagram/layout.h"

#include "engine/model/names.h"
#include "ui/diagram/layout/arrange.h"

#define DEFINITION_TIME_LIMIT (G_USEC_PER_SEC * G_GINT64_CONSTANT(8))
#define PROJECT_TIME_LIMIT (G_USEC_PER_SEC * G_GINT64_CONSTANT(15))

static guint count_unplaced(const GPtrArray *elements)
{
    guint count = 0;
    GGAD_EACH(const GgadElement, element, elements)
        count += !element->placed;
    return count;
}

static const GPtrArray *main_elements(const GgadDefinition *definition)
{
    return definition->kind == GGAD_DEFINITION_ATOMIC ? definition->states : definition->components;
}

bool ggad_layout_is_needed(const GgadDefinition *definition)
{
    return count_unplaced(main_elements(definition)) || count_unplaced(definition->ports) ||
           count_unplaced(definition->notes);
}

/* Nothing of it has ever been drawn. */
static bool is_blank(const GgadDefinition *definition)
{
    const GPtrArray *elements = main_elements(definition);
    return elements->len > 0 && count_unplaced(elements) == elements->len;
}

static bool arrange(GgadProject *project, GgadId definition, gint64 deadline, GCancellable *cancellable)
{
    if (!ggad_arrange_graph(project, definition, deadline, cancellable))
        return false;
    ggad_layout_place_missing(project, definition);
    return true;
}

bool ggad_layout_arrange(GgadProject *project, GgadId definition, GCancellable *cancellable)
{
    return !ggad_project_definition(project, definition) ||
           arrange(project, definition, g_get_monotonic_time() + DEFINITION_TIME_LIMIT, cancellable);
}

static bool has_anything_placed(const GgadDefinition *definition)
{
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++) {
        const GPtrArray *elements = ggad_definition_elements(definition, kind);
        if (count_unplaced(elements) < elements->len)
            return true;
    }
    return false;
}

void ggad_layout_place_missing(GgadProject *project, GgadId definition)
{
    const GgadDefinition *current = ggad_project_definition(project, definition);
    if (!current)
        return;
    if (is_blank(current) && !has_anything_placed(current))
        ggad_arrange_graph(project, definition, 0, NULL);
    else if (count_unplaced(main_elements(current)))
        ggad_arrange_new_elements(project, definition);
    current = ggad_project_definition(project, definition);
    if (ggad_layout_is_needed(current) || count_unplaced(current->variables) || count_unplaced(current->functions))
        ggad_arrange_surroundings(project, definition);
}

static void complete(GgadProject *project, const GgadDefinition *definition, gint64 deadline, GCancellable *cancellable)
{
    gint64 own_deadline = g_get_monotonic_time() + DEFINITION_TIME_LIMIT;
    if (definition && is_blank(definition))
        arrange(project, definition->id, MIN(deadline, own_deadline), cancellable);
    else if (definition)
        ggad_layout_place_missing(project, definition->id);
}

bool ggad_layout_complete_one(GgadProject *project, GgadId definition, GCancellable *cancellable)
{
    complete(project, ggad_project_definition(project, definition), G_MAXINT64, cancellable);
    return !g_cancellable_is_cancelled(cancellable);
}

bool ggad_layout_complete(GgadProject *project, GCancellable *cancellable)
{
    gint64 deadline = g_get_monotonic_time() + PROJECT_TIME_LIMIT;
    for (guint i = 0; i < project->definitions->len && !g_cancellable_is_cancelled(cancellable); i++)
        complete(project, project->definitions->pdata[i], deadline, cancellable);
    return !g_cancellable_is_cancelled(cancellable);
}

static void inherit(const GPtrArray *elements, const GPtrArray *earlier)
{
    g_autoptr(GHashTable) namesakes = ggad_name_table_new();
    GGAD_EACH(GgadElement, element, earlier)
        if (element->name && element->placed)
            g_hash_table_insert(namesakes, element->name, element);
    GGAD_EACH(GgadElement, element, elements) {
        const GgadElement *namesake = element->name ? g_hash_table_lookup(namesakes, element->name) : NULL;
        if (namesake && !element->placed)
            ggad_element_place(element, namesake->position);
    }
}

void ggad_layout_inherit(GgadProject *project, const GgadProject *earlier)
{
    for (guint i = 0; i < project->definitions->len; i++) {
        const GgadDefinition *definition = project->definitions->pdata[i];
        const GgadDefinition *namesake = ggad_project_definition_named(earlier, definition->name);
        if (!namesake || !ggad_layout_is_needed(definition))
            continue;
        GgadDefinition *edited = ggad_project_edit(project, definition->id);
        for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
            inherit(ggad_definition_elements(edited, kind), ggad_definition_elements(namesake, kind));
    }
}
