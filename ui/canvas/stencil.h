/* Something that can be dropped on a canvas to become a component. In a GtkDragSource's "prepare":
 *     return gdk_content_provider_new_typed(GGAD_TYPE_STENCIL, stencil); */
#pragma once

#include "ui/canvas/canvas.h"

#define GGAD_TYPE_STENCIL (ggad_stencil_get_type())
G_DECLARE_FINAL_TYPE(GgadStencil, ggad_stencil, GGAD, STENCIL, GObject)

/* A definition of `project`, which is copied. It may be the canvas's own project, another window's or a library's. */
GgadStencil *ggad_stencil_new_for_definition(const GgadProject *project, GgadId definition);
GgadStencil *ggad_stencil_new_for_class(const char *class_name);

/* Adds an instance to `parent`, importing what it needs. On a refusal returns GGAD_NO_ID and sets `refusal`. */
GgadId ggad_stencil_place(GgadStencil *stencil, GgadProject *project, GgadId parent, const GgadPoint *position,
                          char **refusal);

/* As a drop on a free place would: for a double-click or Enter in a side panel. */
void ggad_canvas_insert(GgadCanvas *canvas, GgadStencil *stencil);
