#include "engine/formats/xml/xml.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/model/limits.h"
#include "engine/model/number.h"

/* Leaves room for the ids of later edits. */
#define MAX_ID G_MAXINT32

void ggad_xml_needs_version(GgadXmlWriter *writer, guint version)
{
    writer->version = MAX(writer->version, version);
}

static void end_tag_line(GgadXmlWriter *writer)
{
    if (writer->in_tag)
        g_string_append(writer->out, ">\n");
    writer->in_tag = false;
}

void ggad_xml_open(GgadXmlWriter *writer, const char *tag)
{
    end_tag_line(writer);
    g_string_append_printf(writer->out, "%*s<%s", (int)(2 * writer->depth++), "", tag);
    writer->in_tag = true;
}

void ggad_xml_close(GgadXmlWriter *writer, const char *tag)
{
    writer->depth--;
    if (writer->in_tag)
        g_string_append(writer->out, "/>\n");
    else
        g_string_append_printf(writer->out, "%*s</%s>\n", (int)(2 * writer->depth), "", tag);
    writer->in_tag = false;
}

static void append_escaped(GString *out, gunichar character)
{
    if (character == '&')
        g_string_append(out, "&amp;");
    else if (character == '<')
        g_string_append(out, "&lt;");
    else if (character == '"')
        g_string_append(out, "&quot;");
    else if (character == '\n' || character == '\r' || character == '\t')
        g_string_append_printf(out, "&#%u;", character);
    else if (character < ' ' || character == 0xFFFE || character == 0xFFFF)
        g_string_append_unichar(out, 0xFFFD); /* XML cannot hold these, and the file must still open */
    else
        g_string_append_unichar(out, character);
}

void ggad_xml_put(GgadXmlWriter *writer, const char *name, const char *value)
{
    if (!value)
        return;
    g_autofree char *valid = g_utf8_make_valid(value, -1);
    g_string_append_printf(writer->out, " %s=\"", name);
    for (const char *at = valid; *at; at = g_utf8_next_char(at))
        append_escaped(writer->out, g_utf8_get_char(at));
    g_string_append_c(writer->out, '"');
}

void ggad_xml_put_text(GgadXmlWriter *writer, const char *name, const char *value)
{
    ggad_xml_put(writer, name, value && *value ? value : NULL);
}

void ggad_xml_put_number(GgadXmlWriter *writer, const char *name, double value)
{
    ggad_xml_put(writer, name, ggad_number_exact_text(value).text);
}

void ggad_xml_put_count(GgadXmlWriter *writer, const char *name, guint64 value)
{
    g_string_append_printf(writer->out, " %s=\"%" G_GUINT64_FORMAT "\"", name, value);
}

void ggad_xml_put_id(GgadXmlWriter *writer, const char *name, GgadId id)
{
    if (id != GGAD_NO_ID)
        ggad_xml_put_count(writer, name, id);
}

void ggad_xml_put_flag(GgadXmlWriter *writer, const char *name, bool value)
{
    ggad_xml_put(writer, name, value ? "true" : NULL);
}

void ggad_xml_put_time(GgadXmlWriter *writer, const char *name, GgadTime time)
{
    if (time != GGAD_TIME_INFINITE)
        ggad_xml_put(writer, name, ggad_time_text(time).text);
}

bool ggad_xml_is(const xmlNode *node, const char *tag)
{
    return g_str_equal((const char *)node->name, tag);
}

guint32 ggad_xml_line(const xmlNode *node)
{
    return (guint32)MAX(xmlGetLineNo(node), 1);
}

void ggad_xml_fault(GgadXmlReader *reader, const xmlNode *node, const char *format, ...)
{
    if (reader->diagnostics->len >= GGAD_MAX_ERRORS_PER_FILE)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *what = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    ggad_error(reader->diagnostics, ggad_place_in_file(reader->file, ggad_xml_line(node), 1),
               _("%s; correct this line, or go back to an earlier copy of the project"), what);
}

static void report_stray(GgadXmlReader *reader, const xmlNode *node)
{
    ggad_xml_fault(reader, node, _("<%s> does not belong in <%s>"), (const char *)node->name,
                   (const char *)node->parent->name);
}

