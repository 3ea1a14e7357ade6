/* The commands for the "any state" mark and the start actions. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/commands/commands.h"
#include "ui/canvas/editors/editors.h"
#include "ui/canvas/tools/placing.h"
#include "ui/document/edit/elements.h"

GGAD_COMMAND(add_any_state)
{
    const GgadPoint position = ggad_canvas_next_place(canvas);
    const GgadId mark =
        ggad_edit_add_any_state(ggad_canvas_begin(canvas, _("Add “Any State”")), canvas->shown, &position);
    ggad_canvas_end(canvas, NULL);
    gtk_widget_grab_focus(GTK_WIDGET(canvas));
    ggad_view_reveal(canvas->view, canvas->shown, mark, GGAD_FIELD_NONE);
}

GGAD_COMMAND(edit_start)
{
    ggad_canvas_edit(canvas, ggad_canvas_definition(canvas)->initial, GGAD_PART_START, GGAD_NO_ID);
}
