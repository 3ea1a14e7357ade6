/* Numbers as text, the same under every locale. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
} GgadNumberText;

/* Reads a whole string as a signed decimal with an optional exponent, or as "inf" or "infinity". */
bool ggad_number_parse(const char *text, double *value);
/* The length of the unsigned decimal that starts `text`, or 0. */
gsize ggad_number_span(const char *text);

/* The shortest text that reads back as exactly `value`. */
GgadNumberText ggad_number_exact_text(double value);
/* Six significant digits, as %g. */
GgadNumberText ggad_number_text(double value);
/* Five decimals, as %.5f; or "?", as CD++ writes what is not a number. */
void ggad_number_append_fixed(GString *text, double value);
