/* Asking for a file or folder, through the desktop's own dialog where there is one. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *name;       /* translated: "Event files" */
    const char *extensions; /* between blanks, without dots: "ev csv"; case is ignored */
} GgadFileType;

typedef struct {
    GtkFileChooserAction action;
    const char *title;
    const char *name;          /* nullable; suggested when saving, as ggad_plain_file_name leaves it */
    const char *beside;        /* nullable; a file whose folder is shown first */
    const GgadFileType *types; /* nullable; ends with a NULL name */
} GgadFileRequest;

/* `name` as that of a file which is not hidden, too long, or in another folder. Free with g_free. */
char *ggad_plain_file_name(const char *name);
/* SVG, PDF and PNG. Borrowed. */
const GgadFileType *ggad_figure_file_types(void);

/* `path` is borrowed, and NULL if the user cancelled. */
typedef void (*GgadFileChosen)(GtkWidget *parent, const char *path, gpointer data);

/* When saving, a name typed without one of the extensions is given that of the chosen type. `chosen` is not called if
 * `parent` has left its window meanwhile, or that has closed. */
void ggad_choose_file(GtkWidget *parent, const GgadFileRequest *request, GgadFileChosen chosen, gpointer data);
