/* A cell space in the project file: the attributes and children of <cells> that other definitions lack. */
#pragma once

#include "engine/formats/xml/xml.h"

/* While the tag is still open. */
void ggad_xml_write_space(GgadXmlWriter *writer, const GgadCellSpace *space);
GgadCellSpace *ggad_xml_read_space(GgadXmlReader *reader, xmlNode *node);
