/* How hard a drawing is to read, for choosing among layouts. */
#pragma once

#include "ui/diagram/scene.h"

/* Lower is better. Overlaps weigh most, then crossings, then size and crookedness. */
double ggad_scene_clutter(const GgadScene *scene);
