/* Small pieces that panels are built from. */
#pragma once

#include "ui/panels/common/widgets.h"

/* For a bar near the foot of the window: these menus open upwards. */
GtkWidget *ggad_bar_menu_new(const char *label, GMenuModel *menu);
GtkWidget *ggad_bar_icon_menu_new(const char *icon, const char *name, GMenuModel *menu);
/* Appends a widget to a GtkBox, and returns it. */
gpointer ggad_box_add(gpointer box, gpointer child);
/* `side` starts `width` wide, and the user can drag the divider. */
GtkWidget *ggad_split_page_new(GtkWidget *side, int width, GtkWidget *rest);
/* A few lines on why something failed, for ggad_label_say. Hidden at first. */
GtkWidget *ggad_failure_label_new(void);
/* Leaves a label alone if it has that text already, which avoids a layout. */
void ggad_label_update(GtkWidget *label, const char *text);
