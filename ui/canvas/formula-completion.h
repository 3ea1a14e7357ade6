/* Completion in a field that holds an expression over a coupled model's parameters. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/document.h"

/* `entry` holds a field of a component or a link; with GGAD_FIELD_VALUE, the component's value for `name`. */
void ggad_formula_completion_attach(GtkWidget *entry, GgadDocument *document, GgadId coupled, GgadId element,
                                    GgadField field, const char *name);
