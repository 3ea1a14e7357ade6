#include "engine/results/series.h"

#include <math.h>

/* Each level holds the extent of every whole block of this many entries of the level below. */
#define BLOCK 32U
#define LEVELS 4
#define KEPT_PER_SPAN 4U
#define NO_EXTENT ((GgadExtent){INFINITY, -INFINITY, 0})

struct GgadSeries {
    GgadSeriesKind kind;
    GgadSample *samples;
    gsize length, capacity;
    GArray *levels[LEVELS]; /* GgadExtent */
    bool thinned;

    guint64 count, finite_count;
    long double sum, area;
    GgadTime covered; /* the time that `area` spans */
    GgadExtent extent;
    GArray *state_times; /* GgadTime */
    GgadHistogram histogram;
};

GgadSeries *ggad_series_new(GgadSeriesKind kind)
{
    GgadSeries *series = g_new0(GgadSeries, 1);
    series->kind = kind;
    series->extent = NO_EXTENT;
    series->state_times = g_array_new(FALSE, TRUE, sizeof(GgadTime));
    for (int level = 0; level < LEVELS; level++)
        series->levels[level] = g_array_new(FALSE, FALSE, sizeof(GgadExtent));
    return series;
}

void ggad_series_free(GgadSeries *series)
{
    if (!series)
        return;
    for (int level = 0; level < LEVELS; level++)
        g_array_unref(series->levels[level]);
    g_array_unref(series->state_times);
    g_free(series->samples);
    g_free(series);
}

static void include_value(const GgadSeries *series, GgadExtent *extent, double value)
{
    if (!isfinite(value))
        return;
    extent->low = MIN(extent->low, value);
    extent->high = MAX(extent->high, value);
    if (series->kind == GGAD_SERIES_STATES)
        extent->states |= G_GUINT64_CONSTANT(1) << ((guint32)value % 64);
}

/* Level -1 is the samples themselves. */
static void include_entries(const GgadSeries *series, GgadExtent *extent, int level, gsize from, gsize to)
{
    for (gsize i = from; i < to; i++) {
        if (level < 0) {
            include_value(series, extent, series->samples[i].value);
            continue;
        }
        const GgadExtent *block = &g_array_index(series->levels[level], GgadExtent, i);
        *extent =
            (GgadExtent){MIN(extent->low, block->low), MAX(extent->high, block->high), extent->states | block->states};
    }
}

/* Sums up the blocks that the sample at position `length - 1` completes. */
static void close_blocks(GgadSeries *series, gsize length)
{
    for (int level = 0; level < LEVELS && length % BLOCK == 0; level++, length /= BLOCK) {
        GgadExtent extent = NO_EXTENT;
        include_entries(series, &extent, level - 1, length - BLOCK, length);
        g_array_append_val(series->levels[level], extent);
    }
}

GgadExtent ggad_series_extent(const GgadSeries *series, gsize from, gsize to)
{
    GgadExtent extent = NO_EXTENT;
    int level = -1;
    for (; level + 1 < LEVELS && from + 2 * (gsize)BLOCK <= to; level++) {
        const gsize first_block = (from + BLOCK - 1) / BLOCK, end_block = to / BLOCK;
        include_entries(series, &extent, level, from, first_block * BLOCK);
        include_entries(series, &extent, level, end_block * BLOCK, to);
        from = first_block;
        to = end_block;
    }
    include_entries(series, &extent, level, from, to);
    return extent;
}

/* How long the last value has held at `time`; 0 if there is none that counts. */
static GgadTime held_until(const GgadSeries *series, GgadTime time, double *value)
{
    const GgadSample *last = series->length ? &series->samples[series->length - 1] : NULL;
    const bool counts = last && isfinite(last->value) && time > last->time;
    *value = counts ? last->value : 0;
    return counts ? time - last->time : 0;
}

static void account_for_hold(GgadSeries *series, GgadTime time)
{
    double value;
    const GgadTime held = held_until(series, time, &value);
    if (held == 0)
        return;
    series->area += (long double)value * held;
    series->covered += held;
    if (series->kind == GGAD_SERIES_STEPS)
        ggad_histogram_add(&series->histogram, value, ggad_time_to_seconds(held));
    if (series->kind == GGAD_SERIES_STATES) {
        const guint state = (guint)value;
        if (state >= series->state_times->len)
            g_array_set_size(series->state_times, state + 1);
        g_array_index(series->state_times, GgadTime, state) += held;
    }
}

