/* Dragging out a transition, or one end of one. */
#include <glib/gi18n-lib.h>

#include "engine/model/simtime.h"
#include "ui/canvas/commands/commands.h"
#include "ui/canvas/editors/editors.h"
#include "ui/canvas/tools/gesture.h"
#include "ui/canvas/tools/placing.h"
#include "ui/diagram/paint.h"
#include "ui/document/edit/elements.h"

/* In widget pixels. A shorter drag that ends on the same state, or just off it, was a slip of the hand. */
#define LEAST_TRAVEL 18.0
#define GHOST_RADIUS 30.0

typedef struct {
    GgadGesture base;
    bool internal; /* unless Shift says otherwise */
    bool travelled;
    GgadId over;         /* the state under the pointer */
    bool over_space;     /* a new state would be made at `place` */
    const char *refusal; /* nullable; why it cannot be dropped there */
    GgadPoint place;
    GgadGuides guides;
} Drawing;

static bool is_any_state(GgadCanvas *canvas, GgadId id)
{
    const GgadState *mark = ggad_definition_any_state(ggad_canvas_definition(canvas));
    return mark && mark->element.id == id;
}

static bool is_internal(const Drawing *self)
{
    bool flipped = (self->base.canvas->modifiers & GDK_SHIFT_MASK) && !ggad_gesture_reattaches(&self->base);
    return self->internal != flipped;
}

typedef struct {
    GgadId source, target;
} Ends;

/* What the transition would join if it were dropped on `state`. */
static Ends ends_with(const Drawing *self, GgadId state)
{
    const GgadHit hit = self->base.hit;
    if (!ggad_gesture_reattaches(&self->base))
        return (Ends){hit.element, state};
    const GgadTransition *transition = ggad_canvas_element(self->base.canvas, hit.element);
    return hit.part == GGAD_PART_SOURCE ? (Ends){state, transition->target} : (Ends){transition->source, state};
}

static void move(GgadGesture *gesture)
{
    Drawing *self = (Drawing *)gesture;
    GgadCanvas *canvas = gesture->canvas;
    GgadHit under = ggad_scene_hit_node(canvas->scene, gesture->point, 2 * ggad_canvas_reach(canvas));
    self->travelled |= ggad_point_distance(gesture->start, gesture->point) * canvas->viewport.zoom >= LEAST_TRAVEL;
    self->over = under.element != GGAD_NO_ID && under.kind == GGAD_ELEMENT_STATE ? under.element : GGAD_NO_ID;
    self->over_space = under.element == GGAD_NO_ID && self->travelled;
    const Ends ends = ends_with(self, self->over);
    self->refusal =
        ggad_transition_refusal(ggad_canvas_definition(canvas), ends.source, ends.target, is_internal(self));
    self->over_space &= !self->refusal;
    gesture->cursor = self->refusal ? "not-allowed" : "crosshair";
    self->guides = (GgadGuides){0};
    if (self->over_space)
        self->place = ggad_canvas_snap_to_guides(canvas, gesture->point, false, &self->guides);
    g_array_set_size(gesture->marks, 0);
    if (self->over && !self->refusal)
        ggad_marks_add(gesture->marks, GGAD_MARK_ACCEPTS, self->over, 0, NULL);

    if (self->refusal)
        gesture->hint = self->refusal;
    else if (ggad_gesture_reattaches(gesture))
        gesture->hint = _("Drop it on a state. Esc cancels.");
    else if (is_any_state(canvas, ends.source))
        gesture->hint = _("Drop it on the next state, or back on this mark to stay in the same state.");
    else if (is_internal(self))
        gesture->hint =
            _("Internal: taken when the time is up. Shift makes it external. Empty space makes a new state.");
    else
        gesture->hint = _("External: taken on an input. Shift makes it internal. Empty space makes a new state.");
}

