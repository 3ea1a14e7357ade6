/* The widgets that steer and watch a run. Each holds its view, and finds the playback from the view's document. */
#pragma once

#include <gtk/gtk.h>

#include "ui/canvas/canvas.h"

/* Gives the window the "run" actions with their keys, makes the view go to faults and breakpoints, and passes on the
 * desktop's reduced-motion setting. Returns the actions, which the window holds: they are `run` below. */
GActionGroup *ggad_debugger_attach(GtkWindow *window, GgadView *view);

/* Every command, for a shortcuts window; NULL past the last. */
const GgadCommand *ggad_debugger_command(guint index);
/* The commands as a menu, and the result files that a run can be exported as. Free with g_object_unref. */
GMenuModel *ggad_debugger_menu(void);
GMenuModel *ggad_debugger_export_menu(void);

/* For the header bar: reset, back, run, step, the speed and the clock. About 330 pixels wide. */
GtkWidget *ggad_run_controls_new(GgadView *view, GActionGroup *run);
/* A strip for under the canvas, with the timeline and the run's status. It reveals itself while a run is open. */
GtkWidget *ggad_timeline_new(GgadView *view, GActionGroup *run);
/* For the top of the inspector's side: the instance shown with its state, variables and last guards, and the
 * breakpoints. It hides itself while it has nothing to show, and does not scroll by itself. */
GtkWidget *ggad_watch_new(GgadView *view);
/* Diagrams watched beside the main one: the end child of a GtkPaned. It hides itself while it has none. */
GtkWidget *ggad_side_diagrams_new(GgadView *view, GActionGroup *run);

/* Makes a click on an input's triangle or on a variable ask for a value, while the run can be poked. */
void ggad_poke_attach(GgadCanvas *canvas);
