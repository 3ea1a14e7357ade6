#include "engine/formats/xml/definition.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/formats/xml/space.h"

/* Keeps every drawing within cairo's fixed-point coordinates. */
#define MAX_COORDINATE 4e6

typedef struct {
    const char *tag;
    GgadElementKind kind;
    bool variant; /* an output, a list or an internal transition */
} Tag;

static const Tag tags[] = {
    {"input", GGAD_ELEMENT_PORT, false},         {"output", GGAD_ELEMENT_PORT, true},
    {"state", GGAD_ELEMENT_STATE, false},        {"variable", GGAD_ELEMENT_VARIABLE, false},
    {"list", GGAD_ELEMENT_VARIABLE, true},       {"external", GGAD_ELEMENT_TRANSITION, false},
    {"internal", GGAD_ELEMENT_TRANSITION, true}, {"component", GGAD_ELEMENT_COMPONENT, false},
    {"link", GGAD_ELEMENT_LINK, false},          {"note", GGAD_ELEMENT_NOTE, false},
};

static const char *const definition_tags[] = {
    [GGAD_DEFINITION_ATOMIC] = "atomic", [GGAD_DEFINITION_COUPLED] = "coupled", [GGAD_DEFINITION_CELL_SPACE] = "cells"};

static const char *const field_names[] = {[GGAD_FIELD_TIME] = "time",
                                          [GGAD_FIELD_VALUE] = "value",
                                          [GGAD_FIELD_GUARD] = "guard",
                                          [GGAD_FIELD_OUTPUTS] = "outputs",
                                          [GGAD_FIELD_ACTIONS] = "actions"};

static const char *tag_of(const GgadElement *element)
{
    const bool variant =
        (element->kind == GGAD_ELEMENT_PORT && ((const GgadPort *)element)->direction == GGAD_OUTPUT) ||
        (element->kind == GGAD_ELEMENT_VARIABLE && ((const GgadVariable *)element)->is_list) ||
        (element->kind == GGAD_ELEMENT_TRANSITION && ((const GgadTransition *)element)->internal);
    const Tag *tag = tags;
    while (tag->kind != element->kind || tag->variant != variant)
        tag++;
    return tag->tag;
}

static bool is_named(GgadElementKind kind)
{
    return kind != GGAD_ELEMENT_TRANSITION && kind != GGAD_ELEMENT_LINK && kind != GGAD_ELEMENT_NOTE;
}

static double bounded(double coordinate)
{
    return isnan(coordinate) ? 0 : CLAMP(coordinate, -MAX_COORDINATE, MAX_COORDINATE) + 0.0;
}

static void write_point(GgadXmlWriter *writer, GgadPoint point)
{
    ggad_xml_put_number(writer, "x", bounded(point.x));
    ggad_xml_put_number(writer, "y", bounded(point.y));
}

static void write_own_attributes(GgadXmlWriter *writer, const GgadElement *element)
{
    if (element->kind == GGAD_ELEMENT_TRANSITION) {
        const GgadTransition *transition = (const GgadTransition *)element;
        ggad_xml_put_id(writer, "from", transition->source);
        ggad_xml_put_id(writer, "to", transition->target);
        ggad_xml_put_flag(writer, "keep", transition->keep);
    } else if (element->kind == GGAD_ELEMENT_LINK) {
        const GgadLink *link = (const GgadLink *)element;
        ggad_xml_put_id(writer, "from", link->from.component);
        ggad_xml_put(writer, "from-port", link->from.port);
        ggad_xml_put_id(writer, "to", link->to.component);
        ggad_xml_put(writer, "to-port", link->to.port);
    } else if (element->kind == GGAD_ELEMENT_COMPONENT) {
        ggad_xml_put_id(writer, "definition", ((const GgadComponent *)element)->definition);
        ggad_xml_put(writer, "class", ((const GgadComponent *)element)->class_name);
    } else if (element->kind == GGAD_ELEMENT_NOTE) {
        ggad_xml_put_text(writer, "text", ((const GgadNote *)element)->text);
    }
}

