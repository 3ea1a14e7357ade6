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
    bool described;     /* since ggad_form_begin */

    /* Of a settled entry. */
    void (*settle)(GgadFormSlot *slot); /* applies what has been typed, or says why not and takes it back */
    GgadFormRefusal refusal;
    GtkWidget *reason;
    char *settled; /* what the project says */
    bool pending;  /* typed, and not applied yet */
};

/* The slot that the last description had for this field, or a new one whose `control`, and perhaps `widget`, `make`
 * sets. Either way it is put next in the form. */
GgadFormSlot *ggad_form_slot(GgadForm *form, GgadFormField field, void (*make)(GgadFormSlot *slot));
/* Makes the slot's `widget` its control under its label, or in a row the control alone. */
void ggad_form_slot_label(GgadFormSlot *slot);
bool ggad_form_in_row(const GgadForm *form);

/* Whether a control is being set from the project, rather than by the user. */
bool ggad_form_describing(const GgadForm *form);
/* Runs the field's `apply` as an undo step. `text` may be NULL. */
void ggad_form_apply(GgadFormSlot *slot, const char *text, guint choice);
/* The same, but consecutive edits of one field make one step. */
void ggad_form_apply_typing(GgadFormSlot *slot, const char *text);
