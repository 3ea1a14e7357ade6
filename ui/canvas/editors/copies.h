/* What the editors of a box and of a link share: fields for expressions over the model's parameters. */
#pragma once

#include "ui/canvas/editors/editor.h"

/* A field of the editor's element. `text` may be NULL. */
GtkWidget *ggad_editor_add_formula(GgadEditor *editor, GgadField field, const char *label, const char *text,
                                   const char *example, int width);
/* A check box that offers to add the parameters that those fields lack. */
GtkWidget *ggad_editor_add_parameter_offer(GgadEditor *editor);
/* For `apply`, once the fields are in `project`: brings the offer up to date, and adds the parameters if it is checked.
 * Returns what is wrong with the element's size or copies, or NULL. `old_size` is as in edit/parameters.h. */
char *ggad_editor_settle_formulas(GgadEditor *editor, GtkWidget *offer, GgadProject *project, const char *old_size);
