/* The still picture of a view, kept as pixels. It follows pans, zooms, edits and changes of palette or scene by itself,
 * and repaints only what they uncover or change. */
#pragma once

#include "ui/diagram/palette.h"
#include "ui/diagram/scene.h"

typedef struct GgadPictureCache GgadPictureCache;

GgadPictureCache *ggad_picture_cache_new(void);
void ggad_picture_cache_free(GgadPictureCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadPictureCache, ggad_picture_cache_free)

/* Fills the view with background, grid and scene; `cr` takes widget pixels. Returns false if it ran out of its share of
 * a frame and showed some part rough: then draw another frame. */
bool ggad_picture_cache_paint(GgadPictureCache *cache, cairo_t *cr, const GgadScene *scene, const GgadPalette *palette,
                              const GgadViewport *view);
