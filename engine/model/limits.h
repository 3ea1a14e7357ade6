/* Limits, far above real use, that turn a runaway input into a quick, clear refusal. See docs/limits.md. */
#pragma once

/* A file is held whole in memory, beside the model read from it. */
#define GGAD_MAX_FILE_MEGABYTES 256U
#define GGAD_MAX_FILE_BYTES (GGAD_MAX_FILE_MEGABYTES << 20)

/* The parsers and every walk over an expression recurse. */
#define GGAD_MAX_EXPRESSION_DEPTH 500U

/* Reading, flattening and routing recurse through coupled models. */
#define GGAD_MAX_MODEL_DEPTH 2000U

/* A few lines of shared definitions can double the instances and the routes at every level. */
#define GGAD_MAX_INSTANCES 5000000U
#define GGAD_MAX_ROUTES 20000000U
#define GGAD_MAX_VARIABLES 50000000U

/* A queue that only ever grows is a modelling mistake, better reported than left to exhaust memory. */
#define GGAD_MAX_LIST_LENGTH 10000000U

/* A row takes ten times the memory of its shortest spelling. */
#define GGAD_MAX_EVENT_ROWS 10000000U

/* The default limit on transitions at one instant is the first plus the second for each instance. */
#define GGAD_INSTANT_LIMIT_BASE 1000000U
#define GGAD_INSTANT_LIMIT_PER_INSTANCE 4000U

/* After this many errors in one file, the rest are noise. */
#define GGAD_MAX_ERRORS_PER_FILE 50U
