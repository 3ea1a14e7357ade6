/* The base of the widgets that show a run: it holds the view, and refreshes the widget when the run changes. */
#pragma once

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

/* For a bar near the foot of the window: these menus open upwards. */
GtkWidget *ggad_bar_menu_new(const char *label, GMenuModel *menu);
GtkWidget *ggad_bar_icon_menu_new(const char *icon, const char *name, GMenuModel *menu);
/* Appends a widget to a GtkBox, and returns it. */
gpointer ggad_box_add(gpointer box, gpointer child);
/* `side` starts `width` wide, and the user can drag the divider. */
GtkWidget *ggad_split_page_new(GtkWidget *side, int width, GtkWidget *rest);
/* A few lines on why something failed, for ggad_label_say. Hidden at first. */
GtkWidget *ggad_failure_label_new(void);
/* Leaves a label alone if it has that text already, which spares a layout. */
void ggad_label_update(GtkWidget *label, const char *text);

/* Ends an edit, which a refusal cancels. Returns `refusal`. */
char *ggad_commit_unless(GgadDocument *document, char *refusal);
