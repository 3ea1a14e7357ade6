/* Copying and pasting. A fragment is a project of its own, whose top holds what was copied; as project XML it travels
 * between windows and processes. */
#pragma once

#include "engine/model/project.h"
#include "ui/diagram/geometry.h"

/* The elements, with the lines between them, the ends of the lines among them, the ports and variables that their texts
 * mention, and the definitions of their components. Free with ggad_project_free. */
GgadProject *ggad_fragment_new(const GgadProject *project, GgadId definition, const GgadId *elements, guint count);
/* Around the centres of what has a place in it; GGAD_RECT_NONE if nothing has. */
GgadRect ggad_fragment_extent(const GgadProject *fragment);

/* Adds a fragment's contents under fresh ids, moved by `shift`, and appends to `added` the ids worth selecting. Ports
 * and variables that they use are shared with those of the same name. Returns why it cannot be done, in which case
 * cancel the edit, or NULL. Free with g_free. */
char *ggad_edit_paste(GgadProject *project, GgadId definition, const GgadProject *fragment, GgadPoint shift,
                      GArray *added);
/* Copies and pastes in one go; but transitions alone are repeated between the same states. */
void ggad_edit_duplicate(GgadProject *project, GgadId definition, const GgadId *elements, guint count, GgadPoint shift,
                         GArray *added);
