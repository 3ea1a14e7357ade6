/* Spaces an expression for showing. */
#pragma once

#include <glib.h>

/* An expression with even spacing, which also gives it places to wrap. Free with g_free. */
char *ggad_tidy_expression(const char *expression);

/* The same on one line of about `room` characters, which ends in "…" if anything is left out. Free with g_free. */
char *ggad_tidy_briefly(const char *text, glong room);