static void drop(GgadGesture *gesture)
{
    Drawing *self = (Drawing *)gesture;
    GgadCanvas *canvas = gesture->canvas;
    bool reattaches = ggad_gesture_reattaches(gesture);
    bool slipped = self->over == gesture->hit.element && !self->travelled && canvas->tool == GGAD_TOOL_SELECT;
    if (self->refusal && !slipped)
        ggad_canvas_say(canvas, self->refusal);
    if (slipped || self->refusal || (!self->over && !self->over_space))
        return;
    GgadProject *project = ggad_canvas_begin(canvas, reattaches ? _("Reattach") : _("Add Transition"));
    GgadId state = self->over ? self->over : ggad_edit_add_state(project, canvas->shown, NULL, &self->place);
    GgadId transition = GGAD_NO_ID;
    const Ends ends = ends_with(self, state);
    if (reattaches)
        ggad_edit_reattach_transition(project, canvas->shown, gesture->hit.element, ends.source, ends.target);
    else
        transition = ggad_edit_add_transition(project, canvas->shown, ends.source, ends.target, is_internal(self));
    ggad_canvas_end(canvas, NULL);
    ggad_canvas_set_tool(canvas, GGAD_TOOL_SELECT);
    if (!self->over)
        ggad_canvas_edit(canvas, state, GGAD_PART_NAME, transition);
    else if (transition)
        ggad_canvas_edit(canvas, transition, GGAD_PART_LABEL, GGAD_NO_ID);
}

/* Where a line towards `other` leaves a bubble, taken as the ellipse in its bounds. */
static GgadPoint rim_point(GgadRect bubble, GgadPoint other)
{
    GgadPoint centre = ggad_rect_centre(bubble), way = ggad_point_direction(centre, other);
    return ggad_point_step(centre, way, 1 / hypot(2 * way.x / bubble.width, 2 * way.y / bubble.height));
}

static void paint_ghost(cairo_t *cr, const GgadPalette *palette, GgadPoint centre, double radius)
{
    cairo_new_path(cr);
    cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * G_PI);
    ggad_colour_use(cr, palette->accent, 0.1);
    cairo_fill_preserve(cr);
    ggad_colour_use(cr, palette->accent, 0.6);
    cairo_set_line_width(cr, palette->line_width);
    cairo_stroke(cr);
}

static void paint(GgadGesture *gesture, cairo_t *cr, const GgadPalette *palette)
{
    const Drawing *self = (Drawing *)gesture;
    const GgadScene *scene = gesture->canvas->scene;
    GgadRect goal = GGAD_RECT_NONE;
    if (self->over_space) {
        goal = ggad_rect_around(self->place, 2 * GHOST_RADIUS, 2 * GHOST_RADIUS);
        paint_ghost(cr, palette, self->place, GHOST_RADIUS);
        ggad_guides_paint(&self->guides, cr, palette, gesture->canvas->viewport.zoom);
    } else if (self->over && self->over != gesture->hit.element) {
        goal = ggad_scene_element_bounds(scene, self->over);
    }
    GgadPoint moving = ggad_rect_is_none(goal) ? gesture->point : ggad_rect_centre(goal), fixed = gesture->start;
    if (ggad_gesture_reattaches(gesture))
        fixed = ggad_gesture_fixed_end(gesture);
    else if (self->over != gesture->hit.element)
        fixed = rim_point(ggad_scene_element_bounds(scene, gesture->hit.element), moving);
    if (!ggad_rect_is_none(goal))
        moving = rim_point(goal, fixed);
    bool backwards = gesture->hit.part == GGAD_PART_SOURCE;
    ggad_paint_draft_arrow(cr, palette, backwards ? moving : fixed, backwards ? fixed : moving, is_internal(self));
}

/* A state whose time can run out needs an internal transition before anything else. */
static bool awaits_timeout(const GgadDefinition *definition, const GgadState *state)
{
    GgadTime time = 0;
    if (!*state->time.text || (ggad_time_parse(state->time.text, &time) == GGAD_TIME_OK && time == GGAD_TIME_INFINITE))
        return false;
    GGAD_EACH(const GgadTransition, transition, definition->transitions)
        if (transition->internal && transition->source == state->element.id)
            return false;
    return true;
}

GgadGesture *ggad_transition_gesture_new(GgadCanvas *canvas)
{
    static const GgadGestureClass class = {sizeof(Drawing), .move = move, .drop = drop, .paint = paint};
    Drawing *self = ggad_gesture_new(&class, canvas);
    gconstpointer pressed = ggad_canvas_element(canvas, self->base.hit.element);
    if (ggad_gesture_reattaches(&self->base))
        self->internal = ((const GgadTransition *)pressed)->internal;
    else if (canvas->tool == GGAD_TOOL_SELECT)
        self->internal = awaits_timeout(ggad_canvas_definition(canvas), pressed);
    else
        self->internal = canvas->tool == GGAD_TOOL_INTERNAL;
    self->base.cursor = "crosshair";
    return &self->base;
}
