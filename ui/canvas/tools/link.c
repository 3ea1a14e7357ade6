/* Dragging out a link, or one end of one. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/commands/commands.h"
#include "ui/canvas/editors/editors.h"
#include "ui/canvas/tools/gesture.h"
#include "ui/canvas/tools/placing.h"
#include "ui/diagram/paint.h"
#include "ui/document/describe.h"
#include "ui/document/edit/arrays.h"
#include "ui/document/edit/connect.h"

/* In widget pixels. A shorter drag was a slip of the hand. */
#define LEAST_TRAVEL 24.0

typedef struct {
    GgadGesture base;
    GgadLinkEnd fixed; /* its port is interned */
    GgadPoint anchor;
    GgadId replaced;
    bool judged; /* `under` and `refusal` are known */
    GgadHit under;
    char *refusal;
    GgadPoint place; /* of what would be made in empty space */
} Linking;

static bool is_port(GgadHit hit)
{
    return hit.element != GGAD_NO_ID && (hit.kind == GGAD_ELEMENT_PORT || hit.part == GGAD_PART_PORT);
}

static GgadLinkEnd end_at(GgadCanvas *canvas, GgadHit hit, const GgadPoint *place)
{
    if (hit.element == GGAD_NO_ID)
        return (GgadLinkEnd){.position = place};
    if (hit.kind == GGAD_ELEMENT_COMPONENT)
        return (GgadLinkEnd){hit.element, hit.part == GGAD_PART_PORT ? hit.port : NULL, hit.direction};
    const GgadPort *port = ggad_canvas_element(canvas, hit.element);
    return (GgadLinkEnd){GGAD_NO_ID, g_intern_string(port->element.name), port->direction};
}

static GgadPoint port_point(GgadCanvas *canvas, GgadHit hit)
{
    if (hit.kind == GGAD_ELEMENT_PORT)
        return ggad_scene_position(canvas->scene, hit.element);
    return ggad_rect_centre(ggad_scene_part_bounds(canvas->scene, hit));
}

static GgadConnection make_link(Linking *self, GgadProject *project, char **refusal)
{
    GgadCanvas *canvas = self->base.canvas;
    return ggad_edit_connect(project, canvas->shown, self->fixed, end_at(canvas, self->under, &self->place),
                             self->replaced, refusal);
}

static bool is_slip(const Linking *self)
{
    const GgadGesture *gesture = &self->base;
    bool near = ggad_point_distance(gesture->start, gesture->point) * gesture->canvas->viewport.zoom < LEAST_TRAVEL;
    return near && (self->under.element == GGAD_NO_ID || self->under.element == gesture->hit.element);
}

/* Tries the link on a copy, so that a refusal shows before the drop. */
static void judge(Linking *self)
{
    g_autoptr(GgadProject) trial = ggad_project_copy(ggad_canvas_project(self->base.canvas));
    g_autofree char *refusal = NULL;
    make_link(self, trial, &refusal);
    g_free(self->refusal);
    self->refusal = refusal ? ggad_as_sentence(refusal) : NULL;
    self->judged = true;
}

static void move(GgadGesture *gesture)
{
    Linking *self = (Linking *)gesture;
    GgadCanvas *canvas = gesture->canvas;
    GgadHit under = ggad_scene_hit_node(canvas->scene, gesture->point, 2 * ggad_canvas_reach(canvas));
    if (under.element != self->under.element || under.port != self->under.port ||
        under.direction != self->under.direction)
        self->judged = false;
    self->under = under;
    /* Level with where it starts, the link is straight. */
    self->place = ggad_canvas_snap(canvas, gesture->point);
    if (fabs(gesture->point.y - self->anchor.y) < 1.5 * GGAD_GRID)
        self->place.y = self->anchor.y;
    if (!self->judged)
        judge(self);

    g_array_set_size(gesture->marks, 0);
    bool refused = self->refusal && !is_slip(self);
    if (under.element != GGAD_NO_ID && !is_slip(self))
        ggad_marks_add(gesture->marks, refused ? GGAD_MARK_REFUSES : GGAD_MARK_ACCEPTS, under.element, 0, self->refusal)
            ->on = under;
    gesture->cursor = refused ? "not-allowed" : "crosshair";
}

static void drop(GgadGesture *gesture)
{
    Linking *self = (Linking *)gesture;
    GgadCanvas *canvas = gesture->canvas;
    if (is_slip(self))
        return;
    char *refusal = NULL;
    GgadConnection made =
        make_link(self, ggad_canvas_begin(canvas, self->replaced ? _("Reattach") : _("Add Link")), &refusal);
    if (!ggad_canvas_end(canvas, refusal))
        return;
    ggad_canvas_set_tool(canvas, GGAD_TOOL_SELECT);
    /* The link is left unselected, or its handles would be in the way of the next link from the same port. */
    ggad_view_select_one(canvas->view, self->replaced);
    const bool choose_copies = !self->replaced && ggad_link_has_array(ggad_canvas_definition(canvas), made.link);
    if (made.made)
        ggad_canvas_edit(canvas, made.made, GGAD_PART_NAME, choose_copies ? made.link : GGAD_NO_ID);
    else if (choose_copies)
        ggad_canvas_edit(canvas, made.link, GGAD_PART_NONE, GGAD_NO_ID);
}

static void paint(GgadGesture *gesture, cairo_t *cr, const GgadPalette *palette)
{
    const Linking *self = (Linking *)gesture;
    GgadPoint moving = self->under.element ? gesture->point : self->place;
    if (is_port(self->under) && !self->refusal)
        moving = port_point(gesture->canvas, self->under);
    bool backwards = self->fixed.port && !ggad_link_end_sends(self->fixed);
    ggad_paint_draft_arrow(cr, palette, backwards ? moving : self->anchor, backwards ? self->anchor : moving, false);
}

static void clear(GgadGesture *gesture)
{
    g_free(((Linking *)gesture)->refusal);
}

static GgadLinkEnd other_end(const GgadLink *link, GgadPart dragged)
{
    bool sends = dragged == GGAD_PART_TARGET;
    GgadEndpoint end = sends ? link->from : link->to;
    return (GgadLinkEnd){end.component, g_intern_string(end.port),
                         sends == (end.component != GGAD_NO_ID) ? GGAD_OUTPUT : GGAD_INPUT};
}

GgadGesture *ggad_link_gesture_new(GgadCanvas *canvas)
{
    static const GgadGestureClass class = {sizeof(Linking), .move = move, .drop = drop, .paint = paint, .clear = clear};
    Linking *self = ggad_gesture_new(&class, canvas);
    GgadHit hit = self->base.hit;
    if (ggad_gesture_reattaches(&self->base)) {
        self->replaced = hit.element;
        self->fixed = other_end(ggad_canvas_element(canvas, hit.element), hit.part);
        self->anchor = ggad_gesture_fixed_end(&self->base);
    } else {
        self->fixed = end_at(canvas, hit, NULL);
        self->anchor = is_port(hit) ? port_point(canvas, hit) : ggad_canvas_snap(canvas, self->base.start);
    }
    self->base.hint = _("Drop it on a port. If you drop it on a box or on empty space, a port is added. Esc cancels.");
    return &self->base;
}
