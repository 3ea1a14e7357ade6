#include "ui/document/edit/group.h"

#include <glib/gi18n-lib.h>

#include "engine/model/names.h"
#include "ui/diagram/geometry.h"
#include "ui/diagram/layout.h"
#include "ui/document/edit/arrays.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/formulas.h"
#include "ui/document/edit/ids.h"
#include "ui/document/edit/paths.h"

typedef struct {
    GgadProject *project;
    GgadDefinition *outer, *inner;
    GgadId component;
    GHashTable *members;
    GHashTable *ports;   /* from each sender that crosses the border, as "component.port copy", to its port's name */
    GHashTable *heights; /* from a port's name to its height_of */
} Grouping;

static bool is_member(const Grouping *grouping, GgadId id)
{
    return id != GGAD_NO_ID && ggad_id_map_has(grouping->members, id);
}

/* Where a link that crosses the border meets its member: the box's height, and a little more for each port down it. */
static double height_of(const Grouping *grouping, const GgadLink *link)
{
    const bool enters = is_member(grouping, link->to.component);
    const GgadEndpoint end = enters ? link->to : link->from;
    const GgadComponent *member = ggad_definition_find(grouping->inner, end.component);
    g_autoptr(GPtrArray) ports =
        ggad_project_component_ports(grouping->project, grouping->inner, member, enters ? GGAD_INPUT : GGAD_OUTPUT);
    guint row = 0;
    g_ptr_array_find_with_equal_func(ports, end.port, ggad_name_equal, &row);
    return member->element.position.y + (double)row / (ports->len + 1);
}

static int compare_heights(gconstpointer a, gconstpointer b, gpointer heights)
{
    const double *left = g_hash_table_lookup(heights, (*(GgadElement *const *)a)->name);
    const double *right = g_hash_table_lookup(heights, (*(GgadElement *const *)b)->name);
    return (*left > *right) - (*left < *right);
}

/* One port for each sender: so every receiver still gets each message exactly as often as before. */
static const char *border_port(Grouping *grouping, const GgadLink *link, GgadDirection direction, bool *is_new)
{
    g_autofree char *key =
        g_strdup_printf("%u.%s %s", link->from.component, link->from.port, link->from_copy ? link->from_copy : "");
    const char *known = g_hash_table_lookup(grouping->ports, key);
    *is_new = !known;
    if (known)
        return known;
    const char *stem = direction == GGAD_INPUT ? link->to.port : link->from.port;
    g_autofree char *name = ggad_definition_unique_name(grouping->inner, GGAD_ELEMENT_PORT, stem);
    GgadPort *port = ggad_project_add_element(grouping->project, grouping->inner, GGAD_ELEMENT_PORT, name);
    port->direction = direction;
    const double height = height_of(grouping, link);
    g_hash_table_insert(grouping->heights, port->element.name, g_memdup2(&height, sizeof height));
    g_hash_table_insert(grouping->ports, g_steal_pointer(&key), port->element.name);
    return port->element.name;
}

/* Takes `link`, which is in neither definition. */
static void route_link(Grouping *grouping, GgadLink *link)
{
    bool from_inside = is_member(grouping, link->from.component), to_inside = is_member(grouping, link->to.component);
    if (from_inside != to_inside) {
        bool is_new = false;
        const char *port = border_port(grouping, link, to_inside ? GGAD_INPUT : GGAD_OUTPUT, &is_new);
        if (is_new) {
            GgadLink *first = ggad_project_add_element(
                grouping->project, from_inside ? grouping->inner : grouping->outer, GGAD_ELEMENT_LINK, NULL);
            ggad_endpoint_set(&first->from, link->from.component, link->from.port);
            ggad_endpoint_set(&first->to, from_inside ? GGAD_NO_ID : grouping->component, port);
            first->from_copy = g_strdup(link->from_copy);
        }
        g_clear_pointer(&link->from_copy, g_free);
        ggad_endpoint_set(&link->from, to_inside ? GGAD_NO_ID : grouping->component, port);
        g_clear_pointer(&link->bends, g_array_unref);
    }
    ggad_definition_append(to_inside ? grouping->inner : grouping->outer, link);
}

static void move_members(Grouping *grouping, GgadElementKind kind)
{
    GPtrArray *elements = ggad_definition_elements(grouping->outer, kind);
    for (guint i = 0; i < elements->len;) {
        if (is_member(grouping, ((GgadElement *)elements->pdata[i])->id))
            ggad_definition_append(grouping->inner, g_ptr_array_steal_index(elements, i));
        else
            i++;
    }
}

static void hand_down_parameters(const Grouping *grouping, GgadComponent *component)
{
    g_autoptr(GHashTable) used = ggad_name_set_new();
    g_autoptr(GPtrArray) holders = ggad_formula_holders(grouping->inner);
    GGAD_EACH(const GgadElement, holder, holders)
        ggad_collect_free_names(grouping->project, holder, used);
    GGAD_EACH(const GgadElement, parameter, grouping->outer->variables) {
        if (!g_hash_table_remove(used, parameter->name))
            continue;
        GgadElement *copy = ggad_definition_append(grouping->inner, ggad_element_copy(parameter));
        copy->id = ggad_project_new_id(grouping->project);
        copy->placed = false;
        g_autofree char *value = g_strdup_printf("{ %s }", parameter->name);
        ggad_component_set_parameter(component, parameter->name, value);
    }
}