void ggad_series_add(GgadSeries *series, GgadTime time, double value)
{
    account_for_hold(series, time);
    series->count++;
    if (isfinite(value)) {
        series->finite_count++;
        series->sum += value;
        include_value(series, &series->extent, value);
        if (series->kind == GGAD_SERIES_EVENTS)
            ggad_histogram_add(&series->histogram, value, 1);
    }
    if (series->length == series->capacity) {
        series->capacity += series->capacity / 2 + BLOCK;
        series->samples = g_renew(GgadSample, series->samples, series->capacity);
    }
    series->samples[series->length++] = (GgadSample){time, value};
    close_blocks(series, series->length);
}

/* Moves the samples worth keeping from one span down to `kept`, and returns the new end. */
static gsize keep_outline(GgadSample *samples, gsize kept, gsize from, gsize to)
{
    gsize lowest = from, highest = from;
    for (gsize i = from + 1; i < to; i++) {
        if (!isfinite(samples[i].value))
            continue;
        if (!isfinite(samples[lowest].value) || samples[i].value < samples[lowest].value)
            lowest = i;
        if (!isfinite(samples[highest].value) || samples[i].value > samples[highest].value)
            highest = i;
    }
    const gsize chosen[KEPT_PER_SPAN] = {from, MIN(lowest, highest), MAX(lowest, highest), to - 1};
    for (guint i = 0; i < KEPT_PER_SPAN; i++)
        if (i == 0 || chosen[i] != chosen[i - 1])
            samples[kept++] = samples[chosen[i]];
    return kept;
}

void ggad_series_thin(GgadSeries *series, gsize limit)
{
    const guint64 spans = MAX(limit / KEPT_PER_SPAN, 1);
    if (series->length <= spans * KEPT_PER_SPAN)
        return;
    /* Spans are powers of two, so that those of an earlier thinning nest in them. */
    GgadSample *samples = series->samples;
    guint shift = 0;
    while ((guint64)(samples[series->length - 1].time >> shift) - (guint64)(samples[0].time >> shift) >= spans)
        shift++;

    gsize kept = 0;
    for (gsize from = 0, to = 0; from < series->length; from = to) {
        while (to < series->length && samples[to].time >> shift == samples[from].time >> shift)
            to++;
        kept = keep_outline(samples, kept, from, to);
    }
    series->samples = g_renew(GgadSample, samples, kept);
    series->length = series->capacity = kept;
    series->thinned = true;
    for (int level = 0; level < LEVELS; level++)
        g_array_set_size(series->levels[level], 0);
    for (gsize length = BLOCK; length <= kept; length += BLOCK)
        close_blocks(series, length);
}

GgadSeriesKind ggad_series_kind(const GgadSeries *series)
{
    return series->kind;
}

bool ggad_series_is_thinned(const GgadSeries *series)
{
    return series->thinned;
}

gsize ggad_series_length(const GgadSeries *series)
{
    return series->length;
}

const GgadSample *ggad_series_samples(const GgadSeries *series)
{
    return series->samples;
}

gsize ggad_series_count_before(const GgadSeries *series, GgadTime time)
{
    gsize low = 0, high = series->length;
    while (low < high) {
        const gsize middle = low + (high - low) / 2;
        if (series->samples[middle].time < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

GgadSummary ggad_series_summary(const GgadSeries *series, GgadTime end)
{
    GgadSummary summary = {series->count, NAN, NAN, NAN, NAN};
    if (series->finite_count == 0)
        return summary;
    summary.mean = (double)(series->sum / series->finite_count);
    summary.minimum = series->extent.low;
    summary.maximum = series->extent.high;
    double value;
    const GgadTime held = held_until(series, end, &value);
    if (series->covered + held > 0)
        summary.weighted_mean = (double)((series->area + (long double)value * held) / (series->covered + held));
    return summary;
}

GgadTime ggad_series_time_in_state(const GgadSeries *series, guint32 state, GgadTime end)
{
    double current;
    const GgadTime held = held_until(series, end, &current);
    const GgadTime before = state < series->state_times->len ? g_array_index(series->state_times, GgadTime, state) : 0;
    return before + (current == state ? held : 0);
}

void ggad_series_histogram(const GgadSeries *series, GgadTime end, GgadHistogram *histogram)
{
    *histogram = series->histogram;
    double value;
    const GgadTime held = held_until(series, end, &value);
    if (series->kind == GGAD_SERIES_STEPS && held > 0)
        ggad_histogram_add(histogram, value, ggad_time_to_seconds(held));
}
