/* Gathers the samples for the plots. It trails the debugger with a run of its own, so that stepping back never disturbs
 * a series, and a plot chosen late still gets its whole past. */
#pragma once

#include "engine/results/probes.h"
#include "ui/run/worker/cursor.h"

typedef struct {
    guint probe;
    GgadTime time;
    GgadValue value;
} GgadReading;

typedef struct {
    guint edition;       /* of the list of probes */
    bool restarted;      /* the readings before these are void */
    GArray *readings;    /* GgadReading */
    GgadRecords records; /* of their values */
    GgadTime end;        /* how far they go */
} GgadReadings;

void ggad_readings_clear(GgadReadings *readings);

typedef struct GgadSampler GgadSampler;

/* Both are borrowed. */
GgadSampler *ggad_sampler_new(const GgadRun *origin, const GArray *pokes);
void ggad_sampler_free(GgadSampler *sampler);

/* Starts again from the origin with these GgadProbe. */
void ggad_sampler_choose(GgadSampler *sampler, const GArray *probes, guint edition);
/* The history after `moment` has been replaced. */
void ggad_sampler_forget_after(GgadSampler *sampler, const GgadMoment *moment);

bool ggad_sampler_is_behind(const GgadSampler *sampler, const GgadMoment *latest);
/* Does a few milliseconds' work. */
void ggad_sampler_work(GgadSampler *sampler, const GgadMoment *latest);
guint ggad_sampler_pending(const GgadSampler *sampler);
/* The caller clears the result. */
GgadReadings ggad_sampler_take(GgadSampler *sampler);
