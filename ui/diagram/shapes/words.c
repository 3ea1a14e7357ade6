#include "ui/diagram/shapes/words.h"

#define FONT_FAMILY "Cantarell,DejaVu Sans,Sans"
/* How much wider than its style a text may be, rather than break inside a word. */
#define OVERRUN 1.3

typedef struct {
    double size;
    PangoWeight weight;
    bool italic, centred;
    int wrap;
    glong longest; /* in characters; the inspector shows the rest */
} Style;

static const Style styles[] = {
    [GGAD_STYLE_NAME] = {14, PANGO_WEIGHT_BOLD, false, true, 180, 240},
    [GGAD_STYLE_DETAIL] = {12, PANGO_WEIGHT_NORMAL, false, true, 180, 240},
    [GGAD_STYLE_FORMULA] = {12, PANGO_WEIGHT_NORMAL, true, true, 170, 240},
    [GGAD_STYLE_PORT] = {13, PANGO_WEIGHT_NORMAL, false, false, 200, 240},
    [GGAD_STYLE_PIN] = {12, PANGO_WEIGHT_NORMAL, false, false, -1, 32},
    [GGAD_STYLE_MISSING] = {12, PANGO_WEIGHT_NORMAL, true, false, -1, 32},
    [GGAD_STYLE_GUARD] = {12, PANGO_WEIGHT_NORMAL, false, true, 200, 600},
    [GGAD_STYLE_OUTPUTS] = {12, PANGO_WEIGHT_BOLD, false, true, 220, 600},
    [GGAD_STYLE_ACTIONS] = {12, PANGO_WEIGHT_NORMAL, false, true, 270, 900},
    [GGAD_STYLE_FOLDED] = {12, PANGO_WEIGHT_NORMAL, false, false, -1, 80},
    [GGAD_STYLE_SETTING] = {12, PANGO_WEIGHT_NORMAL, false, false, 240, 900},
    [GGAD_STYLE_CELL] = {12, PANGO_WEIGHT_NORMAL, false, false, 200, 240},
    [GGAD_STYLE_BODY] = {12, PANGO_WEIGHT_NORMAL, false, false, -1, 80},
    [GGAD_STYLE_HEADING] = {12, PANGO_WEIGHT_BOLD, false, false, -1, 80},
    [GGAD_STYLE_NOTE] = {12, PANGO_WEIGHT_NORMAL, false, false, 300, 4000},
    [GGAD_STYLE_MARK] = {12, PANGO_WEIGHT_BOLD, false, false, 300, 240},
};

PangoContext *ggad_words_context_new(void)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    /* Hinting would make the size of a text depend on the zoom and on the desktop's settings. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    return context;
}

static char *shorten(const char *text, glong longest)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    if (g_utf8_strlen(valid, -1) <= longest)
        return g_steal_pointer(&valid);
    *g_utf8_offset_to_pointer(valid, longest - 1) = '\0';
    return g_strconcat(valid, "…", NULL);
}

static void apply_style(PangoLayout *layout, const Style *style)
{
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family_static(font, FONT_FAMILY);
    pango_font_description_set_absolute_size(font, style->size * PANGO_SCALE);
    pango_font_description_set_weight(font, style->weight);
    pango_font_description_set_style(font, style->italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);

    /* A hyphen put into a name would read as a minus. */
    PangoAttrList *attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_attr_list_insert(attributes, pango_attr_letter_spacing_new(PANGO_SCALE / 5));
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);

    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(layout, style->wrap < 0 ? -1 : style->wrap * PANGO_SCALE);
    pango_layout_set_alignment(layout, style->centred ? PANGO_ALIGN_CENTER : PANGO_ALIGN_LEFT);
}

/* Wraps between words only, if that can be done, and says whether it could. */
static bool keep_words_whole(PangoLayout *layout)
{
    int usual = pango_layout_get_width(layout), needed;
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD);
    pango_layout_get_size(layout, &needed, NULL);
    if (needed > usual * OVERRUN) {
        pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
        return false;
    }
    pango_layout_set_width(layout, MAX(usual, needed));
    return true;
}

/* Narrows wrapped text as far as it goes without taking another line, so that no line is left with a stray word. */
static void balance(PangoLayout *layout)
{
    int lines = pango_layout_get_line_count(layout), fits = pango_layout_get_width(layout), fails = fits / 2;
    for (int i = 0; i < 4; i++) {
        int width = (fits + fails) / 2, needed;
        pango_layout_set_width(layout, width);
        pango_layout_get_size(layout, &needed, NULL);
        *(needed <= width && pango_layout_get_line_count(layout) <= lines ? &fits : &fails) = width;
    }
    pango_layout_set_width(layout, fits);
}

GgadWords ggad_words_new(PangoContext *context, const char *text, GgadStyle style, GgadPart part)
{
    g_autofree char *shown = shorten(text ? text : "", styles[style].longest);
    PangoLayout *layout = pango_layout_new(context);
    apply_style(layout, &styles[style]);
    pango_layout_set_text(layout, shown, -1);
    if (pango_layout_is_wrapped(layout) && keep_words_whole(layout) && styles[style].centred)
        balance(layout);
    PangoRectangle extents;
    pango_layout_get_extents(layout, NULL, &extents);
    GgadRect box = {0, 0, pango_units_to_double(extents.width), pango_units_to_double(extents.height)};
    return (GgadWords){layout, style, part, box, pango_units_to_double(extents.x)};
}

void ggad_words_confine(GgadWords *words, double width)
{
    if (words->box.width <= width)
        return;
    pango_layout_set_width(words->layout, pango_units_from_double(width));
    pango_layout_set_ellipsize(words->layout, PANGO_ELLIPSIZE_MIDDLE);
    words->box.width = width;
}

void ggad_words_clear(GgadWords *words)
{
    g_clear_object(&words->layout);
}

GgadColour ggad_words_colour(const GgadWords *words, const GgadPalette *palette)
{
    switch (words->style) {
    case GGAD_STYLE_DETAIL:
    case GGAD_STYLE_FORMULA:
    case GGAD_STYLE_ACTIONS:
    case GGAD_STYLE_FOLDED:
    case GGAD_STYLE_SETTING:
        return palette->faint_text;
    case GGAD_STYLE_OUTPUTS:
        return palette->output_text;
    case GGAD_STYLE_MISSING:
        return palette->error;
    default:
        return palette->text;
    }
}

static void move_to_start(cairo_t *cr, const GgadWords *words, GgadPoint origin)
{
    cairo_move_to(cr, origin.x + words->box.x - words->indent, origin.y + words->box.y);
}

void ggad_words_show(cairo_t *cr, const GgadWords *words, GgadPoint origin)
{
    move_to_start(cr, words, origin);
    pango_cairo_show_layout(cr, words->layout);
    cairo_new_path(cr);
}

void ggad_words_fill(cairo_t *cr, const GgadWords *words, GgadPoint origin)
{
    move_to_start(cr, words, origin);
    pango_cairo_layout_path(cr, words->layout);
    cairo_fill(cr);
}
