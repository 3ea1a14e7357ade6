/* A drag under way. It changes only a preview of the project until it is dropped, so that one gesture is one undo step
 * and a cancelled one leaves no trace. Each kind is a struct that starts with a GgadGesture. */
#pragma once

#include "ui/canvas/canvas-private.h"

typedef struct {
    gsize size;
    bool pans; /* it moves the view itself */
    void (*move)(GgadGesture *gesture);
    void (*drop)(GgadGesture *gesture);                                           /* nullable */
    void (*paint)(GgadGesture *gesture, cairo_t *cr, const GgadPalette *palette); /* nullable */
    void (*clear)(GgadGesture *gesture);                                          /* nullable */
} GgadGestureClass;

struct GgadGesture {
    const GgadGestureClass *class;
    GgadCanvas *canvas;
    GgadHit hit;            /* what was pressed */
    GgadPoint start, point; /* where, and where the pointer is now */
    GgadMarks *marks;
    const char *hint, *cursor; /* nullable */
    GgadProject *preview;      /* NULL until it is first changed */
};

/* From the canvas's last press. */
gpointer ggad_gesture_new(const GgadGestureClass *class, GgadCanvas *canvas);
/* Frees it. */
void ggad_gesture_end(GgadGesture *gesture, bool drop);

/* The project to change for the next frame; then show it. */
GgadProject *ggad_gesture_preview(GgadGesture *gesture);
void ggad_gesture_show_preview(GgadGesture *gesture);
/* Makes the previewed definition the document's, as one step. */
void ggad_gesture_commit_preview(GgadGesture *gesture, const char *name);

/* Where the dragged end of a line is drawn from: the other end of the line that was pressed. */
GgadPoint ggad_gesture_fixed_end(const GgadGesture *gesture);
/* Whether it began on the end of a line. */
bool ggad_gesture_reattaches(const GgadGesture *gesture);

GgadGesture *ggad_pan_gesture_new(GgadCanvas *canvas);
GgadGesture *ggad_band_gesture_new(GgadCanvas *canvas);
GgadGesture *ggad_move_gesture_new(GgadCanvas *canvas);
GgadGesture *ggad_bend_gesture_new(GgadCanvas *canvas);
/* These two draw a new line, or move an end of the one that was pressed. */
GgadGesture *ggad_transition_gesture_new(GgadCanvas *canvas);
GgadGesture *ggad_link_gesture_new(GgadCanvas *canvas);
