/* A track in words. Free the texts with g_free. */
#pragma once

#include "ui/run/recording.h"

/* The statistics on one line. */
char *ggad_track_summary(const GgadTrack *track, GgadTime end);
/* Its value at a time and, with `compare`, the previous run's too. */
char *ggad_track_reading(const GgadRecording *recording, const GgadTrack *track, GgadTime time, bool compare);
