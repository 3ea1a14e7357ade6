/* A main window. It starts on the welcome page, and once given a document keeps it for life. The application
 * gives it its actions.
 *
 * Signal: "changed" () when it gets its document, or that is edited or saved, or another model is shown. */
#pragma once

#include "app/desktop/workspace/workspace.h"

#define GGAD_TYPE_WINDOW (ggad_window_get_type())
G_DECLARE_FINAL_TYPE(GgadWindow, ggad_window, GGAD, WINDOW, AdwApplicationWindow)

/* Not shown yet. */
GgadWindow *ggad_window_new(GtkApplication *application);

/* The window itself if it is on the welcome page, otherwise a new one that is not shown yet. */
GgadWindow *ggad_window_vacant(GgadWindow *window);
/* The window, of the same application, whose document came from `path`; NULL if there is none. */
GgadWindow *ggad_window_showing(GgadWindow *window, const char *path);
/* Shows that a file is being read, and takes the window's vacancy. The result, which is borrowed, is cancelled if the
 * user gives up or closes the window. */
GCancellable *ggad_window_begin_loading(GgadWindow *window, const char *path);
/* Back to the welcome page. A window that was made only for the file closes instead, unless it is the last. */
void ggad_window_end_loading(GgadWindow *window);
void ggad_window_set_document(GgadWindow *window, GgadDocument *document);

/* These give NULL while there is no document. */
GgadDocument *ggad_window_document(GgadWindow *window);
GgadView *ggad_window_view(GgadWindow *window);
GgadWorkspace *ggad_window_workspace(GgadWindow *window);

/* Closes it without asking, and drops unsaved changes. */
void ggad_window_dismiss(GgadWindow *window);
