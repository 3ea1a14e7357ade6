/* The canvas's insides, shared by the files that implement it. Points are in diagram units unless they say otherwise.
 */
#pragma once

#include "ui/canvas/canvas.h"
#include "ui/diagram/marks.h"
#include "ui/diagram/picture-cache.h"
#include "ui/document/edit/ids.h"

typedef enum {
    GGAD_TOOL_SELECT,
    GGAD_TOOL_STATE,
    GGAD_TOOL_EXTERNAL,
    GGAD_TOOL_INTERNAL,
    GGAD_TOOL_ATOMIC,
    GGAD_TOOL_COUPLED,
    GGAD_TOOL_CELLS,
    GGAD_TOOL_LINK,
    GGAD_TOOL_INPUT,
    GGAD_TOOL_OUTPUT,
    GGAD_TOOL_NOTE,
    GGAD_TOOL_COUNT,
} GgadTool;

typedef struct GgadGesture GgadGesture;
typedef struct GgadEditor GgadEditor;

/* A button that is down, or the last one that was. */
typedef struct {
    guint button; /* 0 once it is up, or has been dealt with */
    GgadPoint in_widget, point;
    GgadHit hit;
    GdkModifierType modifiers;
    guint32 time;
    bool second; /* of a double click */
    bool dragged;
} GgadPress;

struct _GgadCanvas {
    GtkWidget parent_instance;
    GgadView *view;
    GgadDocument *document; /* the view's */
    bool watching;
    GgadId shown; /* the definition in the scene */
    GgadScene *scene;
    GgadPictureCache *picture;
    GgadMarks *fault_marks, *live_marks;

    /* viewport.c */
    GgadViewport viewport;
    bool fitting;          /* until the user pans, zooms or draws, the whole diagram is kept in sight */
    GHashTable *viewports; /* GgadViewport, of the definitions shown before */
    double pinch_start;
    GtkWidget *scrollbars[2]; /* by GtkOrientation */

    /* pointer.c */
    GgadPoint pointer; /* in widget pixels */
    bool pointer_inside, space_held;
    GdkModifierType modifiers;
    GgadHit hover;
    GgadPress press;
    GgadGesture *gesture; /* nullable */
    guint edge_scroller;
    GgadTool tool;
    bool snapping;

    GgadEditor *editor; /* nullable */

    /* commands/ */
    GSimpleActionGroup *actions;
    GtkWidget *menu; /* nullable */
    GgadPoint menu_point;
    bool menu_point_known;
    GCancellable *arranging; /* nullable */

    /* items.c */
    GHashTable *items;
    guint item_timer;
};

/* canvas.c */
/* Whether keys go to the diagram, rather than to an editor or a menu on it. */
bool ggad_canvas_has_keys(GgadCanvas *self);
/* The context menu, or one that a handler of "clicked" has opened; or NULL. */
GtkPopover *ggad_canvas_open_popover(GgadCanvas *self);

/* shown.c */
const GgadProject *ggad_canvas_project(GgadCanvas *self);
const GgadDefinition *ggad_canvas_definition(GgadCanvas *self);
bool ggad_canvas_shows(GgadCanvas *self, GgadDefinitionKind kind);
/* An element of the definition shown, or NULL. */
gconstpointer ggad_canvas_element(GgadCanvas *self, GgadId id);
/* A copy, of GgadId. */
GArray *ggad_canvas_selection(GgadCanvas *self);
/* Brings the scene up to date with `project`, which is the document's or a preview. The table of variables gets the
 * values that the instance shown starts with. */
void ggad_canvas_show_project(GgadCanvas *self, const GgadProject *project, bool quickly);
/* Starts an edit that the user makes on the canvas. */
GgadProject *ggad_canvas_begin(GgadCanvas *self, const char *name);
/* Commits it; or, given a refusal, which it frees, cancels it and says why. Returns whether it committed. */
bool ggad_canvas_end(GgadCanvas *self, char *refusal);
void ggad_canvas_say(GgadCanvas *self, const char *text);

/* viewport.c */
void ggad_canvas_init_viewport(GgadCanvas *self);
void ggad_canvas_resize(GgadCanvas *self, int width, int height);
/* Remembers how `left` was shown, and shows the present definition as it last was. */
void ggad_canvas_switch_viewport(GgadCanvas *self, GgadId left);
void ggad_canvas_fit(GgadCanvas *self);
/* After a change to the diagram: fits it again if it is being kept in sight and has outgrown the view. */
void ggad_canvas_keep_fit(GgadCanvas *self);
/* These two take widget pixels. */
void ggad_canvas_zoom_at(GgadCanvas *self, double zoom, GgadPoint fixed);
void ggad_canvas_pan(GgadCanvas *self, GgadPoint distance);
/* Pans as little as brings the rectangle into sight. */
void ggad_canvas_scroll_to(GgadCanvas *self, GgadRect rect);
GdkRectangle ggad_canvas_widget_rect(GgadCanvas *self, GgadRect rect);

/* scrollbars.c */
void ggad_canvas_init_scrollbars(GgadCanvas *self);
void ggad_canvas_allocate_scrollbars(GgadCanvas *self);

/* overlay.c */
void ggad_canvas_update_faults(GgadCanvas *self);
void ggad_canvas_update_live_marks(GgadCanvas *self);
void ggad_canvas_paint_overlay(GgadCanvas *self, cairo_t *cr, const GgadPalette *palette);
/* Where a new link is dragged out of a box. */
GgadPoint ggad_canvas_box_handle(GgadCanvas *self, GgadId component);

/* hints.c */
void ggad_canvas_paint_hints(GgadCanvas *self, GtkSnapshot *snapshot, const GgadPalette *palette);
gboolean ggad_canvas_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip);

/* pointer.c */
void ggad_canvas_init_pointer(GgadCanvas *self);
/* As ggad_scene_hit, with a box's handle as its GGAD_PART_RIM. */
GgadHit ggad_canvas_hit(GgadCanvas *self, GgadPoint point);
/* How near counts as on something. */
double ggad_canvas_reach(GgadCanvas *self);
/* Brings the hover mark and the cursor, or the gesture under way, up to date with what is under the pointer. */
void ggad_canvas_track_pointer(GgadCanvas *self);
/* Returns whether there was a gesture. */
bool ggad_canvas_cancel_gesture(GgadCanvas *self);

/* keyboard.c */
void ggad_canvas_init_keyboard(GgadCanvas *self);

/* drop.c */
void ggad_canvas_init_drop(GgadCanvas *self);

/* items.c */
void ggad_canvas_queue_items(GgadCanvas *self);
void ggad_canvas_allocate_items(GgadCanvas *self);
void ggad_canvas_clear_items(GgadCanvas *self);
bool ggad_canvas_is_item(GtkWidget *widget);
