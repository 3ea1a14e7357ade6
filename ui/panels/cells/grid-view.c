/* The grid as it is seen: its painting, zoom and scrolling. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "ui/canvas/style.h"
#include "ui/panels/cells/editor-private.h"

#define MARGIN 10.0
#define LARGEST_FITTED_SIDE 48.0
#define LARGEST_SIDE 160.0
/* Of the grid, however it is scrolled. */
#define KEPT_IN_SIGHT 40.0

static double fitting_side(const GgadCellEditor *self)
{
    const GgadTuple *size = &self->definition->space->size;
    const double side = MIN(MAX(self->layout.width - 2 * MARGIN, 1) / size->at[1],
                            MAX(self->layout.height - MARGIN - 2, 1) / size->at[0]);
    return side < 4 ? side : MIN(floor(side), LARGEST_FITTED_SIDE);
}

static void update_layout(GgadCellEditor *self)
{
    const GgadTuple *size = &self->definition->space->size;
    GgadGridLayout *layout = &self->layout;
    layout->width = gtk_widget_get_width(self->grid);
    layout->height = MAX(gtk_widget_get_height(self->grid) - GGAD_LEGEND_HEIGHT, 1);
    layout->density = gtk_widget_get_scale_factor(self->grid);
    if (!self->fitted)
        return;
    layout->side = fitting_side(self);
    layout->x = round((layout->width - size->at[1] * layout->side) / 2);
    layout->y = round((layout->height + MARGIN - 2 - size->at[0] * layout->side) / 2);
}

void ggad_cell_grid_pan(GgadCellEditor *self, GgadPoint corner)
{
    const GgadTuple *size = &self->definition->space->size;
    GgadGridLayout *layout = &self->layout;
    layout->x = round(MAX(MIN(corner.x, layout->width - KEPT_IN_SIGHT), KEPT_IN_SIGHT - size->at[1] * layout->side));
    layout->y = round(MAX(MIN(corner.y, layout->height - KEPT_IN_SIGHT), KEPT_IN_SIGHT - size->at[0] * layout->side));
    self->fitted = false;
    gtk_widget_queue_draw(self->grid);
}

void ggad_cell_grid_zoom(GgadCellEditor *self, double factor, const GgadPoint *about)
{
    update_layout(self);
    GgadGridLayout *layout = &self->layout;
    const GgadPoint fixed = about ? *about : (GgadPoint){layout->width / 2, layout->height / 2};
    const double before = layout->side, least = fitting_side(self) / 2;
    layout->side = CLAMP(before * factor, least, LARGEST_SIDE);
    ggad_cell_grid_pan(self, (GgadPoint){fixed.x - (fixed.x - layout->x) * layout->side / before,
                                         fixed.y - (fixed.y - layout->y) * layout->side / before});
}

void ggad_cell_grid_reveal_cursor(GgadCellEditor *self)
{
    const GgadGridLayout *layout = &self->layout;
    const double x = self->cursor.at[1] * layout->side, y = self->cursor.at[0] * layout->side;
    if (!self->fitted)
        ggad_cell_grid_pan(self,
                           (GgadPoint){MIN(MAX(layout->x, MARGIN - x), layout->width - MARGIN - x - layout->side),
                                       MIN(MAX(layout->y, MARGIN - y), layout->height - MARGIN - y - layout->side)});
}

bool ggad_cell_grid_locate(GgadCellEditor *self, GgadPoint point, GgadTuple *cell)
{
    update_layout(self);
    const GgadTuple *size = &self->definition->space->size;
    const double row = floor((point.y - self->layout.y) / self->layout.side);
    const double column = floor((point.x - self->layout.x) / self->layout.side);
    *cell = self->cursor;
    cell->at[0] = (gint32)CLAMP(row, 0, size->at[0] - 1);
    cell->at[1] = (gint32)CLAMP(column, 0, size->at[1] - 1);
    return cell->at[0] == row && cell->at[1] == column && point.y < self->layout.height;
}

static void paint_breakpoints(GgadCellEditor *self, cairo_t *cr, const GgadCellPlane *plane, const GgadPalette *palette)
{
    const GgadGridLayout *layout = &self->layout;
    const double radius = CLAMP(layout->side * 0.18, 3, 6), inset = MIN(radius + 1, layout->side / 2);
    GGAD_EACH(const GgadBreakpoint, breakpoint, ggad_playback_breakpoints(self->playback)) {
        GgadTuple cell;
        if (!ggad_cell_editor_breaks_at(self, breakpoint, &cell) || !ggad_plane_meets(plane, &cell, &cell))
            continue;
        cairo_arc(cr, layout->x + (cell.at[1] + 1) * layout->side - inset,
                  layout->y + cell.at[0] * layout->side + inset, radius, 0, 2 * G_PI);
        cairo_set_source_rgb(cr, 1, 1, 1);
        cairo_set_line_width(cr, 2);
        cairo_stroke_preserve(cr);
        ggad_colour_use(cr, palette->error, 1);
        cairo_fill(cr);
    }
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    GgadCellEditor *self = data;
    const GgadPalette *palette = ggad_canvas_palette();
    ggad_colour_use(cr, palette->background, 1);
    cairo_paint(cr);
    if (!self->definition)
        return;
    update_layout(self);
    const GgadCellPlane plane = ggad_cell_editor_plane(self);
    ggad_paint_cell_legend(cr, &plane, MARGIN, self->layout.height, width - 2 * MARGIN, palette);
    cairo_rectangle(cr, 0, 0, width, self->layout.height);
    cairo_clip(cr);
    ggad_paint_cells(cr, &plane, &self->layout, palette);
    ggad_paint_cell_marks(cr, &plane, &self->layout, palette);
    paint_breakpoints(self, cr, &plane, palette);
    if (self->hovering && !self->dragging)
        ggad_paint_cell_box(cr, &self->layout, &self->hover, &self->hover, palette->faint_text);
    if (self->dragging && ggad_cell_tool_takes_box(self->tool))
        ggad_paint_cell_box(cr, &self->layout, &self->anchor, &self->hover, palette->accent);
    else if (self->selected)
        ggad_paint_cell_box(cr, &self->layout, &self->cursor, &self->cursor, palette->accent);
}

GtkWidget *ggad_cell_grid_new(GgadCellEditor *self)
{
    GtkWidget *grid =
        g_object_new(GTK_TYPE_DRAWING_AREA, "hexpand", TRUE, "vexpand", TRUE, "focusable", TRUE, "content-width", 120,
                     "content-height", 80, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    ggad_widget_set_name(grid, _("Grid of cells"));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(grid), draw, self, NULL);
    ggad_cell_grid_add_controllers(self, grid);
    return grid;
}
