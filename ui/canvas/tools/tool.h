/* What the primary button does, by the tool in hand and by what is under it. These act on the canvas's last press. */
#pragma once

#include "ui/canvas/canvas-private.h"

typedef struct {
    const char *name;                   /* the state of the "tool" action */
    const char *label, *tooltip, *hint; /* to be passed through _() */
    bool in_atomic, in_coupled;
} GgadToolInfo;

const GgadToolInfo *ggad_tool_info(GgadTool tool);
/* GGAD_TOOL_SELECT for a name that no tool has. */
GgadTool ggad_tool_named(const char *name);
/* `definition` may be NULL. */
bool ggad_tool_applies(GgadTool tool, const GgadDefinition *definition);
/* Nullable. */
const char *ggad_tool_cursor(GgadCanvas *canvas, GgadHit hover);

/* Selects what was pressed, unless it is selected already. */
void ggad_tool_select_under(GgadCanvas *canvas, bool extend);
void ggad_tool_press(GgadCanvas *canvas);
/* These may give NULL. A click can start a gesture that the next click drops. */
GgadGesture *ggad_tool_drag(GgadCanvas *canvas);
GgadGesture *ggad_tool_click(GgadCanvas *canvas);

/* Adds the state, component, port or note that a tool stands for, and opens its editor. NULL asks for a free place. */
void ggad_tool_place(GgadCanvas *canvas, GgadTool tool, const GgadPoint *position);
