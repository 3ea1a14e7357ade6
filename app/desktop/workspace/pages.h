/* The pages of the bottom panel. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"
#include "ui/support/command.h"

typedef struct {
    const char *name;    /* the target of "win.show-page" */
    GgadCommand command; /* that action, with the page's title and key */
    GtkWidget *(*make)(GgadView *view);
    int height;       /* below which it is cramped */
    bool takes_focus; /* a click on its tab takes the keys from the diagram, since it is a page to type in */
    GtkWidget *(*make_badge)(GgadDocument *document); /* nullable; shown on its tab */

    /* Both or neither, for a page with results that the project does not hold. The first says in a sentence, to be
     * freed with g_free, what closing the window would lose, or gives NULL. The second offers to write it to a file. */
    char *(*unsaved)(GtkWidget *page);
    void (*export)(GtkWidget *page);
} GgadPage;

/* In the order of the tabs; NULL past the last. */
const GgadPage *ggad_page(guint index);
/* NULL if there is none. */
const GgadPage *ggad_page_named(const char *name);
