/* The base of a panel: it holds the view, and refreshes the widget when the run changes.
 *
 * To add a page to the bottom panel:
 * 1. Derive a type from GgadPanel, make it with ggad_panel_new, and give it a child with adw_bin_set_child.
 *    trace/sequence-panel.c is an example.
 * 2. Add a row to app/desktop/workspace/pages.c. That gives it a tab, a key and a question on closing.
 * 3. Do anything slow in a GgadJob that the panel owns (ui/support/job.h), with waiting.h if the user must wait. */
#pragma once

#include "ui/panels/common/refresh.h"
#include "ui/panels/kit/closures.h"
#include "ui/panels/kit/controls.h"
#include "ui/run/playback.h"

typedef struct {
    AdwBin parent;
    GgadView *view;
    GgadDocument *document;
    GgadPlayback *playback;
} GgadPanel;

typedef struct {
    AdwBinClass parent;
} GgadPanelClass;

#define GGAD_TYPE_PANEL (ggad_panel_get_type())
GType ggad_panel_get_type(void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadPanel, g_object_unref)

/* An instance of a derived type. `refresh` may be NULL. */
gpointer ggad_panel_new(GType type, GgadView *view, GgadRefresh refresh);

/* Gives a widget actions under a prefix, each called with `widget`. Returns them, borrowed. */
GActionMap *ggad_panel_add_actions(gpointer widget, const char *prefix, const GActionEntry *entries, gsize count);

/* Ends an edit, which a refusal cancels. Returns `refusal`. */
char *ggad_commit_unless(GgadDocument *document, char *refusal);
