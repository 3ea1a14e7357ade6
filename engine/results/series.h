/* The values of one port, variable or state over time. The extremes of any stretch are found in logarithmic time, and
 * the statistics cover every sample ever added, however the series has been thinned. */
#pragma once

#include "engine/model/simtime.h"
#include "engine/results/histogram.h"

typedef enum {
    GGAD_SERIES_EVENTS, /* each sample is an event */
    GGAD_SERIES_STEPS,  /* each value holds until the next */
    GGAD_SERIES_STATES, /* likewise, and the values are indices of states */
} GgadSeriesKind;

typedef struct {
    GgadTime time;
    double value;
} GgadSample;

/* Of finite values only: `low` is above `high` if there is none. */
typedef struct {
    double low, high;
    guint64 states; /* for states, bit (index % 64) of each that occurs */
} GgadExtent;

/* Values that are not finite are only counted. What cannot be worked out is NaN. */
typedef struct {
    guint64 count;
    double mean, minimum, maximum;
    double weighted_mean; /* each value weighs as long as it was the latest */
} GgadSummary;

typedef struct GgadSeries GgadSeries;

GgadSeries *ggad_series_new(GgadSeriesKind kind);
void ggad_series_free(GgadSeries *series);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadSeries, ggad_series_free)

/* Times never go back. */
void ggad_series_add(GgadSeries *series, GgadTime time, double value);
/* Drops samples until at most `limit` are left, keeping the first, last, lowest and highest of equal spans of time. */
void ggad_series_thin(GgadSeries *series, gsize limit);

GgadSeriesKind ggad_series_kind(const GgadSeries *series);
bool ggad_series_is_thinned(const GgadSeries *series);
gsize ggad_series_length(const GgadSeries *series);
/* Good until the series next changes. */
const GgadSample *ggad_series_samples(const GgadSeries *series);
/* How many samples are earlier than `time`. */
gsize ggad_series_count_before(const GgadSeries *series, GgadTime time);
/* Of the samples from `from` up to but not including `to`. */
GgadExtent ggad_series_extent(const GgadSeries *series, gsize from, gsize to);

/* These take the last value to hold until `end`. */
GgadSummary ggad_series_summary(const GgadSeries *series, GgadTime end);
GgadTime ggad_series_time_in_state(const GgadSeries *series, guint32 state, GgadTime end);
/* Weighs an event as 1, and a step by its seconds. Empty for states. */
void ggad_series_histogram(const GgadSeries *series, GgadTime end, GgadHistogram *histogram);
