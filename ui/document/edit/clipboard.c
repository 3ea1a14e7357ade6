#include "ui/document/edit/clipboard.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/project-file.h"
#include "engine/formats/rename.h"
#include "engine/model/names.h"
#include "ui/diagram/layout.h"
#include "ui/document/edit/connect.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/ids.h"
#include "ui/document/edit/import.h"
#include "ui/document/edit/mentions.h"

static void add_id(GHashTable *set, GgadId id)
{
    if (id != GGAD_NO_ID)
        ggad_id_map_set(set, id, id);
}

static void line_ends(const GgadDefinition *definition, const GgadElement *line, GgadId ends[2])
{
    if (line->kind == GGAD_ELEMENT_TRANSITION) {
        ends[0] = ((const GgadTransition *)line)->source;
        ends[1] = ((const GgadTransition *)line)->target;
    } else {
        ends[0] = ggad_link_end_element(definition, (const GgadLink *)line, true);
        ends[1] = ggad_link_end_element(definition, (const GgadLink *)line, false);
    }
}

static void add_lines_and_ends(const GgadDefinition *definition, const GPtrArray *lines, GHashTable *chosen)
{
    GgadId ends[2];
    GGAD_EACH(const GgadElement, line, lines) {
        line_ends(definition, line, ends);
        if (ggad_id_map_has(chosen, ends[0]) && ggad_id_map_has(chosen, ends[1]))
            add_id(chosen, line->id);
    }
    GGAD_EACH(const GgadElement, line, lines) {
        line_ends(definition, line, ends);
        for (gsize i = 0; i < G_N_ELEMENTS(ends) && ggad_id_map_has(chosen, line->id); i++)
            add_id(chosen, ends[i]);
    }
}

/* The ports and variables that the `chosen` elements, or with NULL all elements, name in their texts and links. */
static GHashTable *used_names(const GgadDefinition *definition, GHashTable *chosen)
{
    GHashTable *names = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
    const GPtrArray *lists[] = {definition->states, definition->transitions};
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
        GGAD_EACH(const GgadElement, element, lists[i]) {
            g_autoptr(GArray) mentions =
                !chosen || ggad_id_map_has(chosen, element->id) ? ggad_mentions(definition, NULL, element) : NULL;
            for (guint m = 0; mentions && m < mentions->len; m++)
                g_hash_table_add(names, g_strdup(g_array_index(mentions, GgadMention, m).name));
        }
    }
    GGAD_EACH(const GgadLink, link, chosen ? NULL : definition->links) {
        if (link->from.component == GGAD_NO_ID)
            g_hash_table_add(names, g_strdup(link->from.port));
        if (link->to.component == GGAD_NO_ID)
            g_hash_table_add(names, g_strdup(link->to.port));
    }
    return names;
}

static bool is_declaration(const GgadElement *element)
{
    return element->kind == GGAD_ELEMENT_PORT || element->kind == GGAD_ELEMENT_VARIABLE;
}

GgadProject *ggad_fragment_new(const GgadProject *project, GgadId definition, const GgadId *elements, guint count)
{
    const GgadDefinition *source = ggad_project_definition(project, definition);
    g_autoptr(GHashTable) chosen = ggad_id_set_new(elements, count);
    add_lines_and_ends(source, source->transitions, chosen);
    add_lines_and_ends(source, source->links, chosen);
    g_autoptr(GHashTable) names = used_names(source, chosen);

    GgadProject *fragment = ggad_project_new();
    fragment->last_id = project->last_id;
    GgadDefinitionKind holder = source->kind == GGAD_DEFINITION_COUPLED ? source->kind : GGAD_DEFINITION_ATOMIC;
    GgadDefinition *top = ggad_definition_new(holder, source->id, source->name);
    ggad_project_put_definition(fragment, top);
    top->initial = ggad_id_map_get(chosen, source->initial);
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++) {
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(source, kind)) {
            bool wanted = ggad_id_map_has(chosen, element->id);
            if (!wanted && !(is_declaration(element) && g_hash_table_contains(names, element->name)))
                continue;
            GgadElement *copy = ggad_definition_append(top, ggad_element_copy(element));
            copy->placed = copy->placed && wanted && kind != GGAD_ELEMENT_VARIABLE;
        }
    }
    GGAD_EACH(const GgadComponent, component, top->components) {
        g_autoptr(GPtrArray) used = ggad_project_used_definitions(project, component->definition);
        GGAD_EACH(const GgadDefinition, needed, used)
            if (!ggad_project_definition(fragment, needed->id))
                ggad_project_put_definition(fragment, ggad_definition_ref(needed));
    }
    return fragment;
}

