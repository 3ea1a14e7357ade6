#include "ui/diagram/picture-cache.h"

#include "ui/diagram/scene-private.h"

#include <string.h>

/* Rough parts are painted a tile at a time until this much of the frame, in microseconds, is gone. */
#define TILE 192
#define FRAME_SHARE 7000
/* The least distance between the grid's dots, in widget pixels. */
#define DOT_SPACING 14.0

/* Regions and origins are in device pixels. */
struct GgadPictureCache {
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

GgadPictureCache *ggad_picture_cache_new(void)
{
    GgadPictureCache *cache = g_new0(GgadPictureCache, 1);
    cache->rough = cairo_region_create();
    return cache;
}

void ggad_picture_cache_free(GgadPictureCache *cache)
{
    cairo_surface_destroy(cache->pixels);
    cairo_surface_destroy(cache->spare);
    cairo_region_destroy(cache->rough);
    g_free(cache);
}

static cairo_rectangle_int_t whole(const GgadPictureCache *cache)
{
    return (cairo_rectangle_int_t){0, 0, cache->width, cache->height};
}

static void paint_grid(const GgadPictureCache *cache, cairo_t *cr, cairo_rectangle_int_t area)
{
    if (cache->palette.grid.alpha <= 0)
        return;
    double step = 2 * GGAD_GRID * cache->zoom;
    while (step < DOT_SPACING)
        step *= 2;
    step *= cache->scale;
    GgadPoint first = {floor((area.x + cache->origin.x) / step), floor((area.y + cache->origin.y) / step)};
    for (int row = 0; row <= area.height / step + 1; row++)
        for (int column = 0; column <= area.width / step + 1; column++)
            cairo_rectangle(cr, floor((first.x + column) * step) - cache->origin.x,
                            floor((first.y + row) * step) - cache->origin.y, cache->scale, cache->scale);
    ggad_colour_use(cr, cache->palette.grid, 1);
    cairo_fill(cr);
}

static void repaint(GgadPictureCache *cache, const GgadScene *scene, cairo_rectangle_int_t area)
{
    cairo_t *cr = cairo_create(cache->pixels);
    cairo_rectangle(cr, area.x, area.y, area.width, area.height);
    cairo_clip(cr);
    ggad_colour_use(cr, cache->palette.background, 1);
    cairo_paint(cr);
    paint_grid(cache, cr, area);
    cairo_translate(cr, -cache->origin.x, -cache->origin.y);
    cairo_scale(cr, cache->zoom * cache->scale, cache->zoom * cache->scale);
    ggad_paint_shapes(cr, scene, &cache->palette, cache->zoom, false);
    cairo_destroy(cr);
    cairo_region_subtract_rectangle(cache->rough, &area);
}

/* Carries the old pixels over to a new origin, zoom or size. */
static void follow_view(GgadPictureCache *cache, GgadPoint origin, double zoom, int width, int height)
{
    if (cache->spare && (cairo_image_surface_get_width(cache->spare) != width ||
                         cairo_image_surface_get_height(cache->spare) != height))
        g_clear_pointer(&cache->spare, cairo_surface_destroy);
    cairo_surface_t *fresh =
        cache->spare ? cache->spare : cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    double stretch = cache->pixels ? zoom / cache->zoom : 0;
    GgadPoint shift = ggad_point_step((GgadPoint){-origin.x, -origin.y}, cache->origin, stretch);
    bool in_sight = stretch > 0.1 && stretch < 10 && fabs(shift.x) < 10 * width && fabs(shift.y) < 10 * height;

    cairo_t *cr = cairo_create(fresh);
    ggad_colour_use(cr, cache->palette.background, 1);
    cairo_paint(cr);
    if (in_sight) {
        cairo_rectangle(cr, ceil(shift.x), ceil(shift.y), floor(cache->width * stretch),
                        floor(cache->height * stretch));
        cairo_clip(cr);
        cairo_translate(cr, shift.x, shift.y);
        cairo_scale(cr, stretch, stretch);
        cairo_set_source_surface(cr, cache->pixels, 0, 0);
        cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
        cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
        cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
        cairo_paint(cr);
    }
    cairo_destroy(cr);

    cairo_region_t *rough = cairo_region_create_rectangle(&(cairo_rectangle_int_t){0, 0, width, height});
    if (in_sight && stretch == 1) {
        cairo_rectangle_int_t before = whole(cache);
        cairo_region_xor_rectangle(cache->rough, &before);
        cairo_region_translate(cache->rough, (int)shift.x, (int)shift.y);
        cairo_region_subtract(rough, cache->rough);
    }
    cairo_region_destroy(cache->rough);
    cache->rough = rough;
    cache->spare = cache->pixels;
    cache->pixels = fresh;
    cache->origin = origin;
    cache->zoom = zoom;
    cache->width = width;
    cache->height = height;
}

static cairo_rectangle_int_t to_pixels(const GgadPictureCache *cache, GgadRect rect)
{
    double pixels = cache->zoom * cache->scale, slack = 2.0 * cache->scale;
    GgadRect all = {0, 0, cache->width, cache->height};
    GgadPoint low = {floor(rect.x * pixels - cache->origin.x - slack),
                     floor(rect.y * pixels - cache->origin.y - slack)};
    GgadPoint high = {low.x + ceil(rect.width * pixels + 2 * slack + 1),
                      low.y + ceil(rect.height * pixels + 2 * slack + 1)};
    GgadRect inside = ggad_rect_spanning(ggad_rect_nearest(all, low), ggad_rect_nearest(all, high));
    return (cairo_rectangle_int_t){(int)inside.x, (int)inside.y, (int)inside.width, (int)inside.height};
}

/* An edit is always shown at once and whole: half of it would look like a broken drawing. */
static void repaint_damage(GgadPictureCache *cache, const GgadScene *scene)
{
    cairo_region_t *damage = cairo_region_create();
    for (guint64 i = cache->damage_count; i < scene->damage_count; i++) {
        cairo_rectangle_int_t area = to_pixels(cache, scene->damage[i % GGAD_DAMAGE_LOG]);
        cairo_region_union_rectangle(damage, &area);
    }
    cairo_rectangle_int_t area;
    cairo_region_get_extents(damage, &area);
    if (!cairo_region_is_empty(damage))
        repaint(cache, scene, area);
    cairo_region_destroy(damage);
}

/* Goes on from where the last frame stopped, so that a long zoom refreshes every part in turn. */
static void refine(GgadPictureCache *cache, const GgadScene *scene, gint64 deadline)
{
    guint columns = (guint)(cache->width + TILE - 1) / TILE,
          tiles = columns * ((guint)(cache->height + TILE - 1) / TILE);
    for (guint tried = 0; tried < tiles && !cairo_region_is_empty(cache->rough); tried++) {
        guint tile = cache->next_tile++ % tiles;
        cairo_rectangle_int_t area = {(int)(tile % columns) * TILE, (int)(tile / columns) * TILE, TILE, TILE};
        cairo_region_t *part = cairo_region_copy(cache->rough);
        cairo_region_intersect_rectangle(part, &area);
        cairo_region_get_extents(part, &area);
        cairo_region_destroy(part);
        if (area.width <= 0 || area.height <= 0)
            continue;
        repaint(cache, scene, area);
        if (g_get_monotonic_time() > deadline)
            return;
    }
}

bool ggad_picture_cache_paint(GgadPictureCache *cache, cairo_t *cr, const GgadScene *scene, const GgadPalette *palette,
                              const GgadViewport *view)
{
    gint64 deadline = g_get_monotonic_time() + FRAME_SHARE;
    int scale = MAX(view->scale, 1), width = view->width * scale, height = view->height * scale;
    if (width <= 0 || height <= 0)
        return true;
    bool outdated = cache->serial != scene->serial || cache->scale != scale ||
                    scene->damage_count - cache->damage_count > GGAD_DAMAGE_LOG ||
                    memcmp(&cache->palette, palette, offsetof(GgadPalette, line_width)) != 0;
    cache->palette = *palette;
    cache->scale = scale;
    GgadPoint origin = ggad_viewport_pixel_origin(view);
    if (origin.x != cache->origin.x || origin.y != cache->origin.y || view->zoom != cache->zoom ||
        width != cache->width || height != cache->height)
        follow_view(cache, origin, view->zoom, width, height);
    if (outdated)
        repaint(cache, scene, whole(cache));
    else
        repaint_damage(cache, scene);
    cache->serial = scene->serial;
    cache->damage_count = scene->damage_count;
    refine(cache, scene, deadline);

    cairo_save(cr);
    cairo_scale(cr, 1.0 / scale, 1.0 / scale);
    cairo_set_source_surface(cr, cache->pixels, 0, 0);
    cairo_rectangle(cr, 0, 0, width, height);
    cairo_clip(cr);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    ggad_viewport_apply(view, cr);
    ggad_paint_shapes(cr, scene, palette, view->zoom, true);
    cairo_restore(cr);
    return cairo_region_is_empty(cache->rough);
}
