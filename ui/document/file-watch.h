/* Notices when another program changes, replaces or removes a file, or the file that it is a symbolic link to. */
#pragma once

#include <glib.h>

typedef struct GgadFileWatch GgadFileWatch;
typedef void (*GgadFileWatchCallback)(const GgadFileWatch *watch, gpointer data);

/* Calls back, from the main loop, once for each new content that does not have this `checksum`. Both are copied. */
GgadFileWatch *ggad_file_watch_new(const char *path, const char *checksum, GgadFileWatchCallback changed,
                                   gpointer data);
void ggad_file_watch_free(GgadFileWatch *watch);

/* As they were given. */
const char *ggad_file_watch_path(const GgadFileWatch *watch);
const char *ggad_file_watch_checksum(const GgadFileWatch *watch);
