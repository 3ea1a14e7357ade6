#include "engine/formats/modeler/fields.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "engine/formats/textfile.h"
#include "engine/model/names.h"
#include "engine/model/number.h"

#define FARTHEST 100000.0

/* Cuts off the next line that is not blank; NULL at the end. */
static char *next_line(GgadFields *fields)
{
    for (; g_ascii_isspace(*fields->rest); fields->rest++)
        fields->next += *fields->rest == '\n';
    char *line = fields->rest;
    if (!*line)
        return NULL;
    fields->rest += strcspn(line, "\n");
    if (*fields->rest)
        *fields->rest++ = '\0';
    return line;
}

static void look_ahead(GgadFields *fields)
{
    char *line = next_line(fields), *colon = line ? strchr(line, ':') : NULL;
    if (colon)
        *colon = '\0';
    fields->label = line ? g_strstrip(line + strspn(line, "#")) : NULL;
    fields->value = colon ? g_strstrip(colon + 1) : "";
}

static const char *advance(GgadFields *fields)
{
    const char *value = fields->value;
    fields->line = ++fields->next;
    look_ahead(fields);
    return value;
}

bool ggad_fields_open(GgadFields *fields, const char *path, GgadPlace named_at, GgadDiagnostics *diagnostics)
{
    char *text = ggad_text_read(path, named_at, diagnostics);
    *fields = (GgadFields){.path = path, .diagnostics = diagnostics, .text = text, .rest = text, .failed = !text};
    if (!text)
        return false;
    look_ahead(fields);
    return true;
}

void ggad_fields_clear(GgadFields *fields)
{
    g_clear_pointer(&fields->text, g_free);
}

bool ggad_fields_at(const GgadFields *fields, const char *label)
{
    return !fields->failed && fields->label && g_ascii_strcasecmp(fields->label, label) == 0;
}

const char *ggad_fields_take(GgadFields *fields, const char *label)
{
    return ggad_fields_at(fields, label) ? advance(fields) : NULL;
}

const char *ggad_fields_expect(GgadFields *fields, const char *label)
{
    if (ggad_fields_at(fields, label))
        return advance(fields);
    if (!fields->failed && fields->label)
        ggad_error(fields->diagnostics, ggad_place_in_file(fields->path, fields->next + 1, 1),
                   _("a line '# %s:' should come here; save the drawing again from CD++Modeler, or open its exported "
                     ".ma or .cdd instead"),
                   label);
    else if (!fields->failed)
        ggad_error(
            fields->diagnostics, ggad_fields_place(fields),
            _("the file ends before its line '# %s:'; find a complete copy, or open its exported .ma or .cdd instead"),
            label);
    fields->failed = true;
    return "";
}

void ggad_fields_skip_to(GgadFields *fields, const char *const *labels)
{
    while (fields->label && !fields->failed) {
        for (const char *const *label = labels; *label; label++)
            if (ggad_fields_at(fields, *label))
                return;
        advance(fields);
    }
}

GgadPlace ggad_fields_place(const GgadFields *fields)
{
    return ggad_place_in_file(fields->path, MAX(fields->line, 1), 1);
}

static double expect_number(GgadFields *fields, const char *label, double least, double most)
{
    const char *text = ggad_fields_expect(fields, label);
    double value = 0;
    if (fields->failed || (ggad_number_parse(text, &value) && value >= least && value <= most))
        return value;
    ggad_error(fields->diagnostics, ggad_fields_place(fields),
               _("'%s' should be a number from %.0f to %.0f; correct it"), text, least, most);
    fields->failed = true;
    return 0;
}

guint ggad_fields_count(GgadFields *fields, const char *label)
{
    return (guint)expect_number(fields, label, 0, G_MAXINT);
}

void ggad_fields_location(GgadFields *fields, GgadElement *element)
{
    GgadPoint at;
    at.x = expect_number(fields, "location x", -FARTHEST, FARTHEST);
    at.y = expect_number(fields, "location y", -FARTHEST, FARTHEST);
    /* CD++Builder writes 1,1 for whatever was not in an open diagram. */
    if (fabs(at.x) > 1 || fabs(at.y) > 1)
        ggad_element_place(element, at);
}

void ggad_fields_name(GgadFields *fields, const char *label, GgadElement *element)
{
    g_free(element->name);
    element->name = ggad_name_sanitize(ggad_fields_expect(fields, label));
    element->line = fields->line;
}

GgadModelerPort ggad_fields_port(GgadFields *fields)
{
    GgadModelerPort port = {0};
    ggad_fields_expect(fields, "Port Class");
    port.id = ggad_fields_expect(fields, "Port UniqueId");
    port.name = ggad_fields_expect(fields, "Port ID");
    port.line = fields->line;
    const char *direction = ggad_fields_expect(fields, "Port In/Out");
    port.direction = g_ascii_strcasecmp(direction, "out") == 0 ? GGAD_OUTPUT : GGAD_INPUT;
    if (!fields->failed && port.direction == GGAD_INPUT && g_ascii_strcasecmp(direction, "in") != 0) {
        ggad_error(fields->diagnostics, ggad_fields_place(fields), _("'%s' is not a direction; write In or Out"),
                   direction);
        fields->failed = true;
    }
    ggad_fields_take(fields, "Port Type");
    return port;
}

GgadModelerLink ggad_fields_link(GgadFields *fields)
{
    GgadModelerLink link = {.type = ggad_fields_expect(fields, "Link Type")};
    link.line = fields->line;
    ggad_fields_expect(fields, "Link unique Id");
    link.start = ggad_fields_expect(fields, "start unit Point");
    link.end = ggad_fields_expect(fields, "end unit Point");
    return link;
}