/* Getters mark what they read in the field that libxml2 leaves to applications. */
void ggad_xml_check_all_read(GgadXmlReader *reader, xmlNode *node)
{
    for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next)
        if (!attribute->_private)
            ggad_xml_fault(reader, node, _("<%s> has no attribute '%s'"), (const char *)node->name,
                           (const char *)attribute->name);
    for (xmlNode *child = node->children; child; child = child->next) {
        if (child->type == XML_ELEMENT_NODE && child->_private)
            ggad_xml_check_all_read(reader, child);
        else if (child->type == XML_ELEMENT_NODE)
            report_stray(reader, child);
        else if (child->type != XML_COMMENT_NODE && !xmlIsBlankNode(child))
            ggad_xml_fault(reader, child, _("<%s> cannot contain text"), (const char *)node->name);
    }
}

const char *ggad_xml_get(xmlNode *node, const char *name)
{
    node->_private = node;
    for (xmlAttr *attribute = node->properties; attribute; attribute = attribute->next) {
        if (g_str_equal((const char *)attribute->name, name)) {
            attribute->_private = attribute;
            return attribute->children && attribute->children->content ? (const char *)attribute->children->content
                                                                       : "";
        }
    }
    return NULL;
}

const char *ggad_xml_require(GgadXmlReader *reader, xmlNode *node, const char *name)
{
    const char *value = ggad_xml_get(node, name);
    if (!value)
        ggad_xml_fault(reader, node, _("<%s> needs the attribute '%s'"), (const char *)node->name, name);
    return value ? value : "";
}

static void report_value(GgadXmlReader *reader, xmlNode *node, const char *name)
{
    ggad_xml_fault(reader, node, _("'%s' is not a possible value of '%s'"), ggad_xml_get(node, name), name);
}

double ggad_xml_get_number(GgadXmlReader *reader, xmlNode *node, const char *name, double fallback)
{
    const char *text = ggad_xml_get(node, name);
    if (text && g_str_equal(text, "nan"))
        return NAN;
    if (text && !ggad_number_parse(text, &fallback))
        report_value(reader, node, name);
    return fallback;
}

guint64 ggad_xml_get_count(GgadXmlReader *reader, xmlNode *node, const char *name, guint64 most, guint64 fallback)
{
    const char *text = ggad_xml_get(node, name);
    if (text && !g_ascii_string_to_unsigned(text, 10, 0, most, &fallback, NULL))
        report_value(reader, node, name);
    return fallback;
}

GgadTime ggad_xml_get_time(GgadXmlReader *reader, xmlNode *node, const char *name, GgadTime fallback)
{
    const char *text = ggad_xml_get(node, name);
    if (text && ggad_time_parse(text, &fallback) != GGAD_TIME_OK)
        report_value(reader, node, name);
    return fallback;
}

GgadId ggad_xml_get_reference(GgadXmlReader *reader, xmlNode *node, const char *name)
{
    const GgadId id = (GgadId)ggad_xml_get_count(reader, node, name, MAX_ID, GGAD_NO_ID);
    reader->last_id = MAX(reader->last_id, id);
    return id;
}

guint ggad_xml_get_choice(GgadXmlReader *reader, xmlNode *node, const char *name, const char *const *choices)
{
    const char *text = ggad_xml_get(node, name);
    for (guint i = 0; text && choices[i]; i++)
        if (g_str_equal(text, choices[i]))
            return i;
    if (text)
        report_value(reader, node, name);
    return 0;
}

bool ggad_xml_get_flag(GgadXmlReader *reader, xmlNode *node, const char *name)
{
    return ggad_xml_get_choice(reader, node, name, (const char *const[]){"false", "true", NULL}) == 1;
}

GgadId ggad_xml_get_id(GgadXmlReader *reader, xmlNode *node)
{
    const GgadId id = ggad_xml_get_reference(reader, node, "id");
    if (id == GGAD_NO_ID || !g_hash_table_add(reader->ids, GUINT_TO_POINTER(id)))
        ggad_xml_fault(reader, node, _("<%s> needs an id of its own"), (const char *)node->name);
    return id;
}
