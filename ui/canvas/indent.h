/* The layout of actions over several lines. Only blanks and line breaks are ever changed. */
#pragma once

#include <glib.h>

#define GGAD_INDENT_WIDTH 2

/* How many braces are open at the end of `text`. */
guint ggad_open_braces(const char *text);
/* The same lines, each indented by the braces that are open there. Free with g_free. */
char *ggad_actions_indent(const char *actions);
/* The same, but actions that are all on one line first get a line each. */
char *ggad_actions_unfold(const char *actions);
