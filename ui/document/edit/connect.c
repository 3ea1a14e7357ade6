#include "ui/document/edit/connect.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/check/validate.h"
#include "engine/formats/rename.h"
#include "engine/model/names.h"
#include "ui/document/edit/arrays.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/hierarchy.h"

typedef struct {
    GgadProject *project;
    GgadId parent;
    GgadId made;
} Connecting;

bool ggad_link_end_sends(GgadLinkEnd end)
{
    return (end.direction == GGAD_OUTPUT) == (end.component != GGAD_NO_ID);
}

GgadId ggad_link_end_element(const GgadDefinition *definition, const GgadLink *link, bool start)
{
    GgadEndpoint end = start ? link->from : link->to;
    const GgadPort *port =
        end.component ? NULL : ggad_definition_find_port(definition, start ? GGAD_INPUT : GGAD_OUTPUT, end.port);
    return port ? port->element.id : end.component;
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
    GGAD_EACH(const GgadLink, link, parent->links)
        if (ggad_endpoint_equal(direction == GGAD_INPUT ? link->to : link->from, (GgadEndpoint){component, port}))
            return true;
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
    bool nameless = wanted != other;
    if (!type || nameless)
        GGAD_EACH(const char, port, ports)
            if (!is_linked(parent, id, port, direction))
                return g_intern_string(port);
    GgadId added = GGAD_NO_ID;
    if (type)
        return add_port(project, type->id, direction, wanted, NULL, &added);
    if (!ggad_registry_class(project->registry, component->class_name))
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
    return ggad_endpoint_equal(link->from, from) && ggad_endpoint_equal(link->to, to);
}

static GgadId join(GgadProject *project, GgadId parent, GgadEndpoint source, GgadEndpoint target, GgadId replaced,
                   char **refusal)
{
    GgadDefinition *owner = ggad_project_edit(project, parent);
    GgadLink *old = replaced ? ggad_element_copy(ggad_definition_find(owner, replaced)) : NULL;
    const GgadId id = replaced ? replaced : ggad_edit_add_link(project, parent, source, target);
    if (replaced)
        ggad_edit_reattach_link(project, parent, replaced, source, target);
    *refusal = ggad_link_settle_copies(owner, ggad_definition_find(owner, id), old);
    if (old)
        ggad_element_free(old);
    return id;
}

GgadConnection ggad_edit_connect(GgadProject *project, GgadId parent, GgadLinkEnd start, GgadLinkEnd end,
                                 GgadId replaced, char **refusal)
{
    g_return_val_if_fail(!is_space(start), (GgadConnection){0});
    /* Editing may free the strings that the ends borrow. */
    start.port = g_intern_string(start.port);
    end.port = g_intern_string(end.port);
    bool backwards = start.port ? !ggad_link_end_sends(start) && (!end.port || ggad_link_end_sends(end))
                                : end.port && ggad_link_end_sends(end);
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
    const GgadId link = join(project, parent, source, target, replaced, refusal);
    return *refusal ? (GgadConnection){0} : (GgadConnection){link, connecting.made};
}

/* Adds the port unless the definition has one of that name, in either direction. */
static char *ensure_port(GgadProject *project, GgadId definition, GgadDirection direction, const char *name)
{
    if (ggad_definition_find_named(ggad_project_definition(project, definition), GGAD_ELEMENT_PORT, name))
        return NULL;
    GgadId port = ggad_edit_add_port(project, definition, direction, NULL, NULL);
    char *refusal = ggad_rename_refusal(project, definition, port, name);
    /* Nothing uses it yet, so a plain change of name is right, and leaves texts that mention the default name alone. */
    if (!refusal)
        ggad_string_set(&((GgadElement *)ggad_definition_find(ggad_project_edit(project, definition), port))->name,
                        name);
    return refusal;
}

static char *read_end(GgadProject *project, GgadId parent, const char *text, bool sender, GgadLinkEnd *end)
{
    const GgadDefinition *owner = ggad_project_definition(project, parent);
    const char *dot = strrchr(text, '.');
    g_autofree char *name = dot ? g_strndup(text, (gsize)(dot - text)) : g_strdup(text);
    const GgadComponent *component = ggad_definition_find_named(owner, GGAD_ELEMENT_COMPONENT, name);
    GgadDirection own_direction = sender ? GGAD_INPUT : GGAD_OUTPUT;
    if (dot && !component)
        return g_strdup_printf(_("There is no component called “%s”."), name);
    if (!dot && (!component || ggad_definition_find_port(owner, own_direction, name))) {
        *end = (GgadLinkEnd){GGAD_NO_ID, text, own_direction};
        return ensure_port(project, parent, own_direction, text);
    }
    *end = (GgadLinkEnd){component->element.id, dot && dot[1] ? dot + 1 : NULL, sender ? GGAD_OUTPUT : GGAD_INPUT};
    const GgadDefinition *type = ggad_project_definition(project, component->definition);
    return end->port && type ? ensure_port(project, type->id, end->direction, end->port) : NULL;
}

GgadConnection ggad_edit_connect_named(GgadProject *project, GgadId parent, const char *from, const char *to,
                                       char **refusal)
{
    GgadLinkEnd start = {0}, end = {0};
    if ((*refusal = read_end(project, parent, from, true, &start)) ||
        (*refusal = read_end(project, parent, to, false, &end)))
        return (GgadConnection){0};
    return ggad_edit_connect(project, parent, start, end, GGAD_NO_ID, refusal);
}