static bool pass_through_group(GArray *path, gpointer data)
{
    const Grouping *grouping = data;
    for (guint i = 0; i < path->len; i++) {
        if (is_member(grouping, g_array_index(path, GgadId, i))) {
            g_array_insert_val(path, i, grouping->component);
            break;
        }
    }
    return true;
}

static void move_breakpoints(const Grouping *grouping)
{
    GGAD_EACH(GgadBreakpoint, breakpoint, grouping->project->breakpoints) {
        if (breakpoint->definition != grouping->outer->id ||
            !ggad_definition_find(grouping->inner, breakpoint->element))
            continue;
        breakpoint->definition = grouping->inner->id;
        if (breakpoint->path)
            g_array_append_val(breakpoint->path, grouping->component);
    }
}

typedef struct {
    guint count, first, last; /* of the members, in the component order */
    GgadRect extent;          /* of their centres */
} Span;

static Span span_of(const GgadDefinition *parent, GHashTable *members)
{
    Span span = {.extent = GGAD_RECT_NONE};
    for (guint i = 0; i < parent->components->len; i++) {
        const GgadElement *component = parent->components->pdata[i];
        if (!ggad_id_map_has(members, component->id))
            continue;
        span.first = span.count++ ? span.first : i;
        span.last = i;
        span.extent = ggad_rect_union(span.extent, ggad_rect_around(component->position, 0, 0));
    }
    return span;
}

bool ggad_group_reorders(const GgadProject *project, GgadId parent, const GgadId *elements, guint count)
{
    g_autoptr(GHashTable) members = ggad_id_set_new(elements, count);
    Span span = span_of(ggad_project_definition(project, parent), members);
    return span.count > 0 && span.last - span.first + 1 != span.count;
}

char *ggad_group_refusal(const GgadProject *project, GgadId parent, const GgadId *elements, guint count)
{
    const GgadDefinition *outer = ggad_project_definition(project, parent);
    g_autoptr(GHashTable) members = ggad_id_set_new(elements, count);
    GGAD_EACH(const GgadLink, link, outer->links) {
        if (ggad_id_map_has(members, link->from.component) == ggad_id_map_has(members, link->to.component) ||
            !ggad_copies_are_paired(link->from_copy, link->to_copy))
            continue;
        const GgadComponent *from = ggad_array_at(outer, link->from.component);
        const GgadComponent *to = ggad_array_at(outer, link->to.component);
        if (from && to)
            return g_strdup_printf(_("“%s” and “%s” are linked copy by copy, and one port of a group cannot keep the "
                                     "copies apart. Select both arrays, or neither."),
                                   from->element.name, to->element.name);
    }
    return NULL;
}

GgadId ggad_edit_group(GgadProject *project, GgadId parent, const GgadId *elements, guint count)
{
    g_autoptr(GHashTable) members = ggad_id_set_new(elements, count);
    Span span = span_of(ggad_project_definition(project, parent), members);
    if (span.count == 0)
        return GGAD_NO_ID;
    g_autoptr(GgadProject) before = ggad_project_copy(project);
    g_autoptr(GHashTable) ports = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
    g_autoptr(GHashTable) heights = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    GgadDefinition *inner = ggad_project_add_definition(project, GGAD_DEFINITION_COUPLED, _("group1"));
    GgadDefinition *outer = ggad_project_edit(project, parent);
    Grouping grouping = {project, outer, inner, ggad_project_new_id(project), members, ports, heights};
    move_members(&grouping, GGAD_ELEMENT_COMPONENT);
    move_members(&grouping, GGAD_ELEMENT_NOTE);

    g_autofree char *name = ggad_definition_unique_name(outer, GGAD_ELEMENT_COMPONENT, inner->name);
    GgadComponent *component = ggad_element_new(GGAD_ELEMENT_COMPONENT, grouping.component, name);
    component->definition = inner->id;
    ggad_element_place(&component->element, ggad_point_snap(ggad_rect_centre(span.extent)));
    g_ptr_array_insert(outer->components, (gint)span.first, component);

    gsize link_count = 0;
    g_autofree gpointer *links = g_ptr_array_steal(outer->links, &link_count);
    for (gsize i = 0; i < link_count; i++)
        route_link(&grouping, links[i]);
    hand_down_parameters(&grouping, component);
    /* In the order of the members' own, so that no links come to cross. */
    g_ptr_array_sort_with_data(inner->ports, compare_heights, heights);
    ggad_layout_place_missing(project, inner->id);
    ggad_edit_rewrite_paths(project, before, pass_through_group, &grouping);
    move_breakpoints(&grouping);
    return grouping.component;
}
