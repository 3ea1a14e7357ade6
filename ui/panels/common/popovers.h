/* Popovers and context menus that last only while they are up. A parent must have a layout manager. */
#pragma once

#include <gtk/gtk.h>

/* Takes `popover`, shows it pointing at `place` in `parent`, and removes it when it closes or the parent goes. */
void ggad_pop_up_at(GtkWidget *popover, GtkWidget *parent, const GdkRectangle *place);
void ggad_pop_up_menu(GtkWidget *parent, GMenuModel *menu, double x, double y);

/* Keeps every popover of the program from swallowing clicks after it has closed. Call it once. */
void ggad_popovers_init(void);
