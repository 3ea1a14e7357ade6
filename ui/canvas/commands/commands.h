/* The canvas's named actions, with their keys and menus. table.c lists them; the other files carry them out. */
#pragma once

#include "ui/canvas/canvas-private.h"

/* What a command needs. It is enabled when all of its needs are met. */
typedef enum {
    GGAD_NEEDS_EDITOR = 1 << 0, /* rather than a canvas that only watches */
    GGAD_NEEDS_ATOMIC = 1 << 1,
    GGAD_NEEDS_COUPLED = 1 << 2,
    GGAD_NEEDS_SELECTION = 1 << 3,
    GGAD_NEEDS_TWO_NODES = 1 << 4,
    GGAD_NEEDS_THREE_NODES = 1 << 5,
    GGAD_NEEDS_TRANSITIONS = 1 << 6, /* these three: among the selection */
    GGAD_NEEDS_COMPONENTS = 1 << 7,
    GGAD_NEEDS_SHAPED_LINES = 1 << 8,
    GGAD_NEEDS_TEXT = 1 << 9, /* from here: of the one selected element */
    GGAD_NEEDS_LATER_STATE = 1 << 10,
    GGAD_NEEDS_INSTANCE = 1 << 11,
    GGAD_NEEDS_GROUP = 1 << 12,
    GGAD_NEEDS_SHARED = 1 << 13,
    GGAD_NEEDS_SIBLINGS = 1 << 14,
    GGAD_NEEDS_BREAKABLE = 1 << 15,
    GGAD_NEEDS_PARENT = 1 << 16, /* from here: of the definition shown */
    GGAD_NEEDS_TOP = 1 << 17,
    GGAD_NEEDS_STRICT = 1 << 18, /* an atomic model that stops on an unmatched input, and one that does not */
    GGAD_NEEDS_LENIENT = 1 << 19,
    GGAD_NEEDS_NO_ANY_STATE = 1 << 20, /* an atomic model with states, but without that mark */
    GGAD_NEEDS_START = 1 << 21,        /* an initial state, and no other element selected */
} GgadNeeds;

/* Where a command appears in the context menu. */
typedef enum {
    GGAD_ON_SPACE = 1 << 0,
    GGAD_ON_STATE = 1 << 1,
    GGAD_ON_TERMINAL = 1 << 2, /* a component, or a port of a coupled model */
    GGAD_ON_ANY = 1 << 3,
} GgadContext;

typedef struct {
    GgadCommand about;
    void (*run)(GgadCanvas *canvas, const char *target); /* `target` is the last word of the action's name */
    guint needs, context;
    guint section;       /* commands of one section stand together in menus */
    const char *submenu; /* nullable; to be passed through _() */
} GgadCommandEntry;

/* NULL past the last. */
const GgadCommandEntry *ggad_command_entry(guint index);

void ggad_canvas_init_commands(GgadCanvas *self);
void ggad_canvas_update_commands(GgadCanvas *self);
bool ggad_canvas_command_enabled(GgadCanvas *self, const GgadCommandEntry *entry);
void ggad_canvas_set_tool(GgadCanvas *self, GgadTool tool);
/* The context menu, at a point or with NULL at the selection. */
void ggad_canvas_show_menu(GgadCanvas *self, const GgadPoint *point);

#define GGAD_COMMAND(name) void ggad_command_##name(GgadCanvas *canvas, const char *target)

/* edit.c */
GGAD_COMMAND(edit);
GGAD_COMMAND(open);
GGAD_COMMAND(cut);
GGAD_COMMAND(copy);
GGAD_COMMAND(paste);
GGAD_COMMAND(duplicate);
GGAD_COMMAND(delete);
GGAD_COMMAND(select_all);

/* model.c */
GGAD_COMMAND(add);
GGAD_COMMAND(add_transition);
GGAD_COMMAND(add_link);
GGAD_COMMAND(add_variable);
GGAD_COMMAND(set_initial);
GGAD_COMMAND(unmatched);
GGAD_COMMAND(switch_kind);
GGAD_COMMAND(reverse);
GGAD_COMMAND(enter);
GGAD_COMMAND(leave);
GGAD_COMMAND(group);
GGAD_COMMAND(ungroup);
GGAD_COMMAND(make_unique);
GGAD_COMMAND(couple);
GGAD_COMMAND(order);
GGAD_COMMAND(toggle_breakpoint);

/* states.c */
GGAD_COMMAND(add_any_state);
GGAD_COMMAND(edit_start);

/* arrange.c */
GGAD_COMMAND(arrange);
GGAD_COMMAND(align);
GGAD_COMMAND(distribute);
GGAD_COMMAND(straighten);
GGAD_COMMAND(zoom);