static void write_children(GgadXmlWriter *writer, const GgadElement *element)
{
    const GArray *bends = ggad_element_bends(element) ? *ggad_element_bends(element) : NULL;
    for (guint i = 0; bends && i < bends->len; i++) {
        ggad_xml_open(writer, "bend");
        write_point(writer, g_array_index(bends, GgadPoint, i));
        ggad_xml_close(writer, "bend");
    }
    if (element->kind != GGAD_ELEMENT_COMPONENT)
        return;
    GGAD_EACH(const GgadParameter, parameter, ((const GgadComponent *)element)->parameters) {
        ggad_xml_open(writer, "parameter");
        ggad_xml_put(writer, "name", parameter->name);
        ggad_xml_put(writer, "value", parameter->value);
        ggad_xml_close(writer, "parameter");
    }
}

static void write_element(GgadXmlWriter *writer, const GgadElement *element)
{
    ggad_xml_open(writer, tag_of(element));
    ggad_xml_put_id(writer, "id", element->id);
    if (is_named(element->kind))
        ggad_xml_put(writer, "name", element->name ? element->name : "");
    write_own_attributes(writer, element);
    for (GgadField field = GGAD_FIELD_TIME; field <= GGAD_FIELD_ACTIONS; field++)
        if (ggad_element_text(element, field))
            ggad_xml_put_text(writer, field_names[field], ggad_element_text(element, field)->text);
    if (element->placed)
        write_point(writer, element->position);
    ggad_xml_put_text(writer, "comment", element->comment);
    write_children(writer, element);
    ggad_xml_close(writer, tag_of(element));
}

void ggad_xml_write_definition(GgadXmlWriter *writer, const GgadDefinition *definition)
{
    ggad_xml_open(writer, definition_tags[definition->kind]);
    ggad_xml_put_id(writer, "id", definition->id);
    ggad_xml_put(writer, "name", definition->name);
    ggad_xml_put_id(writer, "initial", definition->initial);
    ggad_xml_put(writer, "unmatched", definition->ignore_unmatched ? "ignore" : NULL);
    if (definition->confluence != GGAD_CONFLUENT_INTERNAL_FIRST)
        ggad_xml_put(writer, "confluent", ggad_confluence_keyword(definition->confluence));
    ggad_xml_put_text(writer, "comment", definition->comment);
    if (definition->space)
        ggad_xml_write_space(writer, definition->space);
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(definition, kind))
            write_element(writer, element);
    ggad_xml_close(writer, definition_tags[definition->kind]);
}

static GgadPoint read_point(GgadXmlReader *reader, xmlNode *node)
{
    return (GgadPoint){bounded(ggad_xml_get_number(reader, node, "x", 0)),
                       bounded(ggad_xml_get_number(reader, node, "y", 0))};
}

static void read_own_attributes(GgadXmlReader *reader, xmlNode *node, GgadElement *element, bool variant)
{
    if (element->kind == GGAD_ELEMENT_PORT) {
        ((GgadPort *)element)->direction = variant ? GGAD_OUTPUT : GGAD_INPUT;
    } else if (element->kind == GGAD_ELEMENT_VARIABLE) {
        ((GgadVariable *)element)->is_list = variant;
    } else if (element->kind == GGAD_ELEMENT_TRANSITION) {
        GgadTransition *transition = (GgadTransition *)element;
        transition->internal = variant;
        transition->source = ggad_xml_get_reference(reader, node, "from");
        transition->target = ggad_xml_get_reference(reader, node, "to");
        transition->keep = ggad_xml_get_flag(reader, node, "keep");
    } else if (element->kind == GGAD_ELEMENT_LINK) {
        GgadLink *link = (GgadLink *)element;
        ggad_endpoint_set(&link->from, ggad_xml_get_reference(reader, node, "from"),
                          ggad_xml_require(reader, node, "from-port"));
        ggad_endpoint_set(&link->to, ggad_xml_get_reference(reader, node, "to"),
                          ggad_xml_require(reader, node, "to-port"));
    } else if (element->kind == GGAD_ELEMENT_COMPONENT) {
        GgadComponent *component = (GgadComponent *)element;
        component->definition = ggad_xml_get_reference(reader, node, "definition");
        if (component->definition == GGAD_NO_ID)
            component->class_name = g_strdup(ggad_xml_require(reader, node, "class"));
    } else if (element->kind == GGAD_ELEMENT_NOTE && ggad_xml_get(node, "text")) {
        ggad_string_set(&((GgadNote *)element)->text, ggad_xml_get(node, "text"));
    }
}

