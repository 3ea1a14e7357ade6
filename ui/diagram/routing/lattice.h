/* The tracks on which one link may run: lines through its stops, around each box and beside each other link, with what
 * it costs to use every stretch of them. */
#pragma once

#include "ui/diagram/routing/index.h"

/* How far links keep from boxes, and from each other. */
#define GGAD_LINK_MARGIN 20.0
#define GGAD_LINK_SPACING GGAD_GRID

typedef enum {
    GGAD_LANE_SHARED = 1 << 0, /* a link from the same port, or to the same port, runs here */
    GGAD_LANE_TAKEN = 1 << 1,  /* another link runs here or too near */
    GGAD_LANE_TIGHT = 1 << 2,  /* close to a box */
    GGAD_LANE_BLOCKED = 1 << 3,
} GgadLaneFlags;

/* Axis 0 is x. Crossing number i is at column i % count[0], row i / count[0]. */
typedef struct {
    double *lines[2];
    int count[2];
    guint8 *tracks[2]; /* GgadLaneFlags, for the stretch from each crossing to the next along the axis */
} GgadLattice;

/* `stops` are the points that the link must pass. NULL if there would be more than `most` crossings. */
GgadLattice *ggad_lattice_new(const GgadShape *link, const GArray *stops, GgadIndex *index, int most);
void ggad_lattice_free(GgadLattice *lattice);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadLattice, ggad_lattice_free)

int ggad_lattice_crossing(const GgadLattice *lattice, GgadPoint point);
GgadPoint ggad_lattice_point(const GgadLattice *lattice, int crossing);

/* Appends the cheapest way through the stops, which it leaves and enters heading right. A `greedy` search is far
 * quicker, and settles for a good way. Returns the steps tried. */
gsize ggad_lattice_search(const GgadLattice *lattice, const GArray *stops, bool greedy, GArray *path);

bool ggad_ends_coincide(GgadLineEnd a, GgadLineEnd b);
/* Whether two links may share a stretch without suggesting a connection that does not exist. */
bool ggad_links_related(const GgadShape *a, const GgadShape *b);
