/* The base of the widgets that show a run: it holds the view, and refreshes the widget when the run changes. */
#pragma once

#include "ui/panels/common/file-chooser.h"
#include "ui/panels/common/refresh.h"
#include "ui/panels/common/widgets.h"
#include "ui/run/playback.h"

typedef struct {
    AdwBin parent;
    GgadView *view;
    GgadDocument *document;
    GgadPlayback *playback;
} GgadRunPanel;

typedef struct {
    AdwBinClass parent;
} GgadRunPanelClass;

#define GGAD_TYPE_RUN_PANEL (ggad_run_panel_get_type())
GType ggad_run_panel_get_type(void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadRunPanel, g_object_unref)

/* An instance of a derived type. `refresh` may be NULL. */
gpointer ggad_run_panel_new(GType type, GgadView *view, GgadRefresh refresh);

/* Calls `handler` with the panel first, for as long as the panel lives. */
#define ggad_panel_follow(panel, source, signal, handler) \
    g_signal_connect_object(source, signal, G_CALLBACK(handler), panel, G_CONNECT_SWAPPED)

/* Gives a widget actions under a prefix, each called with `widget`. Returns them, borrowed. */
GActionMap *ggad_panel_add_actions(gpointer widget, const char *prefix, const GActionEntry *entries, gsize count);
void ggad_action_enable(GActionMap *actions, const char *name, bool enabled);

/* A row of controls for the top of a page. */
GtkWidget *ggad_panel_bar_new(void);
/* For such a row, which is near the foot of the window: its menu opens upwards. */
GtkWidget *ggad_bar_menu_new(const char *label, GMenuModel *menu);
/* Appends a widget to a GtkBox, and returns it. */
gpointer ggad_box_add(gpointer box, gpointer child);
/* Leaves a label alone if it has that text already, which spares a layout. */
void ggad_label_update(GtkWidget *label, const char *text);
/* Gives a drop-down these names, unless it has them already. The chosen one stays chosen if it is among them. */
void ggad_drop_down_offer(GtkWidget *drop_down, const GPtrArray *names);

/* Asks where to save a file named after the document: "NAME" and `suffix`. */
void ggad_ask_save_path(GtkWidget *parent, GgadDocument *document, const char *title, const char *suffix,
                        const GgadFileType *types, GgadFileChosen chosen, gpointer data);
/* SVG, PDF and PNG. */
const GgadFileType *ggad_picture_types(void);
/* Tells the user that the file was written or, from the errors, why not. */
void ggad_report_saving(GtkWidget *parent, const char *path, const GgadDiagnostics *diagnostics);
