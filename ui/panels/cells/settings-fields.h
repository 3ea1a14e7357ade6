/* The kinds of field that only a cell space's form has. */
#pragma once

#include "ui/panels/inspector/form.h"

/* Why a text will not do, translated; NULL if it will. */
typedef const char *(*GgadTextRefusal)(const GgadCellSpace *space, const char *text);

/* Takes effect on Enter or when the focus leaves, since what is half typed could cut the grid down. */
void ggad_form_settled_entry(GgadForm *form, GgadFormField field, const char *text, GgadTextRefusal refusal);
/* Commits the one that is being typed in, anywhere inside `panel`. */
void ggad_form_settle(GtkWidget *panel);

/* A square of toggles around the cell. The field's `apply` gets the offset as its text. */
void ggad_form_neighbourhood(GgadForm *form, GgadFormField field);
