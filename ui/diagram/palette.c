#include "ui/diagram/palette.h"

#include <stdbool.h>

#define RGBA(hex, alpha)                                                                     \
    {                                                                                        \
        ((hex) >> 16) / 255.0F, (((hex) >> 8) & 0xff) / 255.0F, ((hex)&0xff) / 255.0F, alpha \
    }
#define RGB(hex) RGBA(hex, 1)

#define LIGHT_MARKS                                                                                       \
    .accent = RGB(0x1c71d8), .live = RGB(0xd95b00), .live_fill = RGB(0xffe2a0), .success = RGB(0x1b8553), \
    .warning = RGB(0xe5a50a), .error = RGB(0xc01c28)
#define DARK_MARKS                                                                                        \
    .accent = RGB(0x78aeed), .live = RGB(0xffa348), .live_fill = RGB(0x70460f), .success = RGB(0x57e389), \
    .warning = RGB(0xf8e45c), .error = RGB(0xff7b63)
#define LIGHT_SHAPES                                                                                         \
    .text = RGB(0x1b2028), .faint_text = RGB(0x555e6b), .output_text = RGB(0x9a3d00), .line = RGB(0x434c59), \
    .outline = RGB(0x34435a), .bubble = RGB(0xeef4fc), .box = RGB(0xffffff), .header = RGB(0xe4edf9),        \
    .note = RGB(0xfffbe3), .note_outline = RGB(0xc2b47a), .input = RGB(0x1a5fb4), .output = RGB(0xb54a00),   \
    .line_width = 1.3

static const GgadPalette palettes[] = {
    [GGAD_THEME_LIGHT] = {.background = RGB(0xffffff), .grid = RGB(0xd5d9df), LIGHT_SHAPES, LIGHT_MARKS},
    [GGAD_THEME_PAPER] = {.background = RGB(0xffffff), .grid = RGBA(0, 0), LIGHT_SHAPES, LIGHT_MARKS},
    [GGAD_THEME_DARK] = {.background = RGB(0x1e1e1e),
                         .grid = RGB(0x3a3c40),
                         .text = RGB(0xf0f2f5),
                         .faint_text = RGB(0xaeb6c2),
                         .output_text = RGB(0xffbe80),
                         .line = RGB(0xb4bcc8),
                         .outline = RGB(0xa3b6d1),
                         .bubble = RGB(0x2a3546),
                         .box = RGB(0x282a2e),
                         .header = RGB(0x2f3d52),
                         .note = RGB(0x37342a),
                         .note_outline = RGB(0x7f7750),
                         .input = RGB(0x8ab8f0),
                         .output = RGB(0xffa95c),
                         .line_width = 1.3,
                         DARK_MARKS},
    [GGAD_THEME_HIGH_CONTRAST] = {.background = RGB(0xffffff),
                                  .grid = RGB(0xc0c0c0),
                                  .text = RGB(0),
                                  .faint_text = RGB(0),
                                  .output_text = RGB(0x6b2600),
                                  .line = RGB(0),
                                  .outline = RGB(0),
                                  .bubble = RGB(0xffffff),
                                  .box = RGB(0xffffff),
                                  .header = RGB(0xebebeb),
                                  .note = RGB(0xffffff),
                                  .note_outline = RGB(0),
                                  .input = RGB(0x003380),
                                  .output = RGB(0x6b2600),
                                  .line_width = 2,
                                  LIGHT_MARKS},
    [GGAD_THEME_HIGH_CONTRAST_DARK] = {.background = RGB(0),
                                       .grid = RGB(0x484848),
                                       .text = RGB(0xffffff),
                                       .faint_text = RGB(0xffffff),
                                       .output_text = RGB(0xffd9b0),
                                       .line = RGB(0xffffff),
                                       .outline = RGB(0xffffff),
                                       .bubble = RGB(0),
                                       .box = RGB(0),
                                       .header = RGB(0x262626),
                                       .note = RGB(0),
                                       .note_outline = RGB(0xffffff),
                                       .input = RGB(0xb8d8ff),
                                       .output = RGB(0xffd9b0),
                                       .line_width = 2,
                                       DARK_MARKS},
};

const GgadPalette *ggad_palette(GgadTheme theme)
{
    return &palettes[theme];
}

void ggad_colour_use(cairo_t *cr, GgadColour colour, double opacity)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha * opacity);
}

GgadColour ggad_colour_ink(GgadColour fill)
{
    const bool light = 0.3 * fill.red + 0.59 * fill.green + 0.11 * fill.blue > 0.55;
    return light ? (GgadColour){0.1F, 0.1F, 0.1F, 1} : (GgadColour){1, 1, 1, 1};
}
