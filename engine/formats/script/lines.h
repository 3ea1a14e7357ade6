/* Cuts GADscript into rules, joining those that wrap and lifting out comments. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char *text; /* from the start of its first line, so that columns hold; empty for comments that end the file */
    guint32 line;
    char *above;   /* nullable; the comment lines before it */
    char *beside;  /* nullable; the comments on its own lines */
    char *percent; /* nullable; the comment that ends it, if a % straight after its text starts that */
} GgadCddLine;

/* Of GgadCddLine. Free with g_array_unref. */
GArray *ggad_cdd_lines(const char *text);