static void read_children(GgadXmlReader *reader, xmlNode *node, GgadElement *element)
{
    GArray **bends = ggad_element_bends(element);
    GGAD_XML_CHILDREN(child, node) {
        if (bends && ggad_xml_is(child, "bend")) {
            const GgadPoint bend = read_point(reader, child);
            if (!*bends)
                *bends = g_array_new(FALSE, FALSE, sizeof(GgadPoint));
            g_array_append_val(*bends, bend);
        } else if (element->kind == GGAD_ELEMENT_COMPONENT && ggad_xml_is(child, "parameter")) {
            ggad_component_set_parameter((GgadComponent *)element, ggad_xml_require(reader, child, "name"),
                                         ggad_xml_require(reader, child, "value"))
                ->line = ggad_xml_line(child);
        }
    }
}

static GgadElement *read_element(GgadXmlReader *reader, xmlNode *node, const Tag *tag)
{
    const char *name = is_named(tag->kind) ? ggad_xml_require(reader, node, "name") : NULL;
    GgadElement *element = ggad_element_new(tag->kind, ggad_xml_get_id(reader, node), name);
    element->line = ggad_xml_line(node);
    element->comment = g_strdup(ggad_xml_get(node, "comment"));
    if (ggad_xml_get(node, "x"))
        ggad_element_place(element, read_point(reader, node));
    read_own_attributes(reader, node, element, tag->variant);
    for (GgadField field = GGAD_FIELD_TIME; field <= GGAD_FIELD_ACTIONS; field++)
        if (ggad_element_text(element, field))
            ggad_text_set(ggad_element_text(element, field), ggad_xml_get(node, field_names[field]));
    read_children(reader, node, element);
    return element;
}

static bool belongs(GgadElementKind kind, GgadDefinitionKind owner)
{
    if (kind == GGAD_ELEMENT_PORT || kind == GGAD_ELEMENT_NOTE)
        return true;
    const bool couples = kind == GGAD_ELEMENT_COMPONENT || kind == GGAD_ELEMENT_LINK;
    return owner == (couples ? GGAD_DEFINITION_COUPLED : GGAD_DEFINITION_ATOMIC);
}

/* Every other layer trusts that an arrow's ends exist. */
static void check_references(GgadXmlReader *reader, const xmlNode *node, const GgadDefinition *definition)
{
    g_autoptr(GHashTable) states = ggad_definition_index(definition, GGAD_ELEMENT_STATE);
    g_autoptr(GHashTable) components = ggad_definition_index(definition, GGAD_ELEMENT_COMPONENT);
    g_hash_table_add(components, GUINT_TO_POINTER(GGAD_NO_ID));
    if (definition->initial != GGAD_NO_ID && !g_hash_table_contains(states, GUINT_TO_POINTER(definition->initial)))
        ggad_xml_fault(reader, node, _("the initial state of '%s' is not among its states"), definition->name);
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
    GgadDefinition *definition =
        ggad_definition_new(kind, ggad_xml_get_id(reader, node), ggad_xml_require(reader, node, "name"));
    definition->file = g_strdup(reader->file);
    definition->line = ggad_xml_line(node);
    definition->comment = g_strdup(ggad_xml_get(node, "comment"));
    definition->initial = ggad_xml_get_reference(reader, node, "initial");
    definition->ignore_unmatched =
        ggad_xml_get_choice(reader, node, "unmatched", (const char *const[]){"error", "ignore", NULL}) == 1;
    const char *order = ggad_xml_get(node, "confluent");
    if (order && !ggad_confluence_parse(order, &definition->confluence))
        ggad_xml_fault(reader, node, _("'%s' is not a possible value of '%s'"), order, "confluent");
    GGAD_XML_CHILDREN(child, node)
        for (const Tag *tag = tags; tag < tags + G_N_ELEMENTS(tags); tag++)
            if (ggad_xml_is(child, tag->tag) && belongs(tag->kind, kind))
                ggad_definition_append(definition, read_element(reader, child, tag));
    if (definition->space) {
        ggad_space_free(definition->space);
        definition->space = ggad_xml_read_space(reader, node);
    }
    check_references(reader, node, definition);
    return definition;
}
