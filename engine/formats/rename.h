/* Renames an element and rewrites every use of it. */
#pragma once

#include "engine/model/project.h"

/* Why an element, or with GGAD_NO_ID the definition itself, cannot take this name; NULL if it can. Free with g_free. */
char *ggad_rename_refusal(const GgadProject *project, GgadId definition, GgadId element, const char *name);

/* Updates expressions, links, instances' values and functions, scenarios, tests, breakpoints and the sweep. The name
 * must not be refused. For fields and words, see vocabulary.h. */
void ggad_rename(GgadProject *project, GgadId definition, GgadId element, const char *name);

/* `text` with each use of the name `from` spelled `to`; calls and longer names are spared. Free with g_free. */
char *ggad_rename_in_text(const char *text, const char *from, const char *to);

/* Updates only the uses outside the element's definition, which must still spell it `from`. */
void ggad_rename_outside(GgadProject *project, GgadId definition, const GgadElement *element, const char *from,
                         const char *to);
