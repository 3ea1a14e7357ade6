#include "ui/diagram/shapes/draw.h"

/* Below these zooms text is shown as bars, and then not at all. */
#define TEXT_ZOOM 0.3
#define DETAIL_ZOOM 0.15
/* Fine text is too slow for more shapes, and no better when larger. */
#define FINE_TEXT_SHAPES 100U
#define FINE_TEXT_ZOOM 1.5
#define CORNER_RADIUS 8.0
#define FOLD 9.0
#define RULE_INSET 14.0

GgadPen ggad_pen_new(cairo_t *cr, const GgadPalette *palette, double zoom, guint shapes)
{
    /* A window's painting is recorded first. On paper, text stays text. */
    cairo_surface_type_t type = cairo_surface_get_type(cairo_get_target(cr));
    bool pixels = type == CAIRO_SURFACE_TYPE_IMAGE || type == CAIRO_SURFACE_TYPE_RECORDING;
    return (GgadPen){cr, palette, zoom, pixels && shapes <= FINE_TEXT_SHAPES && zoom < FINE_TEXT_ZOOM};
}

double ggad_pen_width(const GgadPen *pen)
{
    return fmax(pen->palette->line_width, 0.7 / pen->zoom);
}

GgadRect ggad_pen_visible(const GgadPen *pen)
{
    GgadPoint low, high;
    cairo_clip_extents(pen->cr, &low.x, &low.y, &high.x, &high.y);
    /* A surface without bounds gives infinities. */
    return ggad_rect_spanning((GgadPoint){fmax(low.x, -G_MAXINT), fmax(low.y, -G_MAXINT)},
                              (GgadPoint){fmin(high.x, G_MAXINT), fmin(high.y, G_MAXINT)});
}

void ggad_pen_stroke(const GgadPen *pen, GgadColour colour, double opacity, double width)
{
    ggad_colour_use(pen->cr, colour, opacity);
    cairo_set_line_width(pen->cr, width);
    cairo_stroke(pen->cr);
}

void ggad_pen_fill_and_stroke(const GgadPen *pen, GgadColour fill, GgadColour outline, double width)
{
    ggad_colour_use(pen->cr, fill, 1);
    cairo_fill_preserve(pen->cr);
    ggad_pen_stroke(pen, outline, 1, width);
}

void ggad_trace_rounded(cairo_t *cr, GgadRect rect, double radius)
{
    radius = fmin(radius, fmin(rect.width, rect.height) / 2);
    if (radius <= 0) {
        cairo_rectangle(cr, rect.x, rect.y, rect.width, rect.height);
        return;
    }
    double left = rect.x + radius, right = rect.x + rect.width - radius;
    double top = rect.y + radius, bottom = rect.y + rect.height - radius;
    cairo_move_to(cr, (left + right) / 2, rect.y);
    cairo_arc(cr, right, top, radius, -G_PI_2, 0);
    cairo_arc(cr, right, bottom, radius, 0, G_PI_2);
    cairo_arc(cr, left, bottom, radius, G_PI_2, G_PI);
    cairo_arc(cr, left, top, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(cr);
}

void ggad_trace_circle(cairo_t *cr, GgadPoint centre, double radius)
{
    cairo_new_sub_path(cr);
    cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * G_PI);
    cairo_close_path(cr);
}

void ggad_trace_outline(cairo_t *cr, const GgadShape *shape, double margin)
{
    ggad_trace_rounded(cr, ggad_rect_grow(ggad_shape_body(shape), margin), shape->radius + margin);
}

static bool is_junction(const GgadShape *link, GgadPoint corner)
{
    GGAD_EACH_IN(const GgadPoint, junction, link->junctions)
        if (junction->x == corner.x && junction->y == corner.y)
            return true;
    return false;
}

