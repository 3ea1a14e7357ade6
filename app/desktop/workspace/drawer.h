/* The panel under the diagram: a row of tabs, and one of their pages unless it is folded away.
 *
 * Property: "open" (boolean). */
#pragma once

#include <gtk/gtk.h>

#include "app/desktop/workspace/pages.h"

#define GGAD_TYPE_DRAWER (ggad_drawer_get_type())
G_DECLARE_FINAL_TYPE(GgadDrawer, ggad_drawer, GGAD, DRAWER, GtkBox)

GgadDrawer *ggad_drawer_new(GgadView *view);

/* Pages go by the targets of "win.show-page". An unknown name is ignored. */
void ggad_drawer_turn_to(GgadDrawer *drawer, const char *name);
const GgadPage *ggad_drawer_current(GgadDrawer *drawer);
/* NULL if the page has never been shown. */
GtkWidget *ggad_drawer_page(GgadDrawer *drawer, const char *name);
