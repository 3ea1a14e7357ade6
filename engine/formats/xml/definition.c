#include "engine/formats/xml/definition.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/formats/xml/space.h"
#include "engine/model/members.h"

/* Keeps every drawing within cairo's fixed-point coordinates. */
#define MAX_COORDINATE 4e6

static const char *const definition_tags[] = {
    [GGAD_DEFINITION_ATOMIC] = "atomic", [GGAD_DEFINITION_COUPLED] = "coupled", [GGAD_DEFINITION_CELL_SPACE] = "cells"};

static double bounded(double coordinate)
{
    return isnan(coordinate) ? 0 : CLAMP(coordinate, -MAX_COORDINATE, MAX_COORDINATE) + 0.0;
}

static void write_point(GgadXmlWriter *writer, GgadPoint point)
{
    ggad_xml_put_number(writer, "x", bounded(point.x));
    ggad_xml_put_number(writer, "y", bounded(point.y));
}

static void write_bends(GgadXmlWriter *writer, const char *tag, const GArray *bends)
{
    for (guint i = 0; bends && i < bends->len; i++) {
        ggad_xml_open(writer, tag);
        write_point(writer, g_array_index(bends, GgadPoint, i));
        ggad_xml_close(writer, tag);
    }
}

static void write_parameters(GgadXmlWriter *writer, const char *tag, const GgadComponent *component)
{
    GGAD_EACH(const GgadParameter, parameter, component->parameters) {
        ggad_xml_open(writer, tag);
        ggad_xml_put(writer, "name", parameter->name);
        ggad_xml_put(writer, "value", parameter->value);
        ggad_xml_close(writer, tag);
    }
}

/* A member that has its default value is left out. */
static void write_member(GgadXmlWriter *writer, gconstpointer owner, const GgadMember *member)
{
    const char *string = ggad_member_string(owner, member);
    switch (member->type) {
    case GGAD_MEMBER_FLAG:
    case GGAD_MEMBER_CHOICE:
        if (!(member->flags & GGAD_MEMBER_IN_TAG) && ggad_member_choice(owner, member) > 0)
            ggad_xml_put(writer, member->name, member->choices[ggad_member_choice(owner, member)]);
        break;
    case GGAD_MEMBER_ID:
        ggad_xml_put_id(writer, member->name, GGAD_MEMBER(GgadId, owner, member));
        break;
    case GGAD_MEMBER_STRING:
    case GGAD_MEMBER_SHARED:
    case GGAD_MEMBER_TEXT:
        if (member->flags & GGAD_MEMBER_REQUIRED)
            ggad_xml_put(writer, member->name, string ? string : "");
        else if (member->type == GGAD_MEMBER_TEXT || (member->flags & GGAD_MEMBER_DRAWING))
            ggad_xml_put_text(writer, member->name, string);
        else
            ggad_xml_put(writer, member->name, string);
        break;
    case GGAD_MEMBER_POSITION:
        if (((const GgadElement *)owner)->placed)
            write_point(writer, GGAD_MEMBER(GgadPoint, owner, member));
        break;
    case GGAD_MEMBER_BENDS:
        write_bends(writer, member->name, GGAD_MEMBER(GArray *, owner, member));
        break;
    case GGAD_MEMBER_PARAMETERS:
        write_parameters(writer, member->name, owner);
        break;
    case GGAD_MEMBER_END:
        g_assert_not_reached();
    }
}

static void write_members(GgadXmlWriter *writer, gconstpointer owner, const GgadMember *members)
{
    GGAD_EACH_MEMBER(member, members) {
        const gsize before = writer->out->len;
        write_member(writer, owner, member);
        if (writer->out->len > before ||
            ((member->flags & GGAD_MEMBER_IN_TAG) && ggad_member_choice(owner, member) > 0))
            ggad_xml_needs_version(writer, member->since);
    }
}

static void write_element(GgadXmlWriter *writer, const GgadElement *element, GgadDefinitionKind owner)
{
    const GgadElementType *type = ggad_element_type(element->kind);
    const char *tag = type->tags[0];
    GGAD_EACH_MEMBER(member, type->members)
        if (member->flags & GGAD_MEMBER_IN_TAG)
            tag = type->tags[ggad_member_choice(element, member)];
    if (type->later_owners & 1U << owner)
        ggad_xml_needs_version(writer, 2);
    ggad_xml_open(writer, tag);
    ggad_xml_put_id(writer, "id", element->id);
    write_members(writer, element, type->members);
    ggad_xml_close(writer, tag);
}

void ggad_xml_write_definition(GgadXmlWriter *writer, const GgadDefinition *definition)
{
    ggad_xml_open(writer, definition_tags[definition->kind]);
    ggad_xml_put_id(writer, "id", definition->id);
    write_members(writer, definition, ggad_definition_members());
    if (definition->space)
        ggad_xml_write_space(writer, definition->space);
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(definition, kind))
            write_element(writer, element, definition->kind);
    ggad_xml_close(writer, definition_tags[definition->kind]);
}

static GgadPoint read_point(GgadXmlReader *reader, xmlNode *node)
{
    return (GgadPoint){bounded(ggad_xml_get_number(reader, node, "x", 0)),
                       bounded(ggad_xml_get_number(reader, node, "y", 0))};
}

static void read_bends(GgadXmlReader *reader, xmlNode *node, const char *tag, GArray **bends)
{
    GGAD_XML_CHILDREN(child, node) {
        if (!ggad_xml_is(child, tag))
            continue;
        const GgadPoint bend = read_point(reader, child);
        if (!*bends)
            *bends = g_array_new(FALSE, FALSE, sizeof(GgadPoint));
        g_array_append_val(*bends, bend);
    }
}

