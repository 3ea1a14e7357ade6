#include <glib/gi18n-lib.h>

#include "engine/model/names.h"
#include "ui/diagram/geometry.h"
#include "ui/document/edit/arrays.h"
#include "ui/document/edit/connect.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/group.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/ids.h"
#include "ui/document/edit/paths.h"
#include "ui/document/edit/ungroup-parameters.h"

/* What a box takes up at the least: neighbours are pushed aside only for what the contents need beyond it. */
#define BOX_ROOM ((GgadPoint){60, 40})

typedef struct {
    const GgadDefinition *outer, *inner; /* as they were, but for the inner one's parameters being lifted */
    GgadId component;
    GHashTable *map; /* from the contents' old ids to their ids in the outer model */
} Ungrouping;

/* Only a model with errors, in which the group is linked to itself, has a longer route. */
#define MOST_LINKS 5

/* A link of the flattened model. Ends inside the group still have their old ids. */
typedef struct {
    GgadEndpoint from, to;
    const GgadLink *links[MOST_LINKS]; /* those that it replaces, in order */
    guint count;
} Route;

static bool is_whole(const Route *route)
{
    return route->count == 1;
}

/* Follows a message further along `link`, which lies `inside` or outside the group, until it leaves the border behind.
 */
static void follow(const Ungrouping *ungrouping, Route route, const GgadLink *link, bool inside, GArray *routes)
{
    GgadId near_side = inside ? GGAD_NO_ID : ungrouping->component;
    GgadId far_side = inside ? ungrouping->component : GGAD_NO_ID;
    route.links[route.count++] = link;
    route.to = link->to;
    if (link->to.component != near_side) {
        g_array_append_val(routes, route);
        return;
    }
    GGAD_EACH(const GgadLink, next, inside ? ungrouping->outer->links : ungrouping->inner->links)
        if (route.count < MOST_LINKS && ggad_endpoint_equal(next->from, (GgadEndpoint){far_side, link->to.port}))
            follow(ungrouping, route, next, !inside, routes);
}

static GArray *flat_routes(const Ungrouping *ungrouping)
{
    GArray *routes = g_array_new(FALSE, FALSE, sizeof(Route));
    GGAD_EACH(const GgadLink, link, ungrouping->outer->links)
        if (link->from.component != ungrouping->component)
            follow(ungrouping, (Route){link->from}, link, false, routes);
    GGAD_EACH(const GgadLink, link, ungrouping->inner->links)
        if (link->from.component != GGAD_NO_ID)
            follow(ungrouping, (Route){link->from}, link, true, routes);
    return routes;
}

static char *route_refusal(const Ungrouping *ungrouping, const char *name)
{
    g_autoptr(GArray) routes = flat_routes(ungrouping);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
    for (guint i = 0; i < routes->len; i++) {
        const Route *route = &g_array_index(routes, Route, i);
        const char *from_copy = route->links[0]->from_copy, *to_copy = route->links[route->count - 1]->to_copy;
        char *key =
            g_strdup_printf("%u.%s[%s] %u.%s[%s]", route->from.component, route->from.port, from_copy ? from_copy : "",
                            route->to.component, route->to.port, to_copy ? to_copy : "");
        if (!g_hash_table_add(seen, key) && !is_whole(route))
            return g_strdup_printf(_("“%s” cannot be ungrouped: values from “%s” reach “%s” twice through it, and two "
                                     "ports can be linked only once."),
                                   name, route->from.port, route->to.port);
        if (!is_whole(route) && route->from.component != GGAD_NO_ID && route->from.component == route->to.component)
            return g_strdup_printf(_("“%s” cannot be ungrouped: it passes values from “%s” back to the same component, "
                                     "and a component cannot be linked to itself."),
                                   name, route->from.port);
        if (!is_whole(route) && ggad_copies_are_paired(from_copy, to_copy))
            return g_strdup_printf(_("“%s” cannot be ungrouped: the links from “%s” and to “%s” both use the index, "
                                     "and as one link they would join other copies."),
                                   name, route->from.port, route->to.port);
    }
    return NULL;
}

char *ggad_ungroup_refusal(const GgadProject *project, GgadId parent, GgadId component)
{
    const GgadDefinition *outer = ggad_project_definition(project, parent);
    const GgadElement *element = ggad_definition_find(outer, component);
    const GgadDefinition *inner = element && element->kind == GGAD_ELEMENT_COMPONENT
                                      ? ggad_project_definition(project, ((const GgadComponent *)element)->definition)
                                      : NULL;
    if (!inner || inner->kind != GGAD_DEFINITION_COUPLED || inner == outer)
        return g_strdup(_("Only a coupled model can be ungrouped."));
    if (ggad_array_at(outer, component))
        return g_strdup_printf(_("“%s” is an array, so it cannot be ungrouped. Remove its number of copies first."),
                               element->name);
    char *refusal = NULL;
    g_autoptr(GgadDefinition) lifted = ggad_lift_parameters(project, outer, (const GgadComponent *)element, &refusal);
    return lifted ? route_refusal(&(Ungrouping){outer, lifted, component}, element->name) : refusal;
}

