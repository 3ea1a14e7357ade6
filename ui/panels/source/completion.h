/* Completes the keywords, names and functions that the source of a view's definition can use. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "ui/document/view.h"

/* Free with g_object_unref. */
GtkSourceCompletionProvider *ggad_source_completion_new(GgadView *view);
