#include "ui/run/recording.h"

#include "ui/run/plot/subject.h"

/* In samples of 16 bytes, over all tracks. */
#define ALLOWANCE 11000000U
#define PREVIOUS_ALLOWANCE 2000000U

static void track_free(gpointer track)
{
    ggad_track_free(track);
}

void ggad_recording_init(GgadRecording *recording)
{
    *recording = (GgadRecording){.tracks = g_ptr_array_new_with_free_func(track_free),
                                 .previous_tracks = g_ptr_array_new_with_free_func(track_free)};
}

void ggad_recording_clear(GgadRecording *recording)
{
    g_clear_pointer(&recording->tracks, g_ptr_array_unref);
    g_clear_pointer(&recording->previous_tracks, g_ptr_array_unref);
}

static void find_previous(const GgadRecording *recording, GgadTrack *track)
{
    track->previous = NULL;
    track->previous_states = NULL;
    GGAD_EACH(const GgadTrack, old, recording->previous_tracks) {
        if (ggad_plot_same_source(old->plot, track->plot) && g_strcmp0(old->field, track->field) == 0 &&
            !old->states == !track->states) {
            track->previous = old->series;
            track->previous_states = old->states;
        }
    }
}

GArray *ggad_recording_choose(GgadRecording *recording, const GgadProgram *program, const GPtrArray *plots)
{
    GArray *probes = g_array_new(FALSE, FALSE, sizeof(GgadProbe));
    g_ptr_array_set_size(recording->tracks, 0);
    recording->edition++;
    recording->end = 0;
    GGAD_EACH(const GgadPlot, plot, plots) {
        GgadProbe probe;
        if (!ggad_plot_resolve(plot, program, &probe))
            continue;
        GgadTrack *track = ggad_track_new(program, plot, probe);
        find_previous(recording, track);
        g_ptr_array_add(recording->tracks, track);
        g_array_append_val(probes, probe);
    }
    return probes;
}

static void keep_within(const GPtrArray *tracks, gsize allowance)
{
    for (;;) {
        gsize total = 0, longest = 0;
        GgadSeries *victim = NULL;
        GGAD_EACH(const GgadTrack, track, tracks) {
            const gsize length = ggad_series_length(track->series);
            total += length;
            if (length > longest) {
                longest = length;
                victim = track->series;
            }
        }
        if (total <= allowance)
            return;
        ggad_series_thin(victim, longest / 4);
        if (ggad_series_length(victim) == longest)
            return;
    }
}

void ggad_recording_add(GgadRecording *recording, const GgadReadings *readings)
{
    if (readings->edition != recording->edition)
        return;
    if (readings->restarted) {
        GGAD_EACH(GgadTrack, track, recording->tracks) {
            ggad_track_restart(track);
            find_previous(recording, track);
        }
        recording->appearance++;
    }
    for (guint i = 0; i < readings->readings->len; i++) {
        const GgadReading *reading = &g_array_index(readings->readings, GgadReading, i);
        GgadTrack *track = g_ptr_array_index(recording->tracks, reading->probe);
        if (ggad_track_add(track, reading->time, &readings->records, reading->value)) {
            find_previous(recording, track);
            recording->appearance++;
        }
    }
    recording->end = readings->end;
    keep_within(recording->tracks, ALLOWANCE);
}

void ggad_recording_retire(GgadRecording *recording)
{
    if (recording->end > 0) {
        GPtrArray *older = recording->previous_tracks;
        recording->previous_tracks = recording->tracks;
        recording->previous_end = recording->end;
        recording->tracks = older;
        keep_within(recording->previous_tracks, PREVIOUS_ALLOWANCE);
    }
    g_ptr_array_set_size(recording->tracks, 0);
    recording->edition++;
    recording->end = 0;
}
