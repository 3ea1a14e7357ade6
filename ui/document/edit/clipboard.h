/* Copying and pasting. A fragment is a project of its own, whose top holds what was copied; as project XML it travels
 * between windows and processes. */
#pragma once

#include "engine/model/project.h"
#include "ui/diagram/geometry.h"
#include "ui/document/edit/put-back.h"

/* The elements, with the lines between them, the ends of the lines among them, the ports, variables, parameters and
 * functions that their texts mention, and the definitions of their components. Free with ggad_project_free. */
GgadProject *ggad_fragment_new(const GgadProject *project, GgadId definition, const GgadId *elements, guint count);
/* Around the centres of what has a place in it; GGAD_RECT_NONE if nothing has. */
GgadRect ggad_fragment_extent(const GgadProject *fragment);

/* What a project remembers of its last copy or cut. The text alone would not say that it came from this project. */
typedef struct {
    char *text;  /* the fragment, for the clipboard */
    GgadCut cut; /* all zero for a copy */
} GgadClipping;

GgadClipping *ggad_clipping_new(const GgadProject *project, GgadId definition, const GgadId *elements, guint count);
/* The same, and deletes the elements. */
GgadClipping *ggad_edit_cut(GgadProject *project, GgadId definition, const GgadId *elements, guint count);
void ggad_clipping_free(GgadClipping *clipping);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadClipping, ggad_clipping_free)

/* Adds a fragment's contents under fresh ids, moved by `shift`, and appends to `added` the ids worth selecting. Ports
 * and variables that they use are shared with those of the same name, and so are parameters and functions that have the
 * same text too, and the "any state" mark. Returns why it cannot be done, in which case cancel the edit, or NULL. Free
 * with g_free.
 *
 * `origin` is NULL unless the fragment came from this project. Then components are instances of the definitions as
 * they are now, and what was cut from this definition is put back as put-back.h says. */
char *ggad_edit_paste(GgadProject *project, GgadId definition, const GgadProject *fragment, const GgadClipping *origin,
                      GgadPoint shift, GArray *added);
/* Copies and pastes in one go; but transitions alone are repeated between the same states. */
void ggad_edit_duplicate(GgadProject *project, GgadId definition, const GgadId *elements, guint count, GgadPoint shift,
                         GArray *added);
