/* Comments, as .cdd and .ma files hold them and as elements keep them. */
#pragma once

#include <glib.h>

/* Adds a line to `*comment`, which may be NULL. `marked` runs from its comment mark to the end of its line. */
void ggad_comment_add(char **comment, const char *marked);
/* Adds the lines of `more`, which may be NULL, and frees it. */
void ggad_comment_join(char **comment, char *more);

/* Writes each line after `mark`. `comment` may be NULL. */
void ggad_comment_write_above(GString *out, char mark, const char *comment);
/* Writes `line` and its line end, with a one-line comment after it or a longer one above. */
void ggad_comment_write_with(GString *out, char mark, const char *comment, const char *line);
