/* Getting a document into a window: `window` itself if it is on the welcome page, otherwise a new one. */
#pragma once

#include "app/desktop/window.h"

/* `kind` is as ggad_kind_named takes it. */
void ggad_open_new(GgadWindow *window, const char *kind);
/* If the file is open already, raises its window instead. */
void ggad_open_file(GgadWindow *window, GFile *file);
/* The same, except that an event file becomes a scenario of the window's document. */
void ggad_open_dropped(GgadWindow *window, GFile *file);
void ggad_open_uri(GgadWindow *window, const char *uri);
void ggad_open_chosen(GgadWindow *window);
void ggad_open_example(GgadWindow *window, const char *name);

/* Takes what the document's file now holds. */
void ggad_reload(GgadWindow *window);
