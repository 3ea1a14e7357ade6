/* The samples behind one plot. No type is declared, so a track finds out from the values whether it shows numbers,
 * words or a field of records. */
#pragma once

#include "engine/results/probes.h"
#include "engine/results/series.h"
#include "ui/run/plot/field.h"

/* Others may read the fields down to `previous_states`. */
typedef struct {
    GgadPlot *plot;
    char *title; /* "Acopguard1.Guardian.status", "done.size" */
    GgadSeries *series;
    GStrv states;      /* the names of the lanes; NULL unless it is of a state or of words */
    GPtrArray *fields; /* those that its records have had, in alphabetical order */
    const char *field; /* nullable; the one shown: the plot's choice, or else the first of the first record */

    /* The same subject in the run before; NULL if that did not record it in the same way. */
    const GgadSeries *previous;
    GStrv previous_states;

    char *subject;       /* the title without the field */
    GgadSeriesKind kind; /* of the subject, whatever it holds */
    GgadFieldPicker picker;
    guint64 shape; /* of the latest record */
    GArray *lanes; /* GgadValue: each word and the first few numbers, in order of arrival */
    guint numbers; /* how many different ones came, counted only as far as it matters */
} GgadTrack;

GgadTrack *ggad_track_new(const GgadProgram *program, const GgadPlot *plot, GgadProbe probe);
void ggad_track_free(GgadTrack *track);
/* Forgets every sample. */
void ggad_track_restart(GgadTrack *track);
/* Returns whether its title, lanes or fields changed. `records` may be NULL for a scalar. */
bool ggad_track_add(GgadTrack *track, GgadTime time, const GgadRecords *records, GgadValue value);
