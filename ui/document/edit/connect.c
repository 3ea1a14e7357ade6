#include "ui/document/edit/connect.h"

#include <glib/gi18n-lib.h>

#include "engine/check/validate.h"
#include "engine/model/names.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/hierarchy.h"

typedef struct {
    GgadProject *project;
    GgadId parent;
    GgadId made;
} Connecting;

/* Seen from inside, the model's own inputs are where links start. */
static bool is_sender(GgadLinkEnd end)
{
    return (end.direction == GGAD_OUTPUT) == (end.component != GGAD_NO_ID);
}

static bool is_space(GgadLinkEnd end)
{
    return !end.port && end.component == GGAD_NO_ID;
}

/* `other` is the port at the link's other end, or NULL. "out" would be a poor name for an input. */
static const char *matching_name(const char *other, GgadDirection direction)
{
    if (!other || ggad_name_equal(other, "in") || ggad_name_equal(other, "out"))
        return direction == GGAD_INPUT ? "in" : "out";
    return other;
}

static const char *add_port(GgadProject *project, GgadId definition, GgadDirection direction, const char *name,
                            const GgadPoint *position, GgadId *id)
{
    *id = ggad_edit_add_port(project, definition, direction, name, position);
    const GgadElement *port = ggad_definition_find(ggad_project_definition(project, definition), *id);
    return g_intern_string(port->name);
}

static bool is_linked(const GgadDefinition *parent, GgadId component, const char *port, GgadDirection direction)
{
    GGAD_EACH(const GgadLink, link, parent->links) {
        GgadEndpoint end = direction == GGAD_INPUT ? link->to : link->from;
        if (end.component == component && ggad_name_equal(end.port, port))
            return true;
    }
    return false;
}

/* The port of a box that suits the other end: one of the same name, else a new one, else for a class, whose ports are
 * fixed, its first free one. NULL if it has none. */
static const char *box_port(const Connecting *connecting, GgadId id, GgadDirection direction, const char *other)
{
    GgadProject *project = connecting->project;
    const GgadDefinition *parent = ggad_project_definition(project, connecting->parent);
    const GgadComponent *component = ggad_definition_find(parent, id);
    const char *wanted = matching_name(other, direction);
    g_autoptr(GPtrArray) ports = ggad_project_component_ports(project, parent, component, direction);
    guint index = 0;
    if (g_ptr_array_find_with_equal_func(ports, wanted, ggad_name_equal, &index))
        return g_intern_string(ports->pdata[index]);

    const GgadDefinition *type = ggad_project_definition(project, component->definition);
    bool extensible = type && (type->kind == GGAD_DEFINITION_ATOMIC || type->kind == GGAD_DEFINITION_COUPLED);
    bool nameless = wanted != other;
    if (!extensible || nameless)
        GGAD_EACH(const char, port, ports)
            if (!is_linked(parent, id, port, direction))
                return g_intern_string(port);
    GgadId added = GGAD_NO_ID;
    if (extensible)
        return add_port(project, type->id, direction, wanted, NULL, &added);
    if (!type && !ggad_registry_class(project->registry, component->class_name))
        return wanted;
    return ports->len ? g_intern_string(ports->pdata[0]) : NULL;
}

/* Makes `end` a port that sends or receives. */
static void settle(Connecting *connecting, GgadLinkEnd *end, bool sender, GgadLinkEnd other)
{
    if (end->port)
        return;
    if (is_space(*end) && other.component != GGAD_NO_ID) {
        GgadDirection direction = sender ? GGAD_INPUT : GGAD_OUTPUT;
        end->port = add_port(connecting->project, connecting->parent, direction, matching_name(other.port, direction),
                             end->position, &connecting->made);
        return;
    }
    if (is_space(*end)) {
        connecting->made = ggad_edit_add_component(connecting->project, connecting->parent, GGAD_DEFINITION_ATOMIC,
                                                   NULL, end->position);
        end->component = connecting->made;
    }
    end->port = box_port(connecting, end->component, sender ? GGAD_OUTPUT : GGAD_INPUT, other.port);
}

static char *missing_port_refusal(const GgadDefinition *parent, GgadLinkEnd from, GgadLinkEnd to)
{
    const GgadElement *box = ggad_definition_find(parent, from.port ? to.component : from.component);
    return from.port ? g_strdup_printf(_("“%s” has no inputs, so no link can end on it."), box->name)
                     : g_strdup_printf(_("“%s” has no outputs, so no link can start from it."), box->name);
}

static bool has_ends(const GgadLink *link, GgadEndpoint from, GgadEndpoint to)
{
    return link->from.component == from.component && link->to.component == to.component &&
           ggad_name_equal(link->from.port, from.port) && ggad_name_equal(link->to.port, to.port);
}

GgadConnection ggad_edit_connect(GgadProject *project, GgadId parent, GgadLinkEnd start, GgadLinkEnd end,
                                 GgadId replaced, char **refusal)
{
    g_return_val_if_fail(!is_space(start), (GgadConnection){0});
    /* Editing may free the strings that the ends borrow. */
    start.port = g_intern_string(start.port);
    end.port = g_intern_string(end.port);
    bool backwards = start.port ? !is_sender(start) && (!end.port || is_sender(end)) : end.port && is_sender(end);
    GgadLinkEnd from = backwards ? end : start, to = backwards ? start : end;

    Connecting connecting = {project, parent};
    settle(&connecting, &from, true, to);
    settle(&connecting, &to, false, from);
    const GgadDefinition *owner = ggad_project_definition(project, parent);
    GgadEndpoint source = {from.component, from.port}, target = {to.component, to.port};
    if (!from.port || !to.port)
        *refusal = missing_port_refusal(owner, from, to);
    else if (replaced && has_ends(ggad_definition_find(owner, replaced), source, target))
        return (GgadConnection){replaced};
    else
        *refusal = ggad_link_refusal(project, owner, source, target);
    if (*refusal)
        return (GgadConnection){0};
    if (!replaced)
        return (GgadConnection){ggad_edit_add_link(project, parent, source, target), connecting.made};
    ggad_edit_reattach_link(project, parent, replaced, source, target);
    return (GgadConnection){replaced, connecting.made};
}