/* Rounded corners tell a turn from a crossing. */
static void trace_link(cairo_t *cr, const GgadShape *link)
{
    const GgadPoint *points = GGAD_POINTS(link->path);
    guint last = link->path->len - 1;
    cairo_move_to(cr, points[0].x, points[0].y);
    for (guint i = 1; i < last; i++) {
        GgadPoint corner = points[i];
        double room = fmin(ggad_point_distance(points[i - 1], corner), ggad_point_distance(corner, points[i + 1])) / 2;
        double radius = is_junction(link, corner) ? 0 : fmin(CORNER_RADIUS, room);
        GgadPoint in = ggad_point_step(corner, ggad_point_direction(corner, points[i - 1]), radius);
        GgadPoint out = ggad_point_step(corner, ggad_point_direction(corner, points[i + 1]), radius);
        GgadPoint first = ggad_point_between(in, corner, 0.55), second = ggad_point_between(out, corner, 0.55);
        cairo_line_to(cr, in.x, in.y);
        if (radius > 0)
            cairo_curve_to(cr, first.x, first.y, second.x, second.y, out.x, out.y);
    }
    cairo_line_to(cr, points[last].x, points[last].y);
}

void ggad_trace_line(cairo_t *cr, const GgadShape *line)
{
    if (!line->curve) {
        trace_link(cr, line);
        return;
    }
    const GgadPoint *c = GGAD_POINTS(line->curve);
    cairo_move_to(cr, c[0].x, c[0].y);
    for (guint i = 1; i + 2 < line->curve->len; i += 3)
        cairo_curve_to(cr, c[i].x, c[i].y, c[i + 1].x, c[i + 1].y, c[i + 2].x, c[i + 2].y);
}

void ggad_trace_triangle(cairo_t *cr, GgadRect bounds)
{
    cairo_move_to(cr, bounds.x, bounds.y);
    cairo_line_to(cr, bounds.x + bounds.width, bounds.y + bounds.height / 2);
    cairo_line_to(cr, bounds.x, bounds.y + bounds.height);
    cairo_close_path(cr);
}

void ggad_draw_arrowhead(const GgadPen *pen, GgadPoint from, GgadPoint tip, GgadColour colour, double opacity,
                         double width)
{
    GgadPoint back = ggad_point_direction(tip, from), left = ggad_point_normal(back);
    double half = 3.2 + 0.6 * width;
    GgadPoint base = ggad_point_step(tip, back, GGAD_ARROW_HEAD + 1);
    GgadPoint corners[] = {ggad_point_step(base, left, half), ggad_point_step(tip, back, GGAD_ARROW_HEAD - 1.2),
                           ggad_point_step(base, left, -half)};
    cairo_move_to(pen->cr, tip.x, tip.y);
    for (gsize i = 0; i < G_N_ELEMENTS(corners); i++)
        cairo_line_to(pen->cr, corners[i].x, corners[i].y);
    ggad_colour_use(pen->cr, colour, opacity);
    cairo_fill(pen->cr);
}

void ggad_draw_dashes(const GgadPen *pen, bool dashed)
{
    /* Dashes grow when zoomed out, so that they stay dashes. */
    double unit = fmax(1, 0.5 / pen->zoom), pattern[] = {6 * unit, 4 * unit};
    cairo_set_dash(pen->cr, pattern, dashed ? 2 : 0, 0);
}

static void draw_loose_end(const GgadPen *pen, GgadPoint at)
{
    for (int slant = -1; slant <= 1; slant += 2) {
        cairo_move_to(pen->cr, at.x - 4, at.y - 4 * slant);
        cairo_line_to(pen->cr, at.x + 4, at.y + 4 * slant);
    }
    ggad_pen_stroke(pen, pen->palette->error, 1, 2);
}

void ggad_draw_line(const GgadPen *pen, const GgadShape *line, GgadColour colour, double opacity, double width)
{
    ggad_draw_dashes(pen, line->dashed);
    ggad_trace_line(pen->cr, line);
    ggad_pen_stroke(pen, colour, opacity, width);
    ggad_draw_dashes(pen, false);
    ggad_draw_line_signs(pen, line, colour, opacity, width);
}

void ggad_draw_line_signs(const GgadPen *pen, const GgadShape *line, GgadColour colour, double opacity, double width)
{
    if (pen->zoom < DETAIL_ZOOM)
        return;
    const GgadPoint *tip = &GGAD_POINTS(line->path)[line->path->len - 1];
    if (line->curve)
        ggad_draw_arrowhead(pen, tip[-1], tip[0], colour, opacity, width);
    GGAD_EACH_IN(const GgadPoint, junction, line->junctions) {
        ggad_colour_use(pen->cr, colour, opacity);
        ggad_trace_circle(pen->cr, *junction, 2.2 + width * 0.6);
        cairo_fill(pen->cr);
    }
    if (!line->from.node)
        draw_loose_end(pen, line->from.at);
    if (!line->to.node)
        draw_loose_end(pen, line->to.at);
}

