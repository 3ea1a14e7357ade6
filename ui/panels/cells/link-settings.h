/* The part of a cell space's form that joins its ports to its cells. */
#pragma once

#include "ui/panels/inspector/form.h"

void ggad_describe_cell_links(GgadForm *form, const GgadDefinition *definition);