GgadRect ggad_fragment_extent(const GgadProject *fragment)
{
    const GgadDefinition *top = ggad_project_definition(fragment, fragment->top);
    const GPtrArray *lists[] = {top->states, top->components, top->notes, top->ports};
    GgadRect extent = GGAD_RECT_NONE;
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
        GGAD_EACH(const GgadElement, element, lists[i])
            if (element->placed)
                extent = ggad_rect_union(extent, ggad_rect_around(element->position, 0, 0));
    return extent;
}

static bool has_equivalent(const GgadDefinition *target, const GgadElement *element)
{
    if (element->kind == GGAD_ELEMENT_PORT)
        return ggad_definition_find_port(target, ((const GgadPort *)element)->direction, element->name) != NULL;
    const GgadVariable *variable = ggad_definition_find_named(target, GGAD_ELEMENT_VARIABLE, element->name);
    return variable && variable->is_list == ((const GgadVariable *)element)->is_list;
}

typedef struct {
    GHashTable *target_names;
    const GgadDefinition *top;
    GgadElementKind kind;
} Rivals;

static bool is_taken(const char *name, gconstpointer data)
{
    const Rivals *rivals = data;
    return g_hash_table_contains(rivals->target_names, name) ||
           ggad_definition_name_taken(rivals->top, rivals->kind, name);
}

/* If the target has an element's name, gives it, and its uses in the fragment, one that neither side has. */
static void make_name_free(GgadProject *fragment, const GgadElement *element, GHashTable *target_names)
{
    if (!g_hash_table_contains(target_names, element->name))
        return;
    const GgadDefinition *top = ggad_project_definition(fragment, fragment->top);
    g_autofree char *name = ggad_name_numbered(element->name, is_taken, &(Rivals){target_names, top, element->kind});
    if (is_declaration(element))
        ggad_rename(fragment, top->id, element->id, name);
    else
        ggad_string_set(&((GgadElement *)element)->name, name);
}

/* Drops from the fragment the declarations that the target has, and frees the other names of one kind. */
static void fit_names(GgadProject *fragment, const GgadDefinition *target, GgadElementKind kind, GHashTable *used)
{
    g_autoptr(GHashTable) taken = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
    for (GgadElementKind other = 0; other < GGAD_ELEMENT_KIND_COUNT; other++)
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(target, other))
            if (element->name && (other == kind || target->kind == GGAD_DEFINITION_ATOMIC))
                g_hash_table_add(taken, g_strdup(element->name));
    GPtrArray *elements = ggad_definition_elements(ggad_project_edit(fragment, fragment->top), kind);
    for (guint i = 0; i < elements->len;) {
        const GgadElement *element = elements->pdata[i];
        if (is_declaration(element) && g_hash_table_contains(used, element->name) && has_equivalent(target, element)) {
            g_ptr_array_remove_index(elements, i);
            continue;
        }
        if (element->name)
            make_name_free(fragment, element, taken);
        i++;
    }
}

static char *kind_refusal(const GgadDefinition *target, const GgadDefinition *top)
{
    if (target->kind != GGAD_DEFINITION_ATOMIC && (top->states->len || top->variables->len))
        return g_strdup(_("States and variables can be pasted only into an atomic model."));
    if (target->kind != GGAD_DEFINITION_COUPLED && (top->components->len || top->links->len))
        return g_strdup(_("Components and links can be pasted only into a coupled model."));
    return NULL;
}

/* Such a link can only repeat one that is there, since it joins two shared ports. */
static bool repeats_link(const GgadDefinition *target, const GgadLink *link)
{
    GGAD_EACH(const GgadLink, other, link->from.component || link->to.component ? NULL : target->links)
        if (!other->from.component && !other->to.component && ggad_name_equal(other->from.port, link->from.port) &&
            ggad_name_equal(other->to.port, link->to.port))
            return true;
    return false;
}

