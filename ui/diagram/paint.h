/* Paints a scene. `cr` takes diagram units, and whatever lies outside its clip is skipped. */
#pragma once

#include "ui/diagram/palette.h"
#include "ui/diagram/scene.h"

/* The picture without a background. Detail that would be too small to see at `zoom` is left out. */
void ggad_paint_scene(cairo_t *cr, const GgadScene *scene, const GgadPalette *palette, double zoom);

/* A straight arrow in the accent colour, for a transition or link that is still being dragged out. */
void ggad_paint_draft_arrow(cairo_t *cr, const GgadPalette *palette, GgadPoint from, GgadPoint to, bool dashed);
