/* Words for people: lists, tooltips and screen readers. */
#pragma once

#include "engine/model/project.h"

/* An element in plain translated words: "State idle", "Link from a.out to b.in". Free with g_free. */
char *ggad_describe(const GgadProject *project, const GgadDefinition *definition, const GgadElement *element);
/* One of the engine's messages, which start in lower case, with a capital. Free with g_free. */
char *ggad_as_sentence(const char *message);
