/* Asking for a file or folder, through the desktop's own dialog where there is one. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/document.h"

typedef struct {
    const char *name;       /* translated: "Event files" */
    const char *extensions; /* between blanks, without dots: "ev csv"; case is ignored */
    bool with_others;       /* whether saving it also writes other files in its folder */
} GgadFileType;

typedef struct {
    GtkFileChooserAction action;
    const char *title;
    const char *name;          /* nullable; suggested when saving, made plain and given an extension */
    const char *beside;        /* nullable; a file whose folder is shown first */
    const GgadFileType *types; /* nullable; ends with a NULL name */
    GgadDocument *document;    /* nullable; the user is warned before a file that it was read from is replaced */
    GDestroyNotify free_data;  /* nullable; frees the callback's data, whether or not that was called */
} GgadFileRequest;

/* `name` as that of a file which is not hidden, too long, or in another folder. Free with g_free. */
char *ggad_plain_file_name(const char *name);
/* SVG, PDF and PNG. Borrowed. */
const GgadFileType *ggad_figure_file_types(void);

/* `path` is borrowed, and NULL if the user cancelled. */
typedef void (*GgadFileChosen)(GtkWidget *parent, const char *path, gpointer data);

/* When saving, the path has one of the extensions and may really be written, even in a sandbox. When opening, the file
 * fits in memory. `chosen` is not called if
 * `parent` has left its window meanwhile, or that has closed. */
void ggad_choose_file(GtkWidget *parent, const GgadFileRequest *request, GgadFileChosen chosen, gpointer data);
