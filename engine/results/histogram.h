/* A histogram of constant size that needs no range beforehand: its bins double in width as the values spread. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define GGAD_HISTOGRAM_BINS 256

/* All zero is an empty one. */
typedef struct {
    double width;       /* a power of two; 0 while empty */
    gint64 first, last; /* bin i holds the values from i * width up to the next bin's */
    bool fractional;    /* some value was no whole number */
    double weights[GGAD_HISTOGRAM_BINS];
} GgadHistogram;

/* `value` must be finite. */
void ggad_histogram_add(GgadHistogram *histogram, double value, double weight);
/* Merges bins until there are at most `bins`, which is at least 2, and each is at least `width` wide. */
void ggad_histogram_coarsen(GgadHistogram *histogram, guint bins, double width);
/* For a bin from `first` to `last`. */
double ggad_histogram_weight(const GgadHistogram *histogram, gint64 bin);
