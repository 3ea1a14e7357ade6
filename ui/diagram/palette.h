/* The colours of a diagram. */
#pragma once

#include <cairo.h>

/* Laid out like GdkRGBA. */
typedef struct {
    float red, green, blue, alpha;
} GgadColour;

typedef enum {
    GGAD_THEME_LIGHT,
    GGAD_THEME_DARK,
    GGAD_THEME_HIGH_CONTRAST,
    GGAD_THEME_HIGH_CONTRAST_DARK,
    GGAD_THEME_PAPER,
} GgadTheme;

typedef struct {
    GgadColour background, grid; /* a transparent grid is not drawn */
    GgadColour text, faint_text, output_text;
    GgadColour line, outline;
    GgadColour bubble, box, header, note, note_outline;
    GgadColour input, output;
    GgadColour accent;          /* selection, guides and drafts */
    GgadColour live, live_fill; /* what a run is doing */
    GgadColour success, warning, error;
    double line_width;
} GgadPalette;

const GgadPalette *ggad_palette(GgadTheme theme);

/* Sets the source, with the colour's own alpha multiplied by `opacity`. */
void ggad_colour_use(cairo_t *cr, GgadColour colour, double opacity);

/* Black or white, whichever shows on `fill`. */
GgadColour ggad_colour_ink(GgadColour fill);
