#include "ui/diagram/paint.h"

#include "ui/diagram/routing/path.h"
#include "ui/diagram/routing/route.h"
#include "ui/diagram/scene-private.h"
#include "ui/diagram/shapes/draw.h"

/* Below this zoom a label is too small to be worth clearing a space for. */
#define BACKDROP_ZOOM 0.3

/* Which shapes are being painted. */
typedef struct {
    GgadRect visible;
    bool lifted;
} Choice;

static bool is_chosen(const GgadShape *shape, Choice choice)
{
    return shape->lifted == choice.lifted && ggad_rect_meets(shape->extent, choice.visible);
}

static bool lies_under_lines(const GgadShape *node)
{
    return node->kind == GGAD_ELEMENT_NOTE || ggad_is_table_row(node->kind);
}

static void paint_nodes(const GgadPen *pen, const GgadScene *scene, Choice choice, bool under_lines)
{
    GGAD_EACH(const GgadShape, node, scene->nodes)
        if (is_chosen(node, choice) && lies_under_lines(node) == under_lines)
            ggad_draw_node(pen, node);
}

static void paint_lines(const GgadPen *pen, const GgadScene *scene, Choice choice)
{
    GgadColour colour = pen->palette->line;
    g_autoptr(GPtrArray) links = g_ptr_array_new();
    GGAD_EACH(GgadShape, line, scene->lines) {
        /* A long line's extent is mostly empty. */
        if (!is_chosen(line, choice) || !ggad_path_meets(line->path, ggad_rect_grow(choice.visible, GGAD_ARROW_HEAD)))
            continue;
        if (line->kind == GGAD_ELEMENT_LINK)
            g_ptr_array_add(links, line);
        else
            ggad_draw_line(pen, line, colour, 1, ggad_pen_width(pen));
    }
    /* In one stroke, or a stretch that links share would come out darker. */
    GGAD_EACH(const GgadShape, link, links)
        ggad_trace_line(pen->cr, link);
    ggad_pen_stroke(pen, colour, 1, ggad_pen_width(pen));
    GGAD_EACH(const GgadShape, link, links)
        ggad_draw_line_signs(pen, link, colour, 1, ggad_pen_width(pen));
}

static void paint_label(const GgadPen *pen, const GgadShape *line, GgadRect visible)
{
    GgadPoint tie[2];
    if (pen->zoom >= BACKDROP_ZOOM && ggad_label_tie(line, tie)) {
        cairo_move_to(pen->cr, tie[0].x, tie[0].y);
        cairo_line_to(pen->cr, tie[1].x, tie[1].y);
        ggad_pen_stroke(pen, pen->palette->faint_text, 0.55, 0.7);
        ggad_trace_circle(pen->cr, tie[0], 1.8);
        cairo_fill(pen->cr);
    }
    if (!line->words->len || !ggad_rect_meets(ggad_shape_body(line), visible))
        return;
    if (pen->zoom >= BACKDROP_ZOOM && pen->palette->background.alpha > 0) {
        GGAD_EACH_IN(const GgadWords, words, line->words) {
            GgadRect box = ggad_rect_move(words->box, line->position);
            cairo_rectangle(pen->cr, box.x - 1, box.y, box.width + 2, box.height);
        }
        ggad_colour_use(pen->cr, pen->palette->background, 0.85);
        cairo_fill(pen->cr);
    }
    ggad_draw_words(pen, line);
}

void ggad_paint_shapes(cairo_t *cr, const GgadScene *scene, const GgadPalette *palette, double zoom, bool lifted)
{
    GgadPen pen = ggad_pen_new(cr, palette, zoom, g_hash_table_size(scene->shapes));
    Choice choice = {ggad_rect_grow(ggad_pen_visible(&pen), 2 + 1 / zoom), lifted};
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    paint_nodes(&pen, scene, choice, true);
    if (is_chosen(scene->settings, choice))
        ggad_draw_words(&pen, scene->settings);
    paint_lines(&pen, scene, choice);
    paint_nodes(&pen, scene, choice, false);
    GGAD_EACH(const GgadShape, line, scene->lines)
        if (is_chosen(line, choice))
            paint_label(&pen, line, choice.visible);
    cairo_restore(cr);
}

void ggad_paint_scene(cairo_t *cr, const GgadScene *scene, const GgadPalette *palette, double zoom)
{
    ggad_paint_shapes(cr, scene, palette, zoom, false);
    ggad_paint_shapes(cr, scene, palette, zoom, true);
}

void ggad_paint_draft_arrow(cairo_t *cr, const GgadPalette *palette, GgadPoint from, GgadPoint to, bool dashed)
{
    GgadPen pen = {cr, palette, 1};
    double width = palette->line_width + 0.5;
    double head = fmin(GGAD_ARROW_HEAD - 2, ggad_point_distance(from, to));
    GgadPoint neck = ggad_point_step(to, ggad_point_direction(to, from), head);
    cairo_save(cr);
    cairo_new_path(cr);
    ggad_draw_dashes(&pen, dashed);
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, neck.x, neck.y);
    ggad_pen_stroke(&pen, palette->accent, 1, width);
    ggad_draw_arrowhead(&pen, from, to, palette->accent, 1, width);
    cairo_restore(cr);
}
