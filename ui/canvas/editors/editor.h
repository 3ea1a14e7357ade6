/* A card of fields that floats over the diagram. Enter or a click elsewhere makes what it holds one undo step; Escape
 * drops it. Each kind is a struct that starts with a GgadEditor. */
#pragma once

#include "ui/canvas/actions-area.h"
#include "ui/canvas/editors/editors.h"

typedef struct {
    gsize size;
    const char *step; /* the name of the undo step, to be passed through _() */
    /* Puts what the fields say into a project: a copy after each key, to check it, and in the end the document's.
     * Returns why it cannot, or NULL. */
    char *(*apply)(GgadEditor *editor, GgadProject *project);
    bool beside; /* it goes under its anchor, to leave that in sight, rather than over it */
    /* Its fields mean nothing until all are complete: a refusal is shown only on Enter, and no part is kept. */
    bool indivisible;
    void (*clear)(GgadEditor *editor); /* nullable; frees what the kind adds to the struct */
} GgadEditorClass;

struct GgadEditor {
    const GgadEditorClass *class;
    GgadCanvas *canvas;
    GgadId element; /* nullable; it is closed if this goes */
    GgadId next;
    GgadRect anchor;
    const char *help; /* nullable; shown while nothing is wrong */

    /* For `apply` to set. */
    GgadId scripted;  /* the element that `script` is a text of */
    GgadId to_select; /* after Enter */

    GtkWidget *card, *row, *message;
    GtkWidget *quote, *declare; /* check boxes: for unknown names to become words, and for the rest to be added */
    GtkWidget *script;          /* nullable; its GgadExpressionEntry */
    GgadField script_field;
    GgadActionsArea *actions; /* nullable; another text of `scripted` */
    GgadField actions_field;
    guint focus_check;
};

/* Fill `row` with fields, and then open it. */
gpointer ggad_editor_new(const GgadEditorClass *class, GgadCanvas *canvas, GgadId element, GgadRect anchor);
/* `label` is its accessible name and `example` its placeholder; `width` is its least, in characters. */
GtkWidget *ggad_editor_add_entry(GgadEditor *editor, const char *label, const char *text, const char *example,
                                 int width);
/* The same for GADscript. Names that it mentions and the model lacks are offered for declaring. */
GtkWidget *ggad_editor_add_script(GgadEditor *editor, GgadField field, const char *label, const char *text,
                                  const char *example, int width);
/* A field of several lines under the row, with a button that finishes the edit. It may be added to an open editor. */
GtkWidget *ggad_editor_add_actions(GgadEditor *editor, GgadField field, const char *label, const char *text);
/* Plain text between the fields of the row. */
void ggad_editor_add_text(GgadEditor *editor, const char *text);
void ggad_editor_open(GgadEditor *editor, GtkWidget *focus);

/* Checks the fields again. Entries do so by themselves. */
void ggad_editor_refresh(GgadEditor *editor);
/* As Enter does. */
void ggad_editor_confirm(GgadEditor *editor);

void ggad_editor_allocate(GgadEditor *editor);
bool ggad_editor_move_focus(GgadEditor *editor, GtkDirectionType direction);
/* These do nothing if no editor is open. */
void ggad_editor_add_to_draft(GgadCanvas *canvas, GgadProject *draft);
void ggad_editor_discard(GgadCanvas *canvas);
void ggad_editor_close_if_orphaned(GgadCanvas *canvas);

/* What an entry holds as a name: blanks inside it become _. Free with g_free. */
char *ggad_typed_name(const char *text);
/* Reads "busy: 2s" as a state's name and time. `*time` is NULL without a colon. Free both with g_free. */
char *ggad_typed_state(const char *text, char **time);

void ggad_label_editor_open(GgadCanvas *canvas, GgadId transition);
void ggad_name_editor_open(GgadCanvas *canvas, const GgadElement *element, GgadPart part);
void ggad_start_editor_open(GgadCanvas *canvas, const GgadState *state);
void ggad_function_editor_open(GgadCanvas *canvas, const GgadUserFunction *function, GgadPart part);
void ggad_note_editor_open(GgadCanvas *canvas, const GgadNote *note);
