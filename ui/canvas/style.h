/* The look of the canvas's own widgets, and the colours of its diagram. */
#pragma once

#include "ui/diagram/palette.h"

/* Adds the style sheet to the default display, once. */
void ggad_canvas_style_load(void);
/* For the current light, dark or high-contrast style. */
const GgadPalette *ggad_canvas_palette(void);
