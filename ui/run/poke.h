/* Changing a run from outside. A poke joins the run's history, so that replays repeat it; one made after stepping back
 * discards what had followed. */
#pragma once

#include "ui/run/playback.h"

/* Whether the run is live, has not failed, and is not at full speed. */
bool ggad_playback_can_poke(GgadPlayback *playback);

/* Sends a value now to an input of any instance. A paused run takes one step, to show it. `records` are
 * copied, and may be NULL for a number or a word. */
void ggad_playback_inject(GgadPlayback *playback, GgadNode node, guint32 port, const GgadRecords *records,
                          GgadValue value);
void ggad_playback_set_variable(GgadPlayback *playback, GgadNode node, guint32 variable, const GgadRecords *records,
                                GgadValue value);

/* What to offer for sending to that input, as it would be typed: the last value that was sent to it by hand, or else
 * the last word or record that it got, or else 1. Free with g_free. */
char *ggad_playback_likely_input(GgadPlayback *playback, GgadNode node, guint32 port);
/* How many values were sent to inputs of the top. `others`, which may be NULL, gets the count of the other pokes. */
guint ggad_playback_count_injected(GgadPlayback *playback, guint *others);
/* The run's scenario with the values sent to the top among its inputs; NULL when idle. The caller owns it. */
GgadScenario *ggad_playback_scenario(GgadPlayback *playback);
/* Adds that scenario to the project, as one undo step, numbering a name that is taken, and returns its id. */
GgadId ggad_playback_save_injected(GgadPlayback *playback, const char *name);
