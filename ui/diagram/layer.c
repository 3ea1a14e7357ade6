#include "ui/diagram/layer.h"

#include "ui/diagram/scene-private.h"

#include <string.h>

/* Rough parts are painted a tile at a time until this much of the frame, in microseconds, is gone. */
#define TILE 192
#define FRAME_SHARE 7000
/* The least distance between the grid's dots, in widget pixels. */
#define DOT_SPACING 14.0

/* Regions and origins are in device pixels. */
struct GgadLayer {
    cairo_surface_t *pixels, *spare;
    cairo_region_t *rough; /* shows a stretched older picture, or nothing yet */
    int width, height, scale;
    GgadPoint origin;
    double zoom;
    GgadPalette palette;
    guint serial;
    guint64 damage_count;
    guint next_tile;
};

GgadLayer *ggad_layer_new(void)
{
    GgadLayer *layer = g_new0(GgadLayer, 1);
    layer->rough = cairo_region_create();
    return layer;
}

void ggad_layer_free(GgadLayer *layer)
{
    cairo_surface_destroy(layer->pixels);
    cairo_surface_destroy(layer->spare);
    cairo_region_destroy(layer->rough);
    g_free(layer);
}

static cairo_rectangle_int_t whole(const GgadLayer *layer)
{
    return (cairo_rectangle_int_t){0, 0, layer->width, layer->height};
}

static void paint_grid(const GgadLayer *layer, cairo_t *cr, cairo_rectangle_int_t area)
{
    if (layer->palette.grid.alpha <= 0)
        return;
    double step = 2 * GGAD_GRID * layer->zoom;
    while (step < DOT_SPACING)
        step *= 2;
    step *= layer->scale;
    GgadPoint first = {floor((area.x + layer->origin.x) / step), floor((area.y + layer->origin.y) / step)};
    for (int row = 0; row <= area.height / step + 1; row++)
        for (int column = 0; column <= area.width / step + 1; column++)
            cairo_rectangle(cr, floor((first.x + column) * step) - layer->origin.x,
                            floor((first.y + row) * step) - layer->origin.y, layer->scale, layer->scale);
    ggad_colour_use(cr, layer->palette.grid, 1);
    cairo_fill(cr);
}

static void repaint(GgadLayer *layer, const GgadScene *scene, cairo_rectangle_int_t area)
{
    cairo_t *cr = cairo_create(layer->pixels);
    cairo_rectangle(cr, area.x, area.y, area.width, area.height);
    cairo_clip(cr);
    ggad_colour_use(cr, layer->palette.background, 1);
    cairo_paint(cr);
    paint_grid(layer, cr, area);
    cairo_translate(cr, -layer->origin.x, -layer->origin.y);
    cairo_scale(cr, layer->zoom * layer->scale, layer->zoom * layer->scale);
    ggad_paint_shapes(cr, scene, &layer->palette, layer->zoom, false);
    cairo_destroy(cr);
    cairo_region_subtract_rectangle(layer->rough, &area);
}

/* Carries the old pixels over to a new origin, zoom or size. */
static void follow_view(GgadLayer *layer, GgadPoint origin, double zoom, int width, int height)
{
    if (layer->spare && (cairo_image_surface_get_width(layer->spare) != width ||
                         cairo_image_surface_get_height(layer->spare) != height))
        g_clear_pointer(&layer->spare, cairo_surface_destroy);
    cairo_surface_t *fresh =
        layer->spare ? layer->spare : cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    double stretch = layer->pixels ? zoom / layer->zoom : 0;
    GgadPoint shift = ggad_point_step((GgadPoint){-origin.x, -origin.y}, layer->origin, stretch);
    bool in_sight = stretch > 0.1 && stretch < 10 && fabs(shift.x) < 10 * width && fabs(shift.y) < 10 * height;

    cairo_t *cr = cairo_create(fresh);
    ggad_colour_use(cr, layer->palette.background, 1);
    cairo_paint(cr);
    if (in_sight) {
        cairo_rectangle(cr, ceil(shift.x), ceil(shift.y), floor(layer->width * stretch),
                        floor(layer->height * stretch));
        cairo_clip(cr);
        cairo_translate(cr, shift.x, shift.y);
        cairo_scale(cr, stretch, stretch);
        cairo_set_source_surface(cr, layer->pixels, 0, 0);
        cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
        cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
        cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
        cairo_paint(cr);
    }
    cairo_destroy(cr);

    cairo_region_t *rough = cairo_region_create_rectangle(&(cairo_rectangle_int_t){0, 0, width, height});
    if (in_sight && stretch == 1) {
        cairo_rectangle_int_t before = whole(layer);
        cairo_region_xor_rectangle(layer->rough, &before);
        cairo_region_translate(layer->rough, (int)shift.x, (int)shift.y);
        cairo_region_subtract(rough, layer->rough);
    }
    cairo_region_destroy(layer->rough);
    layer->rough = rough;
    layer->spare = layer->pixels;
    layer->pixels = fresh;
    layer->origin = origin;
    layer->zoom = zoom;
    layer->width = width;
    layer->height = height;
}

