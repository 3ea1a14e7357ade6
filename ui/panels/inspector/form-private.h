/* What a form shares with its kinds of field. */
#pragma once

#include "ui/panels/inspector/form.h"

typedef struct GgadFormSlot GgadFormSlot;

/* A field with its widgets. */
struct GgadFormSlot {
    GgadForm *form;
    GgadFormField field; /* its strings are those below */
    char *label, *key;
    GgadId definition;
    GgadField focus_target;
    GtkWidget *widget;  /* the outermost */
    GtkWidget *control; /* what takes the focus */
    GtkWidget *reason;  /* nullable; why a name is refused */
    bool pending;       /* typed, and not committed yet */
    bool described;     /* since ggad_form_begin */
};

/* The slot that the last description had for this field, or a new one whose `control`, and perhaps `widget`, `make`
 * sets. Either way it is put next in the form. */
GgadFormSlot *ggad_form_slot(GgadForm *form, GgadFormField field, void (*make)(GgadFormSlot *slot));
/* Makes the slot's `widget` its control under its label, or in a row the control alone. */
void ggad_form_slot_label(GgadFormSlot *slot);
bool ggad_form_in_row(const GgadForm *form);

/* Whether a control is being set from the project, rather than by the user. */
bool ggad_form_describing(const GgadForm *form);
/* Runs the field's `apply` as an undo step. With a text, consecutive edits of one field make one step. */
void ggad_form_apply(GgadFormSlot *slot, const char *text, guint choice);
void ggad_form_commit_name(GgadFormSlot *slot);
