/* The header bar's two menus. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* Open, with the recent files and the examples behind its arrow. */
GtkWidget *ggad_open_button_new(void);
GtkWidget *ggad_main_menu_button_new(bool with_document);
