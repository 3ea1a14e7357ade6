#include "engine/results/histogram.h"

#include <math.h>

#define FINEST_WIDTH 0x1p-60
/* Bin numbers stay exact as doubles. */
#define LARGEST_BIN 0x1p52

/* The bins in use are a window that slides round the array. */
static gsize slot(gint64 bin)
{
    return (gsize)((guint64)bin % GGAD_HISTOGRAM_BINS);
}

static gint64 half(gint64 bin)
{
    return (bin - (bin & 1)) / 2;
}

static void double_width(GgadHistogram *histogram)
{
    GgadHistogram wider = {.width = histogram->width * 2,
                           .first = half(histogram->first),
                           .last = half(histogram->last),
                           .fractional = histogram->fractional};
    for (gint64 bin = histogram->first; bin <= histogram->last; bin++)
        wider.weights[slot(half(bin))] += histogram->weights[slot(bin)];
    *histogram = wider;
}

static bool fits(const GgadHistogram *histogram, double bin)
{
    return fabs(bin) < LARGEST_BIN && bin - (double)histogram->first < GGAD_HISTOGRAM_BINS &&
           (double)histogram->last - bin < GGAD_HISTOGRAM_BINS;
}

void ggad_histogram_add(GgadHistogram *histogram, double value, double weight)
{
    if (histogram->width == 0) {
        histogram->width = FINEST_WIDTH;
        while (fabs(value / histogram->width) >= LARGEST_BIN)
            histogram->width *= 2;
        histogram->first = histogram->last = (gint64)floor(value / histogram->width);
    }
    while (!fits(histogram, floor(value / histogram->width)))
        double_width(histogram);
    const gint64 bin = (gint64)floor(value / histogram->width);
    histogram->first = MIN(histogram->first, bin);
    histogram->last = MAX(histogram->last, bin);
    histogram->weights[slot(bin)] += weight;
    histogram->fractional = histogram->fractional || value != floor(value);
}

void ggad_histogram_coarsen(GgadHistogram *histogram, guint bins, double width)
{
    while (histogram->width > 0 && (histogram->last - histogram->first >= bins || histogram->width < width))
        double_width(histogram);
}

double ggad_histogram_weight(const GgadHistogram *histogram, gint64 bin)
{
    return histogram->weights[slot(bin)];
}
