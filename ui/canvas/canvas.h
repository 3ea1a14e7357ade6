/* The diagram editor: draws the definition that a view shows, and edits it by pointer and keys.
 *
 * Its commands are named actions. Give them to the window, so that menus anywhere reach them:
 *     gtk_widget_insert_action_group(window, "canvas", ggad_canvas_actions(canvas));
 * The canvas binds their keys itself, for while it has the focus: set no application accelerators for them.
 *
 * Signals:
 *     "message" (const char *text)  plain text for a toast, such as why a link was refused
 *     "clicked" (const GgadHit *hit, const GdkRectangle *place)  a part of an element was clicked and not dragged
 * Property: "zoom" (double, read only, with notify). */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"
#include "ui/support/command.h"

#define GGAD_TYPE_CANVAS (ggad_canvas_get_type())
G_DECLARE_FINAL_TYPE(GgadCanvas, ggad_canvas, GGAD, CANVAS, GtkWidget)

/* It pans and zooms by itself: do not put it in a scrolled window. */
GtkWidget *ggad_canvas_new(GgadView *view);
/* Edits nothing and keeps the whole diagram in sight; breakpoints and inputs still work. */
GtkWidget *ggad_canvas_new_watching(GgadView *view);
/* The strip of tools and zoom buttons that goes above a canvas. */
GtkWidget *ggad_tool_strip_new(GgadCanvas *canvas);

GgadView *ggad_canvas_view(GgadCanvas *canvas);
/* Borrowed. */
GActionGroup *ggad_canvas_actions(GgadCanvas *canvas);

/* Every command, for a shortcuts window; NULL past the last. */
const GgadCommand *ggad_canvas_command(guint index);
/* A group's commands with their keys, as a menu. Free with g_object_unref. */
GMenuModel *ggad_canvas_menu(GgadCommandGroup group);

/* Commits a name or label that is being typed. The document's "flush", and so every save, does this too. */
void ggad_canvas_commit_edit(GgadCanvas *canvas);
