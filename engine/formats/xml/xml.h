/* The project file's building blocks. Everything is an attribute, so blanks between elements never matter. */
#pragma once

#include <libxml/tree.h>

#include "engine/model/diagnostic.h"
#include "engine/model/simtime.h"

typedef struct {
    GString *out;
    guint depth;
    bool in_tag;   /* attributes may still be added */
    guint version; /* the oldest format version that holds all that has been written */
} GgadXmlWriter;

/* Says that what is being written came with this format version. A project is saved in the oldest version that holds
 * it, so that its bytes do not change without need and older releases can open it. */
void ggad_xml_needs_version(GgadXmlWriter *writer, guint version);

void ggad_xml_open(GgadXmlWriter *writer, const char *tag);
void ggad_xml_close(GgadXmlWriter *writer, const char *tag);
/* Writes nothing for NULL. */
void ggad_xml_put(GgadXmlWriter *writer, const char *name, const char *value);
/* Writes nothing for an empty text. */
void ggad_xml_put_text(GgadXmlWriter *writer, const char *name, const char *value);
void ggad_xml_put_number(GgadXmlWriter *writer, const char *name, double value);
void ggad_xml_put_count(GgadXmlWriter *writer, const char *name, guint64 value);
/* These write nothing for GGAD_NO_ID, false, and an infinite time. */
void ggad_xml_put_id(GgadXmlWriter *writer, const char *name, GgadId id);
void ggad_xml_put_flag(GgadXmlWriter *writer, const char *name, bool value);
void ggad_xml_put_time(GgadXmlWriter *writer, const char *name, GgadTime time);

typedef struct {
    const char *file;
    GgadDiagnostics *diagnostics; /* not NULL */
    GHashTable *ids;              /* those declared so far */
    GgadId last_id;               /* the highest that was declared or referred to */
    guint64 cell_values;          /* in the layers so far that have any of their own */
    bool starved;                 /* of memory, while parsing */
} GgadXmlReader;

#define GGAD_XML_CHILDREN(child, parent) \
    for (xmlNode *child = xmlFirstElementChild(parent); child; child = xmlNextElementSibling(child))

bool ggad_xml_is(const xmlNode *node, const char *tag);
guint32 ggad_xml_line(const xmlNode *node);
void ggad_xml_fault(GgadXmlReader *reader, const xmlNode *node, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Reports whatever in the tree no getter has asked for, since saving again would lose it. */
void ggad_xml_check_all_read(GgadXmlReader *reader, xmlNode *node);

/* Borrowed from the tree. The first gives NULL for a missing attribute; the second reports it and gives "". */
const char *ggad_xml_get(xmlNode *node, const char *name);
const char *ggad_xml_require(GgadXmlReader *reader, xmlNode *node, const char *name);
/* These give `fallback`, GGAD_NO_ID, false or the first choice for a missing attribute, and report a malformed one. */
double ggad_xml_get_number(GgadXmlReader *reader, xmlNode *node, const char *name, double fallback);
guint64 ggad_xml_get_count(GgadXmlReader *reader, xmlNode *node, const char *name, guint64 most, guint64 fallback);
GgadTime ggad_xml_get_time(GgadXmlReader *reader, xmlNode *node, const char *name, GgadTime fallback);
GgadId ggad_xml_get_reference(GgadXmlReader *reader, xmlNode *node, const char *name);
bool ggad_xml_get_flag(GgadXmlReader *reader, xmlNode *node, const char *name);
guint ggad_xml_get_choice(GgadXmlReader *reader, xmlNode *node, const char *name, const char *const *choices);
/* The node's own id, which must be there and be unique. */
GgadId ggad_xml_get_id(GgadXmlReader *reader, xmlNode *node);
