/* Scrolls through chosen rows of the trace, keeping the present in sight. A click or an arrow key takes the run to a
 * row. It holds no widget for any row: its owner shows the few that are in view. */
#pragma once

#include "ui/panels/kit/panel.h"
#include "ui/run/trace/selection.h"

G_DECLARE_FINAL_TYPE(GgadRowView, ggad_row_view, GGAD, ROW_VIEW, GgadPanel)

typedef void (*GgadRowsShown)(gpointer owner, guint first, guint count);

/* `content` shows `head` pixels of headings, and then rows of `pitch` pixels. */
GgadRowView *ggad_row_view_new(GgadView *view, GtkWidget *content, int head, int pitch, GgadRowsShown show,
                               gpointer owner);
/* `rows` is borrowed, and may be NULL. */
void ggad_row_view_set_rows(GgadRowView *self, GgadRowSelection *rows);
guint ggad_row_view_first(GgadRowView *self);
