/* What a path leads to: through links, to a stream that is open already, or into a sandbox's portal. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* `path`, and then the target of each symbolic link in turn. The last need not exist. Free with g_strfreev. */
GStrv ggad_path_link_chain(const char *path);

/* The open descriptor that an output's name stands for, as "-", /dev/stdout and /dev/fd/3 do; otherwise -1. Opening
 * such a name again would empty a file that the shell appends to. */
int ggad_path_descriptor(const char *path);

/* Whether writing to `output` would change, or mix with, what `other` holds. Neither has to exist yet. False for a
 * device such as /dev/null, which may be named many times. */
bool ggad_path_same_file(const char *output, const char *other);

/* Whether the document portal has granted this one file. Under any other name in its folder, a file seems to be written
 * but is never shown to the user. */
bool ggad_path_is_granted_alone(const char *path);
