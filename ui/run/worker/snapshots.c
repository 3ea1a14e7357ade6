#include "ui/run/worker/snapshots.h"

#include <math.h>

#define FEWEST 3U
/* Keeps the search for one to drop short. */
#define MOST 2048U

struct GgadSnapshots {
    GArray *items; /* GgadSnapshot, in order */
    gsize size, allowance;
};

static GgadSnapshot *item(const GgadSnapshots *snapshots, guint index)
{
    return &g_array_index(snapshots->items, GgadSnapshot, index);
}

static void drop(GgadSnapshots *snapshots, guint index)
{
    snapshots->size -= item(snapshots, index)->size;
    ggad_run_free(item(snapshots, index)->run);
    g_array_remove_index(snapshots->items, index);
}

GgadSnapshots *ggad_snapshots_new(gsize allowance)
{
    GgadSnapshots *snapshots = g_new(GgadSnapshots, 1);
    *snapshots = (GgadSnapshots){.items = g_array_new(FALSE, FALSE, sizeof(GgadSnapshot)), .allowance = allowance};
    return snapshots;
}

void ggad_snapshots_free(GgadSnapshots *snapshots)
{
    while (snapshots->items->len > 0)
        drop(snapshots, snapshots->items->len - 1);
    g_array_unref(snapshots->items);
    g_free(snapshots);
}

static guint count_passing(const GgadSnapshots *snapshots, GgadMomentTest test, gconstpointer data)
{
    guint count = snapshots->items->len;
    while (count > 0 && !test(&item(snapshots, count - 1)->at, data))
        count--;
    return count;
}

bool ggad_moment_not_after(const GgadMoment *moment, gconstpointer limit)
{
    return ggad_moment_compare(moment, limit) <= 0;
}

/* The one whose loss leaves the smallest gap for its distance from the snapshot at `present`. */
static guint least_missed(const GgadSnapshots *snapshots, guint present)
{
    const guint last = snapshots->items->len - 1;
    guint best = 0;
    double best_loss = INFINITY;
    for (guint i = 1; i <= last; i++) {
        const double gap =
            (double)(item(snapshots, MIN(i + 1, last))->at.position - item(snapshots, i - 1)->at.position);
        const double distance =
            fabs((double)item(snapshots, i)->at.position - (double)item(snapshots, present)->at.position);
        const double loss = gap / (distance + 1);
        if (i != present && loss < best_loss) {
            best = i;
            best_loss = loss;
        }
    }
    return best;
}

void ggad_snapshots_add(GgadSnapshots *snapshots, GgadSnapshot snapshot)
{
    guint index = count_passing(snapshots, ggad_moment_not_after, &snapshot.at);
    snapshot.size = ggad_run_size(snapshot.run);
    snapshots->size += snapshot.size;
    g_array_insert_val(snapshots->items, index, snapshot);
    while (snapshots->items->len > MOST || (snapshots->size > snapshots->allowance && snapshots->items->len > FEWEST)) {
        const guint victim = least_missed(snapshots, index);
        drop(snapshots, victim);
        index -= victim < index;
    }
}

void ggad_snapshots_drop_after(GgadSnapshots *snapshots, const GgadMoment *moment)
{
    const guint kept = MAX(count_passing(snapshots, ggad_moment_not_after, moment), 1);
    while (snapshots->items->len > kept)
        drop(snapshots, snapshots->items->len - 1);
}

const GgadSnapshot *ggad_snapshots_last(const GgadSnapshots *snapshots, GgadMomentTest test, gconstpointer data)
{
    return item(snapshots, MAX(count_passing(snapshots, test, data), 1) - 1);
}
