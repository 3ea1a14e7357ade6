/* Brings a panel up to date once for any number of changes: before the next frame, and only while it can be seen. */
#pragma once

#include <gtk/gtk.h>

typedef void (*GgadRefresh)(gpointer panel);

/* `refresh` runs when the panel is first shown, and then whenever it has been queued. */
void ggad_refresh_install(gpointer panel, GgadRefresh refresh);
void ggad_refresh_queue(gpointer panel);
/* Queues it whenever `source` emits `signal`, for as long as the panel lives. */
void ggad_refresh_on(gpointer panel, gpointer source, const char *signal);
/* Does at once what is queued, seen or not. */
void ggad_refresh_now(gpointer panel);
