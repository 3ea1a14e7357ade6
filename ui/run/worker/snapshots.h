/* Copies of a run from which replays start. Within a fixed allowance of memory, they are densest near the present. */
#pragma once

#include "ui/run/worker/cursor.h"

typedef struct {
    GgadRun *run;
    gsize size;
    bool started; /* the first is taken before the start, whose rows a replay may have to give again */
    GgadMoment at;
    guint64 rows;             /* of the trace, up to here */
    GgadTime last_transition; /* when the latest one happened */
} GgadSnapshot;

typedef struct GgadSnapshots GgadSnapshots;

/* `allowance` is in bytes. The first snapshot and two more are kept whatever their size. */
GgadSnapshots *ggad_snapshots_new(gsize allowance);
void ggad_snapshots_free(GgadSnapshots *snapshots);

/* Takes the snapshot's run, and works out its size. */
void ggad_snapshots_add(GgadSnapshots *snapshots, GgadSnapshot snapshot);
void ggad_snapshots_drop_after(GgadSnapshots *snapshots, const GgadMoment *moment);

/* A test that holds for the early part of a history and fails for the rest. */
typedef bool (*GgadMomentTest)(const GgadMoment *moment, gconstpointer data);
/* The last snapshot that passes, or else the first. Good until the next change. */
const GgadSnapshot *ggad_snapshots_last(const GgadSnapshots *snapshots, GgadMomentTest test, gconstpointer data);
/* A GgadMomentTest. */
bool ggad_moment_not_after(const GgadMoment *moment, gconstpointer limit);
