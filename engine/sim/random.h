/* Random streams and the distributions drawn from them. */
#pragma once

#include "engine/compile/bytecode.h"

/* CD++'s one stream: L'Ecuyer's combined generator of 1988, in single precision. */
typedef struct {
    guint32 first, second;
} GgadClassicStream;

#define GGAD_CLASSIC_STREAM_START ((GgadClassicStream){29888522, 271437821})

/* Where an instance draws from: its own xoshiro256++ state if the run is seeded, otherwise the shared stream. */
typedef struct {
    GgadSlot *own;
    GgadClassicStream *shared;
} GgadStream;

void ggad_stream_seed(GgadSlot *own, guint64 seed, const char *path);

/* Above 0 and at most 1. */
double ggad_draw_unit(GgadStream stream);
/* Never true for a chance of 0, and always for one of 1. */
bool ggad_draw_success(GgadStream stream, double chance);
double ggad_draw_exponential(GgadStream stream, double mean);
double ggad_draw_normal(GgadStream stream, double mean, double deviation);
double ggad_draw_poisson(GgadStream stream, double mean);
double ggad_draw_gamma(GgadStream stream, double shape);

/* One of GADscript's random functions. If the arguments will not do, gives NaN and points `*need` at a translated
 * phrase that says what they must be. */
double ggad_draw(GgadStream stream, GgadFunctionId function, const double *arguments, const char **need);
