/* A recording's tracks as plots on one time axis, for the screen and for paper alike. */
#pragma once

#include "ui/run/plot/axis.h"
#include "ui/run/recording.h"

#define GGAD_NO_TIME ((GgadTime)-1)
#define GGAD_CHART_AXIS_HEIGHT 20.0

typedef struct {
    const GgadRecording *recording;
    const GgadPalette *palette;
    GgadRange view;  /* in seconds */
    GgadTime now;    /* what follows it is dimmed; may be GGAD_NO_TIME */
    GgadTime cursor; /* where values are read off; may be GGAD_NO_TIME */
    bool compare;    /* the previous run is overlaid */
    double columns;  /* per unit of width, where samples are too dense to draw one by one */
    double corner;   /* the width left free at the end of each heading */

    double left, right; /* the margins, which ggad_chart_measure sets */
} GgadChart;

/* The whole of what was recorded, with the previous run if that is overlaid. */
GgadRange ggad_chart_extent(const GgadChart *chart);
/* Call it when the tracks have changed. */
void ggad_chart_measure(GgadChart *chart, cairo_t *cr);
double ggad_chart_least_height(const GgadTrack *track);

/* Between positions across a chart of this width and seconds. */
double ggad_chart_seconds_at(const GgadChart *chart, double width, double x);
/* The time of the track's sample that is nearest to `x`, if one is within a few pixels; otherwise the time at `x`. */
GgadTime ggad_chart_pick(const GgadChart *chart, const GgadTrack *track, double width, double x);

void ggad_chart_paint_track(cairo_t *cr, const GgadChart *chart, guint index, GgadRect box);
void ggad_chart_paint_axis(cairo_t *cr, const GgadChart *chart, GgadRect box);

/* All the tracks as SVG, PDF or PNG. */
bool ggad_chart_save(const GgadChart *chart, const char *path, GgadDiagnostics *diagnostics);