static GgadRect centres_extent(const GgadDefinition *definition)
{
    GgadRect extent = GGAD_RECT_NONE;
    GGAD_EACH(const GgadElement, component, definition->components)
        extent = ggad_rect_union(extent, ggad_rect_around(component->position, 0, 0));
    return ggad_rect_is_none(extent) ? (GgadRect){0} : extent;
}

static bool is_crowded(const GgadDefinition *outer, GgadId component, GgadRect room)
{
    GgadRect needed =
        ggad_rect_around(ggad_rect_centre(room), room.width + 4 * BOX_ROOM.x, room.height + 4 * BOX_ROOM.y);
    const GPtrArray *lists[] = {outer->components, outer->ports};
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
        GGAD_EACH(const GgadElement, element, lists[i])
            if (element->id != component && ggad_rect_holds(needed, element->position))
                return true;
    return false;
}

/* Pushes everything away from the middle of `room`, by half of its size. */
static void make_room(GgadDefinition *outer, GgadRect room)
{
    GgadPoint centre = ggad_rect_centre(room), push = ggad_point_snap((GgadPoint){room.width / 2, room.height / 2});
    const GPtrArray *lists[] = {outer->components, outer->ports, outer->notes};
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
        GGAD_EACH(GgadElement, element, lists[i]) {
            GgadPoint away = ggad_point_subtract(element->position, centre);
            element->position.x += fabs(away.x) > BOX_ROOM.x ? copysign(push.x, away.x) : 0;
            element->position.y += fabs(away.y) > BOX_ROOM.y ? copysign(push.y, away.y) : 0;
        }
    }
}

static void move_contents(GgadProject *project, GgadDefinition *outer, const Ungrouping *ungrouping, bool shared,
                          GArray *added)
{
    GgadElement *box = ggad_definition_find(outer, ungrouping->component);
    GgadRect extent = centres_extent(ungrouping->inner);
    GgadPoint shift = ggad_point_subtract(box->position, ggad_point_snap(ggad_rect_centre(extent)));
    GgadRect room = ggad_rect_around(box->position, extent.width, extent.height);
    if (is_crowded(outer, box->id, room))
        make_room(outer, room);
    guint index = 0;
    g_ptr_array_find(outer->components, box, &index);
    g_ptr_array_remove_index(outer->components, index);

    const GPtrArray *lists[] = {ungrouping->inner->components, ungrouping->inner->notes};
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
        GGAD_EACH(const GgadElement, original, lists[i]) {
            GgadElement *copy = ggad_element_copy(original);
            copy->id = shared ? ggad_project_new_id(project) : original->id;
            copy->position = ggad_point_add(copy->position, shift);
            ggad_id_map_set(ungrouping->map, original->id, copy->id);
            if (added)
                g_array_append_val(added, copy->id);
            if (copy->kind == GGAD_ELEMENT_NOTE) {
                ggad_definition_append(outer, copy);
                continue;
            }
            g_free(copy->name);
            copy->name = ggad_definition_unique_name(outer, GGAD_ELEMENT_COMPONENT, original->name);
            g_ptr_array_insert(outer->components, (gint)index++, copy);
        }
    }
}

static void move_parameters(GgadProject *project, GgadDefinition *outer, const Ungrouping *ungrouping, bool shared)
{
    GGAD_EACH(const GgadElement, parameter, ungrouping->inner->variables) {
        GgadElement *copy = ggad_definition_append(outer, ggad_element_copy(parameter));
        copy->id = shared ? ggad_project_new_id(project) : parameter->id;
        ggad_id_map_set(ungrouping->map, parameter->id, copy->id);
    }
}

static GgadId outer_id(const Ungrouping *ungrouping, GgadId id)
{
    return ggad_id_map_has(ungrouping->map, id) ? ggad_id_map_get(ungrouping->map, id) : id;
}

static void relink(GgadProject *project, GgadDefinition *outer, const Ungrouping *ungrouping, bool shared)
{
    g_autoptr(GArray) routes = flat_routes(ungrouping);
    g_ptr_array_set_size(outer->links, 0);
    for (guint i = 0; i < routes->len; i++) {
        const Route *route = &g_array_index(routes, Route, i);
        GgadLink *link = ggad_definition_append(outer, ggad_element_copy(route->links[route->count - 1]));
        if (!is_whole(route) || (shared && ggad_id_map_has(ungrouping->map, route->from.component)))
            link->element.id = ggad_project_new_id(project);
        if (!is_whole(route))
            g_clear_pointer(&link->bends, g_array_unref);
        ggad_string_set(&link->from_copy, route->links[0]->from_copy);
        ggad_endpoint_set(&link->from, outer_id(ungrouping, route->from.component), route->from.port);
        ggad_endpoint_set(&link->to, outer_id(ungrouping, route->to.component), route->to.port);
    }
}

