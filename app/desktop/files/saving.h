/* Saving a window's document, and closing without losing work. */
#pragma once

#include "app/desktop/window.h"

void ggad_save(GgadWindow *window);
void ggad_save_as(GgadWindow *window);
/* Closes the window at once if nothing would be lost, and otherwise asks. */
void ggad_close_with_consent(GgadWindow *window);

/* A file name for the document: that of its origin, or else of its top model, with `extension`. Free with g_free. */
char *ggad_suggest_file_name(GgadDocument *document, const char *extension);
