/* The user's preferences and recent files. */
#pragma once

#include <gio/gio.h>

/* Borrowed. Works whether or not the schema is installed. */
GSettings *ggad_settings(void);

/* The paths of the recent files that still exist, newest first. Free with g_strfreev. */
GStrv ggad_recent_files(void);
void ggad_recent_add(const char *path);

/* The folder of a file for display, with ~ for the home folder. Free with g_free. */
char *ggad_folder_label(const char *path);
