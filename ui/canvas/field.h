/* The program's own changes to the text of a field. GTK records them as if the user had typed them, so Ctrl+Z would
 * take them out again. They must therefore all be made here, which a test checks. */
#pragma once

#include <gtk/gtk.h>

/* `field` is a GtkEditable or a GtkTextBuffer. It forgets what it could have undone, even if the text is the same. In a
 * buffer only the part that differs is replaced, so that the cursor and the scrolling stay. */
void ggad_field_set_text(gpointer field, const char *text);
/* Replaces the characters from `start` to `end` because the user asked for it, as with a completion. It can be undone,
 * and leaves the cursor after the new text. */
void ggad_field_type_text(gpointer field, int start, int end, const char *text);

/* A spin button for whole numbers. It writes its own text whenever its value changes, so it has no undo. */
GtkWidget *ggad_number_field_new(int least, int most, int value);
