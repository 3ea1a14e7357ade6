/* A transition's whole label on one line, as it follows the two states in GADscript. */
#pragma once

#include "engine/model/element.h"

/* "any(a) keep { x = a; }" or "[x > 1] p!x { x = 0; }". Free with g_free. */
char *ggad_label_text(const GgadTransition *transition);
/* Splits any text into the transition's guard, keep, outputs and actions. Nothing typed is lost. */
void ggad_label_apply(GgadTransition *transition, const char *label);

/* The text with each run of blanks and line ends made one blank. Free with g_free. */
char *ggad_text_one_line(const char *text);

/* A stretch of a label, without blanks at its ends. */
typedef struct {
    const char *start;
    gsize length;
} GgadStretch;

typedef struct {
    GgadStretch guard, outputs, actions;
    bool keep;
    const char *unclosed; /* the '[' or '{' that has no partner, or NULL */
} GgadLabelParts;

GgadLabelParts ggad_label_split(const char *label, bool internal);
