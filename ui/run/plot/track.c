#include "ui/run/plot/track.h"

#include "engine/model/messages.h"
#include "ui/run/plot/subject.h"
#include "ui/run/trace/wording.h"

#include <math.h>
#include <string.h>

/* A few numbers among words, such as a variable's first 0, get lanes too. With more it is a plot of numbers, in which
 * words leave gaps. */
#define MOST_NUMBER_LANES 4U

static GStrv state_names(const GgadType *type)
{
    GStrv names = g_new0(char *, (gsize)type->states.count + 1);
    for (guint32 i = 0; i < type->states.count; i++)
        names[i] = g_strdup(type->states.items[i].name);
    return names;
}

/* Starts the series afresh. */
static void show_field(GgadTrack *track, const char *field)
{
    track->field = field;
    track->picker = ggad_field_picker(field, track->kind == GGAD_SERIES_STEPS);
    g_free(track->title);
    track->title = g_strjoin(".", track->subject, field, NULL);
    ggad_series_free(track->series);
    track->series = ggad_series_new(track->kind);
    if (track->kind != GGAD_SERIES_STATES)
        g_clear_pointer(&track->states, g_strfreev);
    g_array_set_size(track->lanes, 0);
    track->numbers = 0;
}

void ggad_track_restart(GgadTrack *track)
{
    show_field(track, track->plot->field);
}

GgadTrack *ggad_track_new(const GgadProgram *program, const GgadPlot *plot, GgadProbe probe)
{
    const bool of_states = probe.kind == GGAD_PROBE_STATE;
    const bool of_events = probe.kind == GGAD_PROBE_INPUT || probe.kind == GGAD_PROBE_OUTPUT;
    GgadTrack *track = g_new(GgadTrack, 1);
    *track = (GgadTrack){.plot = ggad_plot_copy(plot),
                         .subject = ggad_probe_title(program, probe),
                         .kind = of_states   ? GGAD_SERIES_STATES
                                 : of_events ? GGAD_SERIES_EVENTS
                                             : GGAD_SERIES_STEPS,
                         .states = of_states ? state_names(ggad_program_type(program, probe.node)) : NULL,
                         .fields = g_ptr_array_new_with_free_func(g_free),
                         .lanes = g_array_new(FALSE, FALSE, sizeof(GgadValue))};
    ggad_track_restart(track);
    return track;
}

void ggad_track_free(GgadTrack *track)
{
    ggad_plot_free(track->plot);
    g_free(track->title);
    g_free(track->subject);
    ggad_series_free(track->series);
    g_strfreev(track->states);
    g_ptr_array_unref(track->fields);
    g_array_unref(track->lanes);
    g_free(track);
}

/* A hash of its fields' names, which is far cheaper to make than their paths. */
static guint64 shape_of(const GgadRecords *records, GgadValue value)
{
    if (!ggad_is_record(value))
        return 0;
    const GgadRecordCell *head = ggad_record_cells(records, value);
    guint64 shape = head->head.count;
    for (const GgadRecordCell *cell = head + 1; cell <= head + head->head.count; cell++)
        shape = (shape * 1000003 + cell->field.name) * 8191 + shape_of(records, cell->field.value);
    return shape;
}

static void note_field(const char *path, GgadValue scalar, gpointer data)
{
    GPtrArray *fields = data;
    const char *field = path + 1;
    guint place = 0;
    while (place < fields->len && strcmp(g_ptr_array_index(fields, place), field) < 0)
        place++;
    if (fields->len < GGAD_MAX_RECORD_FIELDS &&
        (place == fields->len || !g_str_equal(g_ptr_array_index(fields, place), field)))
        g_ptr_array_insert(fields, (int)place, g_strdup(field));
}

/* Returns whether anything was new. */
static bool note_record(GgadTrack *track, const GgadRecords *records, GgadValue record)
{
    const guint known = track->fields->len;
    const guint64 shape = shape_of(records, record);
    if (shape != track->shape)
        ggad_value_flatten(records, record, note_field, track->fields);
    track->shape = shape;
    /* A variable's first value is often a 0 that only waits for a record. */
    const bool chooses = !track->field && ggad_series_length(track->series) <= (track->kind == GGAD_SERIES_STEPS);
    if (chooses)
        show_field(track, g_ptr_array_index(track->fields, 0));
    return chooses || track->fields->len > known;
}

static guint find_lane(const GgadTrack *track, GgadValue value)
{
    guint lane = 0;
    while (lane < track->lanes->len && !ggad_scalar_same(g_array_index(track->lanes, GgadValue, lane), value))
        lane++;
    return lane;
}

static void name_lanes(GgadTrack *track)
{
    g_strfreev(track->states);
    track->states = g_new0(char *, (gsize)track->lanes->len + 1);
    for (guint lane = 0; lane < track->lanes->len; lane++) {
        const GgadValue value = g_array_index(track->lanes, GgadValue, lane);
        track->states[lane] = ggad_is_number(value) && isnan(value) ? g_strdup("–") : ggad_value_shown(NULL, value);
    }
}

/* Turns values into the places of their lanes, or back. */
static void convert(GgadTrack *track)
{
    g_autoptr(GgadSeries) old = track->series;
    const bool to_lanes = !track->states;
    track->series = ggad_series_new(to_lanes ? GGAD_SERIES_STATES : track->kind);
    for (gsize i = 0; i < ggad_series_length(old); i++) {
        const GgadSample sample = ggad_series_samples(old)[i];
        ggad_series_add(track->series, sample.time,
                        to_lanes ? find_lane(track, sample.value)
                                 : g_array_index(track->lanes, GgadValue, (guint)sample.value));
    }
    g_clear_pointer(&track->states, g_strfreev);
}

/* For a value that has no lane yet. A thinned series keeps its kind, since converting it would falsify its statistics.
 * Returns whether the lanes that are shown changed. */
static bool take_new_value(GgadTrack *track, GgadValue value)
{
    const bool had_lanes = track->states, fixed = ggad_series_is_thinned(track->series);
    track->numbers += ggad_is_number(value);
    g_array_append_val(track->lanes, value);
    const bool has_lanes =
        fixed ? had_lanes : track->numbers <= MOST_NUMBER_LANES && track->numbers < track->lanes->len;
    if (has_lanes != had_lanes)
        convert(track);
    if (has_lanes)
        name_lanes(track);
    return has_lanes || had_lanes;
}

bool ggad_track_add(GgadTrack *track, GgadTime time, const GgadRecords *records, GgadValue value)
{
    bool changed = ggad_is_record(value) && note_record(track, records, value);
    if (!ggad_field_pick(&track->picker, records, &value))
        return changed;
    if (track->kind != GGAD_SERIES_STATES && (track->states || track->numbers <= MOST_NUMBER_LANES)) {
        /* Only a thinned series still has lanes after so many numbers. The rest share one. */
        if (track->numbers > MOST_NUMBER_LANES && ggad_is_number(value) && find_lane(track, value) == track->lanes->len)
            value = NAN;
        const guint lane = find_lane(track, value);
        if (lane == track->lanes->len)
            changed = take_new_value(track, value) || changed;
        value = track->states ? lane : value;
    }
    ggad_series_add(track->series, time, value);
    return changed;
}
