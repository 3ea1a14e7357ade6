/* Editing in place. Opening an editor commits the one that is open. */
#pragma once

#include "ui/canvas/canvas-private.h"

/* Selects an element and edits its text, starting at `part`. Unless it is GGAD_NO_ID, `next` is edited after Enter. */
void ggad_canvas_edit(GgadCanvas *canvas, GgadId element, GgadPart part, GgadId next);

/* These two make a line from typed names, for those who do not point. */
void ggad_canvas_type_transition(GgadCanvas *canvas, GgadId source, bool internal);
/* `start` is a component or a port, or GGAD_NO_ID. */
void ggad_canvas_type_link(GgadCanvas *canvas, GgadId start);

/* For ggad_canvas_edit. It does nothing unless the link has an end at an array. */
void ggad_copies_editor_open(GgadCanvas *canvas, const GgadLink *link);