static void read_parameters(GgadXmlReader *reader, xmlNode *node, const char *tag, GgadComponent *component)
{
    GGAD_XML_CHILDREN(child, node)
        if (ggad_xml_is(child, tag))
            ggad_component_set_parameter(component, ggad_xml_require(reader, child, "name"),
                                         ggad_xml_require(reader, child, "value"))
                ->line = ggad_xml_line(child);
}

/* `variant` is the position of the node's tag among those of its kind. */
static void read_member(GgadXmlReader *reader, xmlNode *node, guint variant, gpointer owner, const GgadMember *member)
{
    switch (member->type) {
    case GGAD_MEMBER_FLAG:
    case GGAD_MEMBER_CHOICE:
        ggad_member_set_choice(owner, member,
                               member->flags & GGAD_MEMBER_IN_TAG
                                   ? variant
                                   : ggad_xml_get_choice(reader, node, member->name, member->choices));
        break;
    case GGAD_MEMBER_ID:
        GGAD_MEMBER(GgadId, owner, member) = ggad_xml_get_reference(reader, node, member->name);
        break;
    case GGAD_MEMBER_STRING:
    case GGAD_MEMBER_SHARED:
    case GGAD_MEMBER_TEXT:
        ggad_member_set_string(owner, member,
                               member->flags & GGAD_MEMBER_REQUIRED ? ggad_xml_require(reader, node, member->name)
                                                                    : ggad_xml_get(node, member->name));
        break;
    case GGAD_MEMBER_POSITION:
        if (ggad_xml_get(node, member->name))
            ggad_element_place(owner, read_point(reader, node));
        break;
    case GGAD_MEMBER_BENDS:
        read_bends(reader, node, member->name, &GGAD_MEMBER(GArray *, owner, member));
        break;
    case GGAD_MEMBER_PARAMETERS:
        read_parameters(reader, node, member->name, owner);
        break;
    case GGAD_MEMBER_END:
        g_assert_not_reached();
    }
}

/* A component is an instance of a definition or of a class, never of both. */
static void check_component(GgadXmlReader *reader, xmlNode *node, GgadComponent *component)
{
    if (component->definition == GGAD_NO_ID)
        ggad_string_set(&component->class_name, ggad_xml_require(reader, node, "class"));
    else if (component->class_name)
        ggad_xml_fault(reader, node, _("<%s> has no attribute '%s'"), "component", "class");
}

/* NULL if the node is no element that a definition of this kind can hold. */
static GgadElement *read_element(GgadXmlReader *reader, xmlNode *node, GgadDefinitionKind owner)
{
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++) {
        const GgadElementType *type = ggad_element_type(kind);
        for (guint variant = 0; (type->owners & 1U << owner) && type->tags[variant]; variant++) {
            if (!ggad_xml_is(node, type->tags[variant]))
                continue;
            GgadElement *element = ggad_element_new(kind, ggad_xml_get_id(reader, node), NULL);
            element->line = ggad_xml_line(node);
            GGAD_EACH_MEMBER(member, type->members)
                read_member(reader, node, variant, element, member);
            if (kind == GGAD_ELEMENT_COMPONENT)
                check_component(reader, node, (GgadComponent *)element);
            return element;
        }
    }
    return NULL;
}

/* Every other layer trusts that an arrow's ends exist. */
static void check_references(GgadXmlReader *reader, const xmlNode *node, const GgadDefinition *definition)
{
    g_autoptr(GHashTable) states = ggad_definition_index(definition, GGAD_ELEMENT_STATE);
    g_autoptr(GHashTable) components = ggad_definition_index(definition, GGAD_ELEMENT_COMPONENT);
    g_hash_table_add(components, GUINT_TO_POINTER(GGAD_NO_ID));
    if (definition->initial != GGAD_NO_ID && !g_hash_table_contains(states, GUINT_TO_POINTER(definition->initial)))
        ggad_xml_fault(reader, node, _("the initial state of '%s' is not one of its states"), definition->name);
    GGAD_EACH(const GgadTransition, transition, definition->transitions)
        if (!g_hash_table_contains(states, GUINT_TO_POINTER(transition->source)) ||
            !g_hash_table_contains(states, GUINT_TO_POINTER(transition->target)))
            ggad_xml_fault(reader, node, _("the transition on line %u names a state that is not there"),
                           transition->element.line);
    GGAD_EACH(const GgadLink, link, definition->links)
        if (!g_hash_table_contains(components, GUINT_TO_POINTER(link->from.component)) ||
            !g_hash_table_contains(components, GUINT_TO_POINTER(link->to.component)))
            ggad_xml_fault(reader, node, _("the link on line %u names a component that is not there"),
                           link->element.line);
}

GgadDefinition *ggad_xml_read_definition(GgadXmlReader *reader, xmlNode *node)
{
    GgadDefinitionKind kind = 0;
    while (!ggad_xml_is(node, definition_tags[kind]))
        if (++kind == G_N_ELEMENTS(definition_tags))
            return NULL;
    GgadDefinition *definition = ggad_definition_new(kind, ggad_xml_get_id(reader, node), NULL);
    definition->file = g_strdup(reader->file);
    definition->line = ggad_xml_line(node);
    GGAD_EACH_MEMBER(member, ggad_definition_members())
        read_member(reader, node, 0, definition, member);
    GGAD_XML_CHILDREN(child, node) {
        GgadElement *element = read_element(reader, child, kind);
        if (element)
            ggad_definition_append(definition, element);
    }
    if (definition->space) {
        ggad_space_free(definition->space);
        definition->space = ggad_xml_read_space(reader, node);
    }
    check_references(reader, node, definition);
    return definition;
}