static bool skip_group(GArray *path, gpointer data)
{
    const Ungrouping *ungrouping = data;
    for (guint i = 0; i < path->len; i++) {
        if (g_array_index(path, GgadId, i) != ungrouping->component)
            continue;
        if (g_array_remove_index(path, i)->len == i)
            return false;
        g_array_index(path, GgadId, i) = outer_id(ungrouping, g_array_index(path, GgadId, i));
        break;
    }
    return true;
}

/* Whether the route goes along this link, or through this port of the group. */
static bool passes(const Ungrouping *ungrouping, const Route *route, GgadId element)
{
    const GgadElement *port = ggad_definition_find(ungrouping->inner, element);
    for (guint i = 0; i < route->count; i++) {
        const GgadLink *link = route->links[i];
        if (link->element.id == element)
            return true;
        if (port && port->kind == GGAD_ELEMENT_PORT && ggad_definition_find(ungrouping->inner, link->element.id) &&
            (ggad_link_end_element(ungrouping->inner, link, true) == element ||
             ggad_link_end_element(ungrouping->inner, link, false) == element))
            return true;
    }
    return false;
}

/* The elements of `outer`, now ungrouped, that do the work of an element of either model as it was. */
static GArray *successors(const Ungrouping *ungrouping, const GgadDefinition *outer, GgadId element)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(GgadId));
    g_autoptr(GArray) routes = flat_routes(ungrouping);
    g_assert(routes->len == outer->links->len);
    for (guint i = 0; i < routes->len; i++)
        if (passes(ungrouping, &g_array_index(routes, Route, i), element))
            g_array_append_val(ids, ((const GgadElement *)outer->links->pdata[i])->id);
    GGAD_EACH(const GgadElement, member, element == ungrouping->component ? ungrouping->inner->components : NULL)
        g_array_append_vals(ids, &(GgadId){outer_id(ungrouping, member->id)}, 1);
    if (ids->len == 0 && ggad_definition_find(outer, outer_id(ungrouping, element)))
        g_array_append_vals(ids, &(GgadId){outer_id(ungrouping, element)}, 1);
    return ids;
}

static gboolean same_but_for_id(gconstpointer first, gconstpointer second)
{
    GgadBreakpoint renumbered = *(const GgadBreakpoint *)first;
    renumbered.id = ((const GgadBreakpoint *)second)->id;
    return ggad_breakpoint_equal(&renumbered, second);
}

/* Makes the project's breakpoints anew from those it had `before`. Paths through the group are rewritten later. */
static void move_breakpoints(GgadProject *project, const GgadProject *before, const Ungrouping *ungrouping, bool shared)
{
    const GgadDefinition *outer = ggad_project_definition(project, ungrouping->outer->id);
    g_ptr_array_set_size(project->breakpoints, 0);
    GGAD_EACH(const GgadBreakpoint, old, before->breakpoints) {
        const GArray *path = old->path;
        const bool inside = old->definition == ungrouping->inner->id &&
                            (!path || (path->len && ggad_ids(path)[path->len - 1] == ungrouping->component));
        const bool moves = inside || old->definition == outer->id;
        /* The other instances of a shared group keep theirs. */
        bool id_used = !moves || (inside && shared && !path);
        if (id_used)
            g_ptr_array_add(project->breakpoints, ggad_breakpoint_copy(old));
        g_autoptr(GArray) targets = moves ? successors(ungrouping, outer, old->element) : NULL;
        GGAD_EACH_IN(const GgadId, target, targets) {
            g_autoptr(GgadBreakpoint) moved = ggad_breakpoint_copy(old);
            moved->definition = outer->id;
            moved->element = *target;
            if (inside && path)
                g_array_set_size(moved->path, path->len - 1);
            if (g_ptr_array_find_with_equal_func(project->breakpoints, moved, same_but_for_id, NULL))
                continue;
            moved->id = id_used ? ggad_project_new_id(project) : old->id;
            id_used = true;
            g_ptr_array_add(project->breakpoints, g_steal_pointer(&moved));
        }
    }
}

void ggad_edit_ungroup(GgadProject *project, GgadId parent, GgadId component, GArray *added)
{
    g_autoptr(GgadProject) before = ggad_project_copy(project);
    g_autoptr(GHashTable) map = ggad_id_map_new();
    const GgadDefinition *old_outer = ggad_project_definition(before, parent);
    const GgadComponent *group = ggad_definition_find(old_outer, component);
    const GgadId type = group->definition;
    g_autofree char *refusal = NULL;
    g_autoptr(GgadDefinition) lifted = ggad_lift_parameters(before, old_outer, group, &refusal);
    g_return_if_fail(lifted);
    Ungrouping ungrouping = {old_outer, lifted, component, map};
    bool shared = type == project->top || ggad_use_count(project, type) > 1;

    GgadDefinition *outer = ggad_project_edit(project, parent);
    move_contents(project, outer, &ungrouping, shared, added);
    move_parameters(project, outer, &ungrouping, shared);
    relink(project, outer, &ungrouping, shared);
    if (!shared)
        ggad_project_remove_definition(project, type);
    move_breakpoints(project, before, &ungrouping, shared);
    ggad_lift_varied(project, before, component, lifted);
    ggad_edit_rewrite_paths(project, before, skip_group, &ungrouping);
}
