/* Checks and completes the GADscript in a field, whether that has one line or several. */
#pragma once

#include "ui/canvas/completion.h"
#include "ui/document/document.h"

typedef struct {
    GgadDocument *document;
    /* What the text is for: a field of an element. With GGAD_FIELD_NONE, a transition's whole label, or, when `element`
     * is GGAD_NO_ID, a free-standing expression. */
    GgadId definition, element;
    GgadField field;
    GgadProject *project; /* nullable; checked against instead of the document */
    GPtrArray *words;     /* nullable; names that are about to be put in quotes */
    char *problem;        /* nullable; the first error that the last check found */
} GgadScriptField;

void ggad_script_field_clear(GgadScriptField *self);
/* For an editor that is about to declare names and quote words. Neither is taken. */
void ggad_script_field_set_draft(GgadScriptField *self, const GgadProject *draft, GPtrArray *words);

/* The errors of `text`, each with the bytes to underline. Also makes the first one the tooltip of `widget`. */
GgadDiagnostics *ggad_script_field_check(GgadScriptField *self, GtkWidget *widget, const char *text);
/* A GgadCompleter, whose data is a GgadScriptField. */
void ggad_script_field_complete(GgadOffers *offers, const char *line, gpointer data);