static cairo_rectangle_int_t to_pixels(const GgadLayer *layer, GgadRect rect)
{
    double pixels = layer->zoom * layer->scale, slack = 2.0 * layer->scale;
    GgadRect all = {0, 0, layer->width, layer->height};
    GgadPoint low = {floor(rect.x * pixels - layer->origin.x - slack),
                     floor(rect.y * pixels - layer->origin.y - slack)};
    GgadPoint high = {low.x + ceil(rect.width * pixels + 2 * slack + 1),
                      low.y + ceil(rect.height * pixels + 2 * slack + 1)};
    GgadRect inside = ggad_rect_spanning(ggad_rect_nearest(all, low), ggad_rect_nearest(all, high));
    return (cairo_rectangle_int_t){(int)inside.x, (int)inside.y, (int)inside.width, (int)inside.height};
}

/* An edit is always shown at once and whole: half of it would look like a broken drawing. */
static void repaint_damage(GgadLayer *layer, const GgadScene *scene)
{
    cairo_region_t *damage = cairo_region_create();
    for (guint64 i = layer->damage_count; i < scene->damage_count; i++) {
        cairo_rectangle_int_t area = to_pixels(layer, scene->damage[i % GGAD_DAMAGE_LOG]);
        cairo_region_union_rectangle(damage, &area);
    }
    cairo_rectangle_int_t area;
    cairo_region_get_extents(damage, &area);
    if (!cairo_region_is_empty(damage))
        repaint(layer, scene, area);
    cairo_region_destroy(damage);
}

/* Goes on from where the last frame stopped, so that a long zoom refreshes every part in turn. */
static void refine(GgadLayer *layer, const GgadScene *scene, gint64 deadline)
{
    guint columns = (guint)(layer->width + TILE - 1) / TILE,
          tiles = columns * ((guint)(layer->height + TILE - 1) / TILE);
    for (guint tried = 0; tried < tiles && !cairo_region_is_empty(layer->rough); tried++) {
        guint tile = layer->next_tile++ % tiles;
        cairo_rectangle_int_t area = {(int)(tile % columns) * TILE, (int)(tile / columns) * TILE, TILE, TILE};
        cairo_region_t *part = cairo_region_copy(layer->rough);
        cairo_region_intersect_rectangle(part, &area);
        cairo_region_get_extents(part, &area);
        cairo_region_destroy(part);
        if (area.width <= 0 || area.height <= 0)
            continue;
        repaint(layer, scene, area);
        if (g_get_monotonic_time() > deadline)
            return;
    }
}

bool ggad_layer_paint(GgadLayer *layer, cairo_t *cr, const GgadScene *scene, const GgadPalette *palette,
                      const GgadViewport *view)
{
    gint64 deadline = g_get_monotonic_time() + FRAME_SHARE;
    int scale = MAX(view->scale, 1), width = view->width * scale, height = view->height * scale;
    if (width <= 0 || height <= 0)
        return true;
    bool outdated = layer->serial != scene->serial || layer->scale != scale ||
                    scene->damage_count - layer->damage_count > GGAD_DAMAGE_LOG ||
                    memcmp(&layer->palette, palette, offsetof(GgadPalette, line_width)) != 0;
    layer->palette = *palette;
    layer->scale = scale;
    GgadPoint origin = ggad_viewport_pixel_origin(view);
    if (origin.x != layer->origin.x || origin.y != layer->origin.y || view->zoom != layer->zoom ||
        width != layer->width || height != layer->height)
        follow_view(layer, origin, view->zoom, width, height);
    if (outdated)
        repaint(layer, scene, whole(layer));
    else
        repaint_damage(layer, scene);
    layer->serial = scene->serial;
    layer->damage_count = scene->damage_count;
    refine(layer, scene, deadline);

    cairo_save(cr);
    cairo_scale(cr, 1.0 / scale, 1.0 / scale);
    cairo_set_source_surface(cr, layer->pixels, 0, 0);
    cairo_rectangle(cr, 0, 0, width, height);
    cairo_clip(cr);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    ggad_viewport_apply(view, cr);
    ggad_paint_shapes(cr, scene, palette, view->zoom, true);
    cairo_restore(cr);
    return cairo_region_is_empty(layer->rough);
}
