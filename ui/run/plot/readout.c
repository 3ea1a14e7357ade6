#include "ui/run/plot/readout.h"

#include "ui/run/instance.h"
#include "ui/run/trace/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void add_figure(GString *text, const char *name, double value)
{
    if (!isnan(value))
        g_string_append_printf(text, "   %s %s", name, ggad_number_shown(value).text);
}

char *ggad_track_summary(const GgadTrack *track, GgadTime end)
{
    const GgadSummary summary = ggad_series_summary(track->series, end);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s %" G_GUINT64_FORMAT, C_("statistic", "count"), summary.count);
    if (!track->states) {
        add_figure(text, C_("statistic", "mean"), summary.mean);
        add_figure(text, C_("statistic", "time-weighted mean"), summary.weighted_mean);
        add_figure(text, C_("statistic", "min"), summary.minimum);
        add_figure(text, C_("statistic", "max"), summary.maximum);
    }
    if (ggad_series_is_thinned(track->series))
        g_string_append_printf(text, "   %s", _("(only some of the points are drawn)"));
    return g_string_free(text, FALSE);
}

/* The last value at or before the cursor. Free with g_free. */
static char *reading_of(const GgadSeries *series, GStrv states, GgadTime cursor, GgadTime end)
{
    const gsize count = ggad_series_count_before(series, cursor + 1);
    if (count == 0 || cursor > end)
        return g_strdup("–");
    const GgadSample *sample = &ggad_series_samples(series)[count - 1];
    if (states)
        return g_strdup(states[(guint)sample->value]);
    g_autofree char *value = ggad_value_shown(NULL, sample->value);
    if (ggad_series_kind(series) == GGAD_SERIES_EVENTS && sample->time != cursor)
        return g_strdup_printf(_("%s at %s"), value, ggad_time_short_text(sample->time).text);
    return g_steal_pointer(&value);
}

char *ggad_track_reading(const GgadRecording *recording, const GgadTrack *track, GgadTime time, bool compare)
{
    g_autofree char *value = reading_of(track->series, track->states, time, recording->end);
    if (!compare || !track->previous)
        return g_steal_pointer(&value);
    g_autofree char *old = reading_of(track->previous, track->previous_states, time, recording->previous_end);
    return g_strdup_printf(_("%s (before: %s)"), value, old);
}