static char *add_copies(GgadProject *project, GgadId definition, const GgadProject *fragment, bool same_project,
                        GgadPoint shift, GArray *added)
{
    g_autoptr(GgadProject) fitted = ggad_project_copy(fragment);
    if (same_project)
        ggad_follow_renames(fitted, project);
    GgadDefinition *top = ggad_project_edit(fitted, fitted->top);
    char *refusal = kind_refusal(ggad_project_definition(project, definition), top);
    if (refusal || (refusal = ggad_edit_import_for(project, definition, fitted, top->components, same_project)))
        return refusal;

    GgadDefinition *target = ggad_project_edit(project, definition);
    g_autoptr(GHashTable) used = used_names(top, NULL);
    g_autoptr(GHashTable) map = ggad_id_map_new();
    bool first_states = target->states->len == 0;
    /* Variables come before states, whose times must already use their new names when the states are copied. */
    static const GgadElementKind order[] = {GGAD_ELEMENT_PORT,       GGAD_ELEMENT_VARIABLE,  GGAD_ELEMENT_STATE,
                                            GGAD_ELEMENT_TRANSITION, GGAD_ELEMENT_COMPONENT, GGAD_ELEMENT_LINK,
                                            GGAD_ELEMENT_NOTE};
    for (gsize i = 0; i < G_N_ELEMENTS(order); i++) {
        GgadElementKind kind = order[i];
        fit_names(fitted, target, kind, used);
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(top, kind)) {
            if (kind == GGAD_ELEMENT_LINK && repeats_link(target, (const GgadLink *)element))
                continue;
            GgadElement *copy = ggad_definition_append(target, ggad_element_copy(element));
            ggad_renumber_element(copy, map, &project->last_id);
            if (copy->placed && kind != GGAD_ELEMENT_TRANSITION)
                copy->position = ggad_point_add(copy->position, shift);
            if (!is_declaration(copy) || copy->placed || top->states->len == 0)
                g_array_append_val(added, copy->id);
        }
    }
    if (first_states && top->states->len)
        target->initial =
            top->initial ? ggad_id_map_get(map, top->initial) : ((GgadElement *)target->states->pdata[0])->id;
    ggad_layout_place_missing(project, definition);
    return NULL;
}

char *ggad_edit_paste(GgadProject *project, GgadId definition, const GgadProject *fragment, const GgadClipping *origin,
                      GgadPoint shift, GArray *added)
{
    const GgadCut *cut = origin && origin->cut.definition == definition ? &origin->cut : NULL;
    if (cut && ggad_cut_is_pending(cut, project)) {
        const guint earlier = added->len;
        char *refusal = ggad_edit_put_back(project, cut, shift, added);
        /* If nothing could come back, as when a transition's states have gone since, a copy is better than nothing. */
        if (refusal || added->len > earlier)
            return refusal;
    }
    return add_copies(project, definition, fragment, origin != NULL, shift, added);
}

GgadClipping *ggad_clipping_new(const GgadProject *project, GgadId definition, const GgadId *elements, guint count)
{
    g_autoptr(GgadProject) fragment = ggad_fragment_new(project, definition, elements, count);
    GgadClipping *clipping = g_new0(GgadClipping, 1);
    clipping->text = ggad_project_to_xml(fragment);
    return clipping;
}

GgadClipping *ggad_edit_cut(GgadProject *project, GgadId definition, const GgadId *elements, guint count)
{
    GgadClipping *clipping = ggad_clipping_new(project, definition, elements, count);
    GgadProject *before = ggad_project_copy(project);
    ggad_edit_delete(project, definition, elements, count);
    clipping->cut = (GgadCut){definition, before, ggad_project_copy(project)};
    return clipping;
}

void ggad_clipping_free(GgadClipping *clipping)
{
    if (!clipping)
        return;
    g_free(clipping->text);
    ggad_project_free(clipping->cut.before);
    ggad_project_free(clipping->cut.after);
    g_free(clipping);
}

static bool are_all_transitions(const GgadDefinition *definition, const GgadId *elements, guint count)
{
    for (guint i = 0; i < count; i++)
        if (((const GgadElement *)ggad_definition_find(definition, elements[i]))->kind != GGAD_ELEMENT_TRANSITION)
            return false;
    return true;
}

void ggad_edit_duplicate(GgadProject *project, GgadId definition, const GgadId *elements, guint count, GgadPoint shift,
                         GArray *added)
{
    if (!are_all_transitions(ggad_project_definition(project, definition), elements, count)) {
        g_autoptr(GgadProject) fragment = ggad_fragment_new(project, definition, elements, count);
        g_free(add_copies(project, definition, fragment, true, shift, added));
        return;
    }
    GgadDefinition *owner = ggad_project_edit(project, definition);
    for (guint i = 0; i < count; i++) {
        GgadTransition *copy =
            ggad_definition_append(owner, ggad_element_copy(ggad_definition_find(owner, elements[i])));
        copy->element.id = ggad_project_new_id(project);
        copy->element.placed = false;
        g_clear_pointer(&copy->bends, g_array_unref);
        g_array_append_val(added, copy->element.id);
    }
}