void ggad_draw_words(const GgadPen *pen, const GgadShape *shape)
{
    if (pen->zoom < DETAIL_ZOOM)
        return;
    GGAD_EACH_IN(const GgadWords, words, shape->words) {
        bool legible = pen->zoom >= TEXT_ZOOM;
        ggad_colour_use(pen->cr, ggad_words_colour(words, pen->palette), legible ? 1 : 0.25);
        if (legible) {
            (pen->fine_text ? ggad_words_fill : ggad_words_show)(pen->cr, words, shape->position);
        } else {
            GgadRect box = ggad_rect_move(words->box, shape->position);
            cairo_rectangle(pen->cr, box.x, box.y + 4, box.width, box.height - 8);
            cairo_fill(pen->cr);
        }
    }
}

static void draw_rule(const GgadPen *pen, GgadPoint from, double width, double height)
{
    cairo_move_to(pen->cr, from.x, from.y);
    cairo_rel_line_to(pen->cr, width, height);
    ggad_pen_stroke(pen, pen->palette->outline, 0.35, 1);
}

/* Empty and dotted, since the model is never in it. */
static void draw_any_state(const GgadPen *pen, const GgadShape *mark)
{
    const double unit = fmax(1, 0.5 / pen->zoom), pattern[] = {1.5 * unit, 2.5 * unit};
    cairo_set_dash(pen->cr, pattern, 2, 0);
    ggad_trace_outline(pen->cr, mark, 0);
    ggad_pen_stroke(pen, pen->palette->outline, 1, ggad_pen_width(pen) * 1.1);
    ggad_draw_dashes(pen, false);
    ggad_draw_words(pen, mark);
}

void ggad_draw_bubble(const GgadPen *pen, const GgadShape *state, GgadColour fill, GgadColour outline)
{
    ggad_trace_outline(pen->cr, state, 0);
    ggad_pen_fill_and_stroke(pen, fill, outline, ggad_pen_width(pen) * (state->doubled ? 1.5 : 1.1));
    if (state->doubled) {
        ggad_trace_outline(pen->cr, state, -4);
        ggad_pen_stroke(pen, outline, 1, ggad_pen_width(pen) * 0.8);
    }
    if (state->divider > 0) {
        const GgadRect inside = ggad_rect_grow(ggad_shape_body(state), -RULE_INSET);
        draw_rule(pen, (GgadPoint){inside.x, ggad_shape_body(state).y + state->divider}, inside.width, 0);
    }
    ggad_draw_words(pen, state);
}

/* An input is hollow and an output solid, so that they differ without colour too. */
static void draw_pins(const GgadPen *pen, const GgadShape *node)
{
    const GgadPalette *palette = pen->palette;
    GGAD_EACH_IN(const GgadPin, pin, node->pins) {
        bool input = pin->direction == GGAD_INPUT;
        GgadColour colour = pin->missing ? palette->error : input ? palette->input : palette->output;
        ggad_trace_triangle(pen->cr, ggad_shape_pin_bounds(node, pin));
        ggad_pen_fill_and_stroke(pen, input || pin->missing ? palette->box : colour, colour, ggad_pen_width(pen));
    }
}

static void draw_chequer(const GgadPen *pen, GgadPoint centre)
{
    double half = GGAD_CHEQUER_SIZE / 2;
    cairo_rectangle(pen->cr, centre.x - half, centre.y - half, 2 * half, 2 * half);
    ggad_pen_fill_and_stroke(pen, pen->palette->box, pen->palette->outline, 1);
    cairo_rectangle(pen->cr, centre.x, centre.y, -half, -half);
    cairo_rectangle(pen->cr, centre.x, centre.y, half, half);
    cairo_fill(pen->cr);
}

