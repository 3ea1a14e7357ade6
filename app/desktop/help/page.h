/* One page of the manual as widgets. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *folder; /* the resource path that pictures are named from */
    GCallback follow;   /* handles "activate-link" of every label */
    gpointer data;      /* for `follow` */
} GgadPageOptions;

/* A box with a child for each block of the Markdown. A heading's widget name is its anchor. */
GtkWidget *ggad_help_page_new(const char *markdown, const GgadPageOptions *options);
