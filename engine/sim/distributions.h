/* The distributions that are built from those of random.h. */
#pragma once

#include "engine/sim/random.h"

/* As ggad_draw, for the functions from GGAD_FN_ERLANG on. */
double ggad_draw_derived(GgadStream stream, GgadFunctionId function, const double *arguments, const char **need);