static void draw_box(const GgadPen *pen, const GgadShape *box)
{
    cairo_t *cr = pen->cr;
    const GgadPalette *palette = pen->palette;
    GgadRect body = ggad_shape_body(box);
    for (int behind = box->stacked ? 2 : 0; behind > 0; behind--) {
        const GgadRect top = {body.x + 6 * behind, body.y - GGAD_STACK_HEIGHT * behind / 2, body.width - 12 * behind,
                              box->header};
        ggad_trace_rounded(cr, top, box->radius);
        ggad_pen_fill_and_stroke(pen, palette->header, palette->outline, ggad_pen_width(pen) * 0.8);
    }
    /* A coupled model has a thick edge. */
    if (box->doubled) {
        ggad_trace_rounded(cr, ggad_rect_move(body, (GgadPoint){4, 4}), box->radius);
        ggad_pen_fill_and_stroke(pen, palette->header, palette->outline, ggad_pen_width(pen) * 0.8);
    }
    ggad_trace_outline(cr, box, 0);
    ggad_colour_use(cr, palette->box, 1);
    cairo_fill(cr);
    ggad_trace_rounded(cr, (GgadRect){body.x, body.y, body.width, box->header}, box->radius);
    cairo_rectangle(cr, body.x, body.y + box->radius, body.width, box->header - box->radius);
    ggad_colour_use(cr, palette->header, 1);
    cairo_fill(cr);
    draw_rule(pen, (GgadPoint){body.x, body.y + box->header}, body.width, 0);
    if (box->chequered)
        draw_chequer(pen, (GgadPoint){body.x + GGAD_CHEQUER_SIZE + 2, body.y + box->header / 2});
    if (box->divider > 0)
        draw_rule(pen, (GgadPoint){body.x, body.y + box->divider}, body.width, 0);
    ggad_draw_dashes(pen, box->dashed);
    ggad_trace_outline(cr, box, 0);
    ggad_pen_stroke(pen, palette->outline, 1, ggad_pen_width(pen));
    ggad_draw_dashes(pen, false);
}

static void draw_row(const GgadPen *pen, const GgadShape *row)
{
    const GgadPalette *palette = pen->palette;
    GgadRect body = ggad_shape_body(row);
    if (row->header > 0) {
        cairo_rectangle(pen->cr, body.x, body.y - row->header, body.width, row->header);
        ggad_pen_fill_and_stroke(pen, palette->header, palette->faint_text, 0.8);
    }
    ggad_trace_outline(pen->cr, row, 0);
    ggad_pen_fill_and_stroke(pen, palette->box, palette->faint_text, 0.8);
    draw_rule(pen, (GgadPoint){body.x + row->divider, body.y}, 0, body.height);
}

static void draw_note(const GgadPen *pen, const GgadShape *note)
{
    cairo_t *cr = pen->cr;
    GgadRect body = ggad_shape_body(note);
    double right = body.x + body.width;
    cairo_move_to(cr, body.x, body.y);
    cairo_line_to(cr, right - FOLD, body.y);
    cairo_line_to(cr, right, body.y + FOLD);
    cairo_line_to(cr, right, body.y + body.height);
    cairo_line_to(cr, body.x, body.y + body.height);
    cairo_close_path(cr);
    ggad_pen_fill_and_stroke(pen, pen->palette->note, pen->palette->note_outline, 1);
    cairo_move_to(cr, right - FOLD, body.y);
    cairo_rel_line_to(cr, 0, FOLD);
    cairo_rel_line_to(cr, FOLD, 0);
    ggad_pen_stroke(pen, pen->palette->note_outline, 1, 1);
}

void ggad_draw_node(const GgadPen *pen, const GgadShape *node)
{
    if (node->kind == GGAD_ELEMENT_STATE) {
        if (node->dashed)
            draw_any_state(pen, node);
        else
            ggad_draw_bubble(pen, node, pen->palette->bubble, pen->palette->outline);
        return;
    }
    if (node->kind == GGAD_ELEMENT_COMPONENT)
        draw_box(pen, node);
    else if (ggad_is_table_row(node->kind))
        draw_row(pen, node);
    else if (node->kind == GGAD_ELEMENT_NOTE)
        draw_note(pen, node);
    if (node->kind == GGAD_ELEMENT_PORT || pen->zoom >= DETAIL_ZOOM)
        draw_pins(pen, node);
    ggad_draw_words(pen, node);
}
