/* The divider above the drawer, which gives each page its height and keeps to the user's own choice. */
#pragma once

#include <adwaita.h>

#include "app/desktop/workspace/drawer.h"

#define GGAD_TYPE_DRAWER_SPLIT (ggad_drawer_split_get_type())
G_DECLARE_FINAL_TYPE(GgadDrawerSplit, ggad_drawer_split, GGAD, DRAWER_SPLIT, AdwBin)

/* Starts with the page and the height that were last remembered. */
GgadDrawerSplit *ggad_drawer_split_new(GtkWidget *above, GgadDrawer *drawer);
/* Opens the drawer too. */
void ggad_drawer_split_show_page(GgadDrawerSplit *self, const char *name);
void ggad_drawer_split_remember(GgadDrawerSplit *self);
