/* The colours of every text view that shows code. */
#pragma once

#include <gtksourceview/gtksource.h>

/* Makes it follow the theme, and gives its buffer the tags "error" and "warning". */
void ggad_code_view_set_up(GtkSourceView *editor);
/* "gadscript" or "cdpp-ma". */
void ggad_code_view_set_language(GtkSourceView *editor, const char *language);
