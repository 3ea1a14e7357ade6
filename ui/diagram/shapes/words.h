/* A piece of text, laid out once and measured the same at every zoom. */
#pragma once

#include "ui/diagram/palette.h"
#include "ui/diagram/scene.h"

#include <pango/pangocairo.h>

typedef enum {
    GGAD_STYLE_NAME,
    GGAD_STYLE_DETAIL,  /* a fixed time, a component's type */
    GGAD_STYLE_FORMULA, /* a computed time, a keyword */
    GGAD_STYLE_PORT,
    GGAD_STYLE_PIN,
    GGAD_STYLE_MISSING,
    GGAD_STYLE_GUARD,
    GGAD_STYLE_OUTPUTS,
    GGAD_STYLE_ACTIONS,
    GGAD_STYLE_FOLDED, /* actions cut to one line */
    GGAD_STYLE_SETTING,
    GGAD_STYLE_CELL,
    GGAD_STYLE_BODY, /* of a function */
    GGAD_STYLE_HEADING,
    GGAD_STYLE_NOTE,
    GGAD_STYLE_MARK,
} GgadStyle;

typedef struct {
    PangoLayout *layout; /* owned */
    GgadStyle style;
    GgadPart part;
    GgadRect box;  /* relative to its shape's position */
    double indent; /* from the layout's left edge to the text's */
} GgadWords;

PangoContext *ggad_words_context_new(void);

/* The text is plain. Its box starts at the origin. */
GgadWords ggad_words_new(PangoContext *context, const char *text, GgadStyle style, GgadPart part);
/* Leaves out the middle of a text of one line, if it is wider than that. */
void ggad_words_confine(GgadWords *words, double width);
void ggad_words_clear(GgadWords *words);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GgadWords, ggad_words_clear)

GgadColour ggad_words_colour(const GgadWords *words, const GgadPalette *palette);
/* With the current source. */
void ggad_words_show(cairo_t *cr, const GgadWords *words, GgadPoint origin);

/* The same, slower, but evenly spaced in small sizes: cairo moves each letter that it shows to a whole pixel. */
void ggad_words_fill(cairo_t *cr, const GgadWords *words, GgadPoint origin);
