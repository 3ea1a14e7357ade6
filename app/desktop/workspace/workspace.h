/* The diagram and the panels around it. */
#pragma once

#include <adwaita.h>

#include "app/desktop/workspace/pages.h"
#include "ui/canvas/canvas.h"
#include "ui/panels/cells/cell-editor.h"

#define GGAD_TYPE_WORKSPACE (ggad_workspace_get_type())
G_DECLARE_FINAL_TYPE(GgadWorkspace, ggad_workspace, GGAD, WORKSPACE, AdwBin)

/* Gives `window` the canvas's actions, and those that show and focus the panels. `run` is from ggad_debugger_attach. */
GgadWorkspace *ggad_workspace_new(GtkApplicationWindow *window, GgadView *view, GActionGroup *run);

GgadCanvas *ggad_workspace_canvas(GgadWorkspace *workspace);
/* NULL unless it is shown in place of the canvas. */
GgadCellEditor *ggad_workspace_cell_editor(GgadWorkspace *workspace);
void ggad_workspace_focus_diagram(GgadWorkspace *workspace);
/* A definition whose source text has errors, and so is in neither the model nor its file; GGAD_NO_ID if none has. */
GgadId ggad_workspace_unapplied_source(GgadWorkspace *workspace);
/* NULL if the page has never been shown. */
GtkWidget *ggad_workspace_page(GgadWorkspace *workspace, const GgadPage *page);
/* What the page's `unsaved` says; NULL if closing would lose nothing of it. Free with g_free. */
char *ggad_workspace_unsaved_on(GgadWorkspace *workspace, const GgadPage *page);
/* Whether any page has such results. */
bool ggad_workspace_has_unsaved_runs(GgadWorkspace *workspace);

/* Stores the arrangement of the panels for the next window. */
void ggad_workspace_remember(GgadWorkspace *workspace);
