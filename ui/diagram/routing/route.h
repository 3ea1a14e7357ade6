/* Finds the ways of lines and the places of labels. Each call works on the dirty shapes among `lines`, whose ends and
 * bends are known, and may make others dirty. `index` starts with the nodes' bodies. A `hurried` pass is for a frame of
 * a drag. */
#pragma once

#include "ui/diagram/routing/index.h"

/* Between the two ends of a self-loop that has all the room it wants. */
#define GGAD_LOOP_MOUTH 22.0

/* Transitions between different states, and those with a loose end. */
void ggad_route_arrows(const GPtrArray *lines, GgadIndex *index);
/* Self-loops, once the other arrows are known. */
void ggad_route_loops(const GPtrArray *lines, GgadIndex *index);
/* Once all arrows are known. Adds the arrows and labels to the index. */
void ggad_place_labels(const GPtrArray *lines, GgadIndex *index, bool hurried);
/* Where a label goes so as to lie just beyond `point`, in a direction. */
GgadPoint ggad_label_beside(const GgadShape *line, GgadPoint point, GgadPoint direction, double gap);
/* How much a label centred there would be in the way of what the index holds; 0 if not at all. */
double ggad_label_cost(const GgadShape *line, GgadPoint centre, GgadIndex *index);
/* Whether a label is so far from its arrow as to be tied to it, and if so the two ends of the tie. */
bool ggad_label_tie(const GgadShape *line, GgadPoint ends[2]);

/* Adds the links to the index. */
void ggad_route_links(const GPtrArray *lines, GgadIndex *index, bool hurried);
