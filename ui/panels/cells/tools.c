/* What the tools do to the cells. One gesture is one undo step. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/model/names.h"
#include "ui/panels/cells/editor-private.h"
#include "ui/panels/common/refresh.h"

static void paint_cell(GgadCellEditor *self, const GgadTuple *position)
{
    const guint32 cell = ggad_size_index(&self->definition->space->size, position);
    self->initial[cell] = self->brush;
    g_array_append_val(self->stroke, cell);
}

static void paint_line(GgadCellEditor *self, const GgadTuple *to)
{
    const GgadTuple from = self->anchor;
    const double down = to->at[0] - from.at[0], across = to->at[1] - from.at[1];
    const gint32 steps = (gint32)MAX(MAX(fabs(down), fabs(across)), 1);
    for (gint32 step = 0; step <= steps; step++) {
        self->anchor.at[0] = from.at[0] + (gint32)round(down * step / steps);
        self->anchor.at[1] = from.at[1] + (gint32)round(across * step / steps);
        paint_cell(self, &self->anchor);
    }
}

static void commit_stroke(GgadCellEditor *self)
{
    GgadCellField *field = &ggad_space_layer(ggad_cell_editor_begin(self, _("Paint Cells")), self->layer)->initial;
    GGAD_EACH_IN(const guint32, cell, self->stroke) {
        if (ggad_cell_value_identical(self->brush, field->fallback))
            ggad_cell_field_unset(field, *cell);
        else
            ggad_cell_field_set(field, *cell, self->brush);
    }
    g_array_set_size(self->stroke, 0);
    ggad_cell_editor_commit(self);
}

/* Zones that the new one covers go. The default rules need a zone only where another still lies beneath. */
static void commit_zone(GgadCellEditor *self, const GgadTuple *low, const GgadTuple *high)
{
    g_autofree char *rules = g_strdup(ggad_rules_pane_chosen(self->rules));
    if (!rules)
        return;
    GgadCellSpace *space = ggad_cell_editor_begin(self, _("Paint a Zone"));
    bool beneath = false;
    for (guint i = space->zones->len; i-- > 0;) {
        const GgadZone *zone = &g_array_index(space->zones, GgadZone, i);
        bool covered = true, touched = true;
        for (guint axis = 0; axis < low->rank; axis++) {
            covered &= zone->low.at[axis] >= low->at[axis] && zone->high.at[axis] <= high->at[axis];
            touched &= zone->high.at[axis] >= low->at[axis] && zone->low.at[axis] <= high->at[axis];
        }
        beneath |= touched && !covered;
        if (covered)
            g_array_remove_index(space->zones, i);
    }
    const bool usual = space->default_rules && ggad_name_equal(rules, space->default_rules);
    if (beneath || !usual)
        ggad_space_add_zone(space, rules, low, high);
    else if (space->zones->len == self->definition->space->zones->len)
        ggad_toast(GTK_WIDGET(self),
                   _("These cells have those rules already: add or choose another set of rules first"));
    ggad_cell_editor_commit(self);
}

void ggad_cell_tool_begin(GgadCellEditor *self, const GgadTuple *cell)
{
    const bool paints = self->tool == GGAD_CELL_TOOL_PAINT || self->tool == GGAD_CELL_TOOL_FILL;
    self->dragging = !paints || ggad_cell_editor_read_brush(self);
    self->anchor = self->hover = *cell;
    g_array_set_size(self->stroke, 0);
    if (self->dragging && self->tool == GGAD_CELL_TOOL_PAINT)
        paint_cell(self, cell);
    if (self->tool == GGAD_CELL_TOOL_SELECT)
        ggad_cell_editor_select(self, cell);
    ggad_refresh_queue(self);
}

void ggad_cell_tool_extend(GgadCellEditor *self, const GgadTuple *cell)
{
    self->hover = *cell;
    if (self->tool == GGAD_CELL_TOOL_PAINT)
        paint_line(self, cell);
    ggad_refresh_queue(self);
}

void ggad_cell_tool_end(GgadCellEditor *self)
{
    if (!self->dragging)
        return;
    self->dragging = false;
    GgadTuple low = self->anchor, high = self->anchor;
    for (guint axis = 0; axis < 2; axis++) {
        low.at[axis] = MIN(low.at[axis], self->hover.at[axis]);
        high.at[axis] = MAX(high.at[axis], self->hover.at[axis]);
    }
    GgadTuple position = low;
    for (bool more = self->tool == GGAD_CELL_TOOL_FILL; more; more = ggad_box_next(&low, &high, &position))
        paint_cell(self, &position);
    if (self->tool == GGAD_CELL_TOOL_ZONE)
        commit_zone(self, &low, &high);
    else if (self->stroke->len > 0)
        commit_stroke(self);
}
