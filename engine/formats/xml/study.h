/* Scenarios, tests, plots, breakpoints and the sweep in the project file. */
#pragma once

#include "engine/formats/xml/xml.h"
#include "engine/model/project.h"

void ggad_xml_write_studies(GgadXmlWriter *writer, const GgadProject *project);
/* Adds what the node holds, if it is one of these. */
void ggad_xml_read_study(GgadXmlReader *reader, xmlNode *node, GgadProject *project);
