/* The Source page: the definition shown, as text. Editing either one updates the other. Text that does not parse
 * changes nothing, and waits for its definition until it is corrected or discarded. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

#define GGAD_TYPE_SOURCE_PANE (ggad_source_pane_get_type())
G_DECLARE_FINAL_TYPE(GgadSourcePane, ggad_source_pane, GGAD, SOURCE_PANE, GtkBox)

GtkWidget *ggad_source_pane_new(GgadView *view);
/* A definition that has such text waiting; GGAD_NO_ID if none has. */
GgadId ggad_source_pane_unapplied(GgadSourcePane *pane);
