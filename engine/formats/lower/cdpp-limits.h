/* The limits of CD++ 2.1, found by running it. */
#pragma once

#include "engine/model/simtime.h"

/* CD++ uses this time to mean "never", so its clock cannot reach it. */
#define GGAD_CDPP_LAST_HOUR 32767
#define GGAD_CDPP_END_OF_TIME (GGAD_SECOND * 3600 * GGAD_CDPP_LAST_HOUR)

/* It prints every message into a small buffer. This value fits, and 1e60 crashes it. */
#define GGAD_CDPP_LARGEST_MESSAGE 1e40

/* A name of 256 bytes stops it, and an instance's name is also a part of a file's name. */
#define GGAD_CDPP_LONGEST_NAME 100
