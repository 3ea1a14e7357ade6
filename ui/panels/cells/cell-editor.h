/* What stands in for the canvas while a view shows a cell space: the grid with its tools, beside the rules. It follows
 * the view by itself, and has the actions of the group "cells". */
#pragma once

#include "ui/canvas/canvas.h"

#define GGAD_TYPE_CELL_EDITOR (ggad_cell_editor_get_type())
G_DECLARE_FINAL_TYPE(GgadCellEditor, ggad_cell_editor, GGAD, CELL_EDITOR, GtkBox)

GgadCellEditor *ggad_cell_editor_new(GgadView *view);
/* The grid alone, for a pane beside the editor. */
GgadCellEditor *ggad_cell_editor_new_watching(GgadView *view);
/* The grid's keys, for a shortcuts window; NULL past the last. */
const GgadCommand *ggad_cell_editor_command(guint index);

/* Asks for a file, and saves the slice that is shown. */
void ggad_cell_editor_export_frame(GgadCellEditor *self);
/* Paints the same on a page of that size in points. */
void ggad_cell_editor_paint_page(GgadCellEditor *self, cairo_t *cr, double width, double height);
