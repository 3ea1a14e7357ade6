/* The series behind the plots, for this run and the one before, within a fixed allowance of memory. */
#pragma once

#include "ui/run/plot/track.h"
#include "ui/run/worker/sampler.h"

/* Others may read the first fields. */
typedef struct {
    GPtrArray *tracks; /* GgadTrack */
    GgadTime end, previous_end;
    guint edition;
    guint appearance; /* changes with the title, the lanes or the fields of any track */

    GPtrArray *previous_tracks;
} GgadRecording;

void ggad_recording_init(GgadRecording *recording);
void ggad_recording_clear(GgadRecording *recording);

/* Starts an empty track for each of the plots that the program has, and returns their GgadProbe in order. */
GArray *ggad_recording_choose(GgadRecording *recording, const GgadProgram *program, const GPtrArray *plots);
void ggad_recording_add(GgadRecording *recording, const GgadReadings *readings);
/* Leaves no tracks. Those that there were become the previous run's, unless that run got nowhere. */
void ggad_recording_retire(GgadRecording *recording);
