/* A field of several lines for actions. It colours, indents and completes them, and underlines errors as one types. It
 * never edits the document. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "ui/canvas/script-field.h"

#define GGAD_TYPE_ACTIONS_AREA (ggad_actions_area_get_type())
G_DECLARE_FINAL_TYPE(GgadActionsArea, ggad_actions_area, GGAD, ACTIONS_AREA, GtkSourceView)

/* `name` is its accessible name. It is made inside a frame, which is as tall as its text needs, within limits. */
GgadActionsArea *ggad_actions_area_new(GgadDocument *document, const char *name);
/* What to put in a container. */
GtkWidget *ggad_actions_area_frame(GgadActionsArea *area);

/* These two are as for a GgadExpressionEntry. */
void ggad_actions_area_set_subject(GgadActionsArea *area, GgadId definition, GgadId element, GgadField field);
GgadScriptField *ggad_actions_area_script(GgadActionsArea *area);

/* Its "changed" signal tells of typing. */
GtkTextBuffer *ggad_actions_area_buffer(GgadActionsArea *area);
/* Free with g_free. */
char *ggad_actions_area_text(GgadActionsArea *area);
