/* The part of Markdown that the manual uses: headings, paragraphs, lists, code, tables, pictures and links. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *folder; /* the resource path that pictures are named from */
    GCallback follow;   /* handles "activate-link" of every label */
    gpointer data;      /* for `follow` */
} GgadMarkdownOptions;

/* A box with a child for each block. A heading's widget name is its anchor: "saving-and-exporting". */
GtkWidget *ggad_markdown_new(const char *text, const GgadMarkdownOptions *options);
