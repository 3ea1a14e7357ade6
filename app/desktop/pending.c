/* Inert stand-ins for parts that are declared but not written yet. A real definition takes the place of each. */
#include <gtk/gtk.h>
#pragma GCC diagnostic ignored "-Wmissing-prototypes"
#define BLANK(name)                                        \
    __attribute__((weak)) void *name(void)                 \
    {                                                      \
        return gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0); \
    }
BLANK(ggad_cell_editor_new)
BLANK(ggad_cell_settings_new)
BLANK(ggad_cell_editor_export_picture)
