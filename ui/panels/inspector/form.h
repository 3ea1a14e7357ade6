/* A column of fields that is described anew after every change, and keeps its widgets from one description to the next
 * so that the focus and half-typed text stay. All text is plain and already translated. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

typedef struct GgadForm GgadForm;

/* What the user did to a field. */
typedef struct {
    GgadView *view;
    GgadProject *project;       /* being edited; the form begins and commits the undo step */
    GgadDefinition *definition; /* the one shown, made editable */
    gpointer element;           /* the field's element in it; NULL for the definition itself */
    guint detail;               /* as in the field */
    const char *key;
    const char *text; /* of an entry or a text area */
    guint choice;     /* of a drop-down; 0 or 1 for a check box */
    GgadId *added;    /* for the id of an element that `apply` adds, whose name is then offered for typing */
} GgadFormEdit;

typedef struct {
    const char *label; /* shown above the control, except in a row; always its accessible name */
    void (*apply)(const GgadFormEdit *edit);
    GgadId element;
    guint detail;     /* for `apply`; an expression's GgadField, a text area's height */
    const char *key;  /* nullable; for `apply`, and to tell apart fields that are otherwise alike */
    const char *hint; /* nullable; an entry's placeholder */
    const char *help; /* nullable; a tooltip */
} GgadFormField;

/* A text that the user means to give a settled entry. */
typedef struct {
    const GgadProject *project;
    const GgadDefinition *definition;
    GgadId element; /* these two as in the field */
    guint detail;
    const char *text; /* without blanks at its ends */
    const char *key;  /* as in the field */
} GgadFormOffer;

/* Why it will not do, to be freed with g_free; NULL if it will. */
typedef char *(*GgadFormRefusal)(const GgadFormOffer *offer);

/* The form fills `box`, which describes it from its ggad_refresh_install and frees it when it is finalized. */
GgadForm *ggad_form_new(GtkBox *box, GgadView *view);
void ggad_form_free(GgadForm *form);
GgadView *ggad_form_view(const GgadForm *form);

/* Whatever is not described between these two is removed. */
void ggad_form_begin(GgadForm *form);
void ggad_form_end(GgadForm *form);
/* The fields between these two go side by side. */
void ggad_form_begin_row(GgadForm *form, const char *key, GgadId element);
void ggad_form_end_row(GgadForm *form);

void ggad_form_title(GgadForm *form, const char *text);
void ggad_form_heading(GgadForm *form, const char *text);
void ggad_form_remark(GgadForm *form, const char *text);
void ggad_form_problem(GgadForm *form, GgadSeverity severity, const char *text);

/* These three edit the project at every key, as one undo step. */
void ggad_form_entry(GgadForm *form, GgadFormField field, const char *text);
void ggad_form_text_area(GgadForm *form, GgadFormField field, const char *text);
void ggad_form_expression(GgadForm *form, GgadFormField field, const char *text);
/* The same, in several lines. */
void ggad_form_actions(GgadForm *form, GgadFormField field, const char *text);
/* Edits the project on Enter or when the focus leaves, since a half-typed text would do harm. Escape takes it back.
 * `refusal` may be NULL. */
void ggad_form_settled_entry(GgadForm *form, GgadFormField field, const char *text, GgadFormRefusal refusal);
/* One that renames the element, or with GGAD_NO_ID the definition. */
void ggad_form_name(GgadForm *form, const char *label, GgadId element, const char *name);
void ggad_form_check(GgadForm *form, GgadFormField field, bool checked);
/* `options` holds strings; `chosen` may be past them. */
void ggad_form_choice(GgadForm *form, GgadFormField field, const GPtrArray *options, guint chosen);
/* With an icon, which may be NULL, the label is the tooltip. */
void ggad_form_button(GgadForm *form, GgadFormField field, const char *icon, bool enabled);
/* A button for a detailed action. */
void ggad_form_action(GgadForm *form, const char *label, const char *action);
/* A square of toggles around a cell of the space shown. The field's `apply` gets the offset as its text. */
void ggad_form_neighbourhood(GgadForm *form, GgadFormField field);
/* A flat button that selects an element of the definition shown. */
void ggad_form_reference(GgadForm *form, const char *text, GgadId element);

/* Applies a settled entry that is being typed in. */
void ggad_form_flush(GgadForm *form);
/* Focuses a field of an element; GGAD_FIELD_NONE means the first that there is. */
bool ggad_form_focus(GgadForm *form, GgadId element, GgadField field);
