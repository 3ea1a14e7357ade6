/* How the panels show the kinds of model. */
#pragma once

#include "engine/model/definition.h"

/* NULL stands for a class. */
const char *ggad_kind_icon(const GgadDefinition *definition);
/* Translated: "Atomic Model". */
const char *ggad_kind_title(const GgadDefinition *definition);
/* From the target of an action: "atomic", "coupled" or "cells". */
GgadDefinitionKind ggad_kind_named(const char *name);
