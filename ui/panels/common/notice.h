/* A coloured strip with a message and the buttons that deal with it. */
#pragma once

#include <gtk/gtk.h>

/* Starts hidden. `message` is a label, which takes the room that the buttons leave. */
GtkWidget *ggad_notice_new(GtkWidget *message);
/* Returns the button. `tooltip` may be NULL. */
GtkWidget *ggad_notice_add_button(GtkWidget *notice, const char *label, const char *action, const char *tooltip);
