/* Stencils that are dropped on the canvas, or inserted from a side panel. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/canvas-private.h"
#include "ui/canvas/stencil.h"
#include "ui/canvas/tools/placing.h"
#include "ui/document/edit/hierarchy.h"

/* `point` may be NULL. A lone atomic model is coupled first, since that is plainly what is wanted. */
static bool insert(GgadCanvas *self, GgadStencil *stencil, const GgadPoint *point)
{
    ggad_canvas_commit_edit(self);
    GgadPoint position = point ? ggad_canvas_snap(self, *point) : ggad_canvas_next_place(self);
    bool lone = self->shown == ggad_canvas_project(self)->top && !ggad_canvas_shows(self, GGAD_DEFINITION_COUPLED);
    GgadProject *project = ggad_canvas_begin(self, _("Add Component"));
    if (lone)
        ggad_edit_couple_top(project);
    GgadId parent = lone ? project->top : self->shown;
    char *refusal = NULL;
    GgadId component = ggad_stencil_place(stencil, project, parent, lone ? NULL : &position, &refusal);
    if (!ggad_canvas_end(self, refusal))
        return false;
    ggad_view_reveal(self->view, parent, component, GGAD_FIELD_NONE);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    return true;
}

void ggad_canvas_insert(GgadCanvas *canvas, GgadStencil *stencil)
{
    insert(canvas, stencil, NULL);
}

static gboolean dropped(GgadCanvas *self, const GValue *value, double x, double y)
{
    GgadPoint point = ggad_viewport_to_diagram(&self->viewport, (GgadPoint){x, y});
    return insert(self, g_value_get_object(value), &point);
}

void ggad_canvas_init_drop(GgadCanvas *self)
{
    GtkDropTarget *target = gtk_drop_target_new(GGAD_TYPE_STENCIL, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(dropped), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
