/* Result files of the open run. They come from a replay on another thread, so they hold the whole run as far as it has
 * gone, pokes included, however little of it the trace and the plots still hold. */
#pragma once

#include "engine/results/writer.h"
#include "ui/run/playback.h"
#include "ui/support/job.h"

/* `diagnostics` has an error if the file could not be written. */
typedef void (*GgadExported)(gpointer owner, const char *path, GgadDiagnostics *diagnostics);

/* With `open` NULL, writes the plotted values as CSV. A run must be open. A cancelled export keeps the lines written so
 * far, and does not call `exported`. */
GgadJob *ggad_playback_export(GgadPlayback *playback, GgadResultOpener open, const char *path, gpointer owner,
                              GgadExported exported);
