/* What the debugger's files share. */
#pragma once

#include "engine/results/probes.h"
#include "ui/panels/debugger/debugger.h"
#include "ui/panels/kit/panel.h"
#include "ui/run/breakpoints.h"

/* Calls `handler` with the panel first whenever that action of the "run" group is activated. */
void ggad_debugger_serve(GgadPanel *panel, GActionGroup *run, const char *action, GCallback handler);
/* For a speed: "2×", "Full". Free with g_free. */
char *ggad_speed_text(double speed);
/* Free with g_object_unref. */
GMenuModel *ggad_debugger_speed_menu(void);

/* Adds to a box a row for choosing among the copies of an array, which starts at this one. */
GtkSpinButton *ggad_copy_spinner_add(GtkWidget *box, const GgadProgram *program, GgadNode copy);

/* The input or variable that an element of the view stands for in the live run; false if there is none. */
bool ggad_poke_target(GgadView *view, GgadId element, GgadProbe *target);
/* These ask for the value: at a place in `parent`, or in a dialog. */
void ggad_poke_ask_at(GtkWidget *parent, const GdkRectangle *place, GgadPlayback *playback, GgadProbe target);
void ggad_poke_ask(GtkWidget *parent, GgadPlayback *playback, GgadProbe target);

/* A dialog for a breakpoint's condition and instance, which adds it or replaces the one with its id. */
void ggad_breakpoint_edit(GtkWidget *parent, GgadView *view, const GgadBreakpoint *breakpoint);
/* The breakpoints, each with its switch and buttons. Hides itself while there are none. */
GtkWidget *ggad_breakpoint_list_new(GgadView *view);

/* Asks for a file, and writes the run to it. `panel` is a GgadPanel, and `target` is that of "run.export". */
void ggad_export_results(GtkWidget *panel, const char *target);
