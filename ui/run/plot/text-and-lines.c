#include "ui/run/plot/text-and-lines.h"

#include <pango/pangocairo.h>

#define FONT_PIXELS 11.5

/* One layout for each cairo context, since making them is most of the cost of a label. */
static PangoLayout *lay_out(cairo_t *cr, const char *text, GgadTextStyle style)
{
    static const cairo_user_data_key_t key;
    PangoLayout *layout = cairo_get_user_data(cr, &key);
    if (!layout) {
        layout = pango_cairo_create_layout(cr);
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_MIDDLE);
        pango_layout_set_single_paragraph_mode(layout, TRUE);
        cairo_set_user_data(cr, &key, layout, g_object_unref);
    }
    PangoFontDescription *font = pango_font_description_from_string(style.bold ? "Sans Bold" : "Sans");
    pango_font_description_set_absolute_size(font, FONT_PIXELS * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_width(layout, style.max_width > 0 ? pango_units_from_double(style.max_width) : -1);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

double ggad_plot_text(cairo_t *cr, GgadPoint at, const char *text, GgadTextStyle style)
{
    PangoLayout *layout = lay_out(cr, text, style);
    int width, height;
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_move_to(cr, round(at.x - width * style.align_x), round(at.y - height * style.align_y));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
    return width;
}

double ggad_plot_text_width(cairo_t *cr, const char *text, bool bold)
{
    int width;
    pango_layout_get_pixel_size(lay_out(cr, text, (GgadTextStyle){.bold = bold}), &width, NULL);
    return width;
}

GgadColour ggad_plot_colour(const GgadPalette *palette, guint index)
{
    static const GgadColour on_light[] = {
        {0.05F, 0.42F, 0.74F, 1}, {0.80F, 0.36F, 0.02F, 1}, {0.02F, 0.54F, 0.40F, 1},
        {0.64F, 0.27F, 0.62F, 1}, {0.55F, 0.45F, 0.04F, 1}, {0.10F, 0.50F, 0.60F, 1},
    };
    GgadColour colour = on_light[index % G_N_ELEMENTS(on_light)];
    if (palette->text.green > 0.5F)
        colour = (GgadColour){0.4F + 0.7F * colour.red, 0.4F + 0.7F * colour.green, 0.4F + 0.7F * colour.blue, 1};
    return colour;
}

void ggad_plot_line(cairo_t *cr, GgadPoint from, GgadPoint to)
{
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, to.x, to.y);
    cairo_stroke(cr);
}
