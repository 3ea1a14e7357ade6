/* Dragging the selection, or one label. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/tools/gesture.h"
#include "ui/canvas/tools/placing.h"
#include "ui/document/edit/connect.h"
#include "ui/document/edit/position.h"

typedef struct {
    GgadGesture base;
    GArray *elements;
    GgadId leader;    /* the element that snaps; the others keep their distance from it */
    bool is_label;    /* labels go exactly where they are dropped */
    GgadPoint origin; /* of the leader */
    GgadGuides guides;
    GArray *levels; /* double: the heights at which one of the leader's links would be straight */
} Move;

static GArray *straight_levels(GgadCanvas *canvas, GgadId leader, double y)
{
    GArray *levels = g_array_new(FALSE, FALSE, sizeof(double));
    const GgadDefinition *definition = ggad_canvas_definition(canvas);
    GGAD_EACH(const GgadLink, link, definition->links) {
        GgadId from = ggad_link_end_element(definition, link, true),
               to = ggad_link_end_element(definition, link, false);
        if ((from != leader && to != leader) || ggad_view_is_selected(canvas->view, from == leader ? to : from))
            continue;
        double drop = ggad_scene_point_along(canvas->scene, link->element.id, 1).y -
                      ggad_scene_point_along(canvas->scene, link->element.id, 0).y;
        double level = from == leader ? y + drop : y - drop;
        g_array_append_val(levels, level);
    }
    return levels;
}

/* A straight link looks better than boxes in line, so it pulls harder. */
static GgadPoint snap(Move *self, GgadPoint point)
{
    GgadPoint snapped = ggad_canvas_snap_to_guides(self->base.canvas, point, true, &self->guides);
    double least = ggad_canvas_is_snapping(self->base.canvas) ? 1.2 * GGAD_GRID : 0;
    for (guint i = 0; i < self->levels->len; i++) {
        double level = g_array_index(self->levels, double, i);
        if (fabs(level - point.y) < least) {
            least = fabs(level - point.y);
            snapped.y = self->guides.point.y = level;
            self->guides.has_beside = false;
        }
    }
    return snapped;
}

static void move(GgadGesture *gesture)
{
    Move *self = (Move *)gesture;
    GgadCanvas *canvas = gesture->canvas;
    GgadPoint way = ggad_point_subtract(gesture->point, gesture->start);
    GgadPoint target = ggad_point_add(self->origin, way);
    if (!self->is_label)
        target = snap(self, target);
    if (canvas->modifiers & GDK_SHIFT_MASK) {
        target =
            fabs(way.x) > fabs(way.y) ? (GgadPoint){target.x, self->origin.y} : (GgadPoint){self->origin.x, target.y};
        self->guides = (GgadGuides){0};
    }
    GgadPoint shift = ggad_point_subtract(target, ggad_scene_position(canvas->scene, self->leader));
    if (shift.x == 0 && shift.y == 0)
        return;
    ggad_edit_move(ggad_gesture_preview(gesture), canvas->shown, canvas->scene, ggad_ids(self->elements),
                   self->elements->len, shift);
    ggad_gesture_show_preview(gesture);
}

static void drop(GgadGesture *gesture)
{
    ggad_gesture_commit_preview(gesture, ((Move *)gesture)->is_label ? _("Move Label") : _("Move"));
}

static void paint(GgadGesture *gesture, cairo_t *cr, const GgadPalette *palette)
{
    ggad_guides_paint(&((Move *)gesture)->guides, cr, palette, gesture->canvas->viewport.zoom);
}

static void clear(GgadGesture *gesture)
{
    g_array_unref(((Move *)gesture)->elements);
    g_array_unref(((Move *)gesture)->levels);
}

static GgadId first_node(GgadCanvas *canvas, const GArray *elements)
{
    for (guint i = 0; i < elements->len; i++)
        if (ggad_is_node(((const GgadElement *)ggad_canvas_element(canvas, ggad_ids(elements)[i]))->kind))
            return ggad_ids(elements)[i];
    return GGAD_NO_ID;
}

GgadGesture *ggad_move_gesture_new(GgadCanvas *canvas)
{
    static const GgadGestureClass class = {sizeof(Move), .move = move, .drop = drop, .paint = paint, .clear = clear};
    Move *self = ggad_gesture_new(&class, canvas);
    GgadHit hit = self->base.hit;
    self->elements = ggad_canvas_selection(canvas);
    self->leader = ggad_is_node(hit.kind) ? hit.element : first_node(canvas, self->elements);
    self->is_label = self->leader == GGAD_NO_ID;
    if (self->is_label)
        self->leader = hit.element;
    self->origin = ggad_scene_position(canvas->scene, self->leader);
    self->levels = straight_levels(canvas, self->leader, self->origin.y);
    self->base.cursor = "grabbing";
    self->base.hint = self->is_label
                          ? _("Esc cancels.")
                          : _("Shift moves it only horizontally or vertically. Alt ignores the grid. Esc cancels.");
    return &self->base;
}
