/* A text editor for GADscript and .ma, which follows the theme and underlines diagnostics. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "ui/document/view.h"

GtkSourceView *ggad_source_editor_new(void);
/* Completes the keywords, names and functions that the source of the view's definition can use. */
void ggad_source_complete_in(GtkSourceView *editor, GgadView *view);
/* What to put it in, instead of a scrolled window. */
GtkWidget *ggad_source_editor_scroller_new(GtkSourceView *editor);
/* "gadscript" or "cdpp-ma". */
void ggad_source_editor_set_language(GtkSourceView *editor, const char *language);
/* Replaces only the stretch that differs, so that the cursor and the scrolling stay. It cannot be undone. */
void ggad_source_editor_set_text(GtkSourceView *editor, const char *text);
/* Underlines each error and warning at its line and column, with its message as a tooltip. */
void ggad_source_editor_mark(GtkSourceView *editor, const GgadDiagnostics *diagnostics);

/* Lines and columns count from 1. Returns the line. */
guint ggad_source_editor_cursor(GtkSourceView *editor, guint *column);
void ggad_source_editor_go_to(GtkSourceView *editor, guint line, guint column);
