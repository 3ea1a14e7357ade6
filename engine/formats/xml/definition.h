/* A definition in the project file. */
#pragma once

#include "engine/formats/xml/xml.h"

void ggad_xml_write_definition(GgadXmlWriter *writer, const GgadDefinition *definition);
/* NULL if the node is not a definition. */
GgadDefinition *ggad_xml_read_definition(GgadXmlReader *reader, xmlNode *node);
