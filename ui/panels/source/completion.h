/* Completes the keywords, names and functions that the source of a view's definition can use. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "ui/document/view.h"

/* Lasts as long as the editor. */
void ggad_source_complete_in(GtkSourceView *editor, GgadView *view);
