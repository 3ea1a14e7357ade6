/* The files last opened or saved. The setting "recent-files" changes with them. */
#pragma once

#include <glib.h>

/* The paths of the recent files that still exist, newest first. Free with g_strfreev. */
GStrv ggad_recent_files(void);
void ggad_recent_add(const char *path);

/* The folder of a file for display, with ~ for the home folder. Free with g_free. */
char *ggad_folder_label(const char *path);
