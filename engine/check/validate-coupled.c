#include "engine/check/validate-parts.h"

#include <glib/gi18n-lib.h>

#include "engine/model/names.h"
#include "engine/model/ports.h"
#include "engine/model/positions.h"

typedef struct {
    const GgadProject *project;
    GHashTable *definitions;
    const GgadDefinition *coupled;
    GgadPortFinder *ports;
} Context;

/* One end of a link, with what it is on. */
typedef struct {
    const char *port;
    const GgadComponent *component; /* NULL for the coupled model's own port */
    bool is_source;
} End;

static char *missing_port(const Context *context, End end, GgadDirection wanted, GgadPortOwner owner)
{
    const char *name = end.component ? end.component->element.name : context->coupled->name;
    if (ggad_port_finder_find(context->ports, owner, !wanted, end.port) == GGAD_NO_INDEX) {
        GgadSuggestion near = {.wanted = end.port};
        g_autoptr(GPtrArray) names = ggad_port_owner_names(owner, wanted);
        GGAD_EACH(const char, candidate, names)
            ggad_suggestion_offer(&near, candidate);
        g_autofree char *mend = ggad_mend(near.best, _("add that port, or remove the link"));
        return g_strdup_printf(wanted == GGAD_INPUT ? _("'%s' has no input '%s'; %s")
                                                    : _("'%s' has no output '%s'; %s"),
                               name, end.port, mend);
    }
    if (end.component)
        return g_strdup_printf(end.is_source ? _("a link cannot start at '%s', an input of '%s'; start it at an output")
                                             : _("a link cannot end at '%s', an output of '%s'; end it at an input"),
                               end.port, name);
    return g_strdup_printf(
        end.is_source ? _("a link cannot start at '%s', where messages leave '%s'; start it at a component's output")
                      : _("a link cannot end at '%s', where messages enter '%s'; end it at a component's input"),
        end.port, name);
}

static char *end_fault(const Context *context, End end)
{
    const GgadDirection wanted = end.is_source == (end.component != NULL) ? GGAD_OUTPUT : GGAD_INPUT;
    const GgadPortOwner owner = end.component
                                    ? ggad_port_owner_of(context->project, context->definitions, end.component)
                                    : (GgadPortOwner){.definition = context->coupled};
    /* An unknown class has whatever ports its links say. */
    if ((!owner.definition && !owner.class) ||
        ggad_port_finder_find(context->ports, owner, wanted, end.port) != GGAD_NO_INDEX)
        return NULL;
    return missing_port(context, end, wanted, owner);
}

static char *link_fault(const Context *context, End from, End to)
{
    char *fault = end_fault(context, from);
    return fault ? fault : end_fault(context, to);
}

char *ggad_link_breach(const GgadDefinition *coupled, GgadEndpoint from, GgadEndpoint to)
{
    if (from.component != to.component)
        return NULL;
    const GgadElement *component = ggad_definition_find(coupled, from.component);
    /* The copies of an array are different components. */
    if (component && ((const GgadComponent *)component)->copies)
        return NULL;
    if (component)
        return g_strdup_printf(_("'%s' is linked to itself, which DEVS forbids; use an internal transition, or go "
                                 "through another component"),
                               component->name);
    return g_strdup_printf(_("'%s' is linked straight to '%s', which DEVS forbids; put a component between them"),
                           from.port, to.port);
}

char *ggad_link_refusal(const GgadProject *project, const GgadDefinition *coupled, GgadEndpoint from, GgadEndpoint to)
{
    g_autoptr(GHashTable) definitions = ggad_project_index(project);
    g_autoptr(GgadPortFinder) ports = ggad_port_finder_new();
    const Context context = {project, definitions, coupled, ports};
    const GgadComponent *source = ggad_definition_find(coupled, from.component);
    const GgadComponent *target = ggad_definition_find(coupled, to.component);
    char *fault = link_fault(&context, (End){from.port, source, true}, (End){to.port, target, false});
    fault = fault ? fault : ggad_link_breach(coupled, from, to);
    /* Links that name different copies do not repeat each other. */
    const bool at_array = (source && source->copies) || (target && target->copies);
    GGAD_EACH(const GgadLink, link, at_array ? NULL : coupled->links)
        if (!fault && ggad_endpoint_equal(link->from, from) && ggad_endpoint_equal(link->to, to))
            fault = g_strdup(_("these ports are linked already"));
    return fault;
}

static void check_unique(const GgadDefinition *coupled, GHashTable *names, const GgadElement *element,
                         GgadDiagnostics *diagnostics)
{
    if (!g_hash_table_add(names, element->name) && !ggad_diagnostics_full(diagnostics))
        ggad_error(diagnostics, ggad_place_in_field(coupled, element, GGAD_FIELD_NAME, 0, 0),
                   _("'%s' is declared twice; rename or remove one"), element->name);
}

static void check_names(const GgadDefinition *coupled, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) inputs = ggad_name_table_new();
    g_autoptr(GHashTable) outputs = ggad_name_table_new();
    g_autoptr(GHashTable) components = ggad_name_table_new();
    GGAD_EACH(const GgadPort, port, coupled->ports)
        check_unique(coupled, port->direction == GGAD_INPUT ? inputs : outputs, &port->element, diagnostics);
    GGAD_EACH(const GgadElement, component, coupled->components)
        check_unique(coupled, components, component, diagnostics);
    g_autoptr(GHashTable) parameters = ggad_name_table_new();
    GGAD_EACH(const GgadElement, parameter, coupled->variables)
        check_unique(coupled, parameters, parameter, diagnostics);
}

static const GgadComponent *component_at(const GgadDefinition *coupled, const GgadPositions *components,
                                         GgadEndpoint end)
{
    const guint32 position = ggad_positions_find(components, end.component);
    return position == GGAD_NO_INDEX ? NULL : g_ptr_array_index(coupled->components, position);
}

void ggad_validate_coupled(const GgadProject *project, GHashTable *definitions, const GgadDefinition *coupled,
                           GgadDiagnostics *diagnostics)
{
    check_names(coupled, diagnostics);
    ggad_validate_arrays(project, coupled, diagnostics);
    GGAD_EACH(const GgadComponent, component, coupled->components)
        if (!ggad_diagnostics_full(diagnostics))
            ggad_validate_component(project, coupled, component,
                                    g_hash_table_lookup(definitions, GUINT_TO_POINTER(component->definition)),
                                    diagnostics);

    g_autoptr(GgadPortFinder) ports = ggad_port_finder_new();
    g_auto(GgadPositions) components;
    ggad_positions_init(&components, coupled->components);
    const Context context = {project, definitions, coupled, ports};
    GGAD_EACH(const GgadLink, link, coupled->links) {
        g_autofree char *fault =
            link_fault(&context, (End){link->from.port, component_at(coupled, &components, link->from), true},
                       (End){link->to.port, component_at(coupled, &components, link->to), false});
        if (fault)
            ggad_error(diagnostics, ggad_place_of(coupled, &link->element), "%s", fault);
        if (ggad_diagnostics_full(diagnostics))
            break;
    }
}
