/* Limits, far above real use, that turn a runaway input into a quick, clear refusal. See docs/limits.md. */
#pragma once

/* A file is held whole in memory, beside the model read from it. */
#define GGAD_MAX_FILE_MEGABYTES 256U
#define GGAD_MAX_FILE_BYTES (GGAD_MAX_FILE_MEGABYTES << 20)

/* The parsers and every walk over an expression recurse. */
#define GGAD_MAX_EXPRESSION_DEPTH 500U

/* So do the parser of actions and every walk over them. An "else if" counts as a level. */
#define GGAD_MAX_ACTION_DEPTH 100U
/* The names of 'let' and 'for' and the arguments of functions that are in use at once. */
#define GGAD_MAX_LOCALS 250U
/* Functions are written out where they are called, and a few that call each other twice can double at every level. */
#define GGAD_MAX_INLINED_NODES 20000U
/* The instructions that the loops of one transition may take, with one more for each list item that they go through. A
 * run cannot be stopped inside a transition, and this many take under a second. */
#define GGAD_MAX_TRANSITION_WORK 100000000U

/* A record is compared, copied and written whole. The fields of records inside it count too. */
#define GGAD_MAX_RECORD_DEPTH 8U
#define GGAD_MAX_RECORD_FIELDS 256U
/* The fields of all the records of a run, at 16 bytes each. */
#define GGAD_MAX_RECORD_CELLS 100000000U

/* The copies in one array. */
#define GGAD_MAX_COPIES 1000000U
/* The components and links that a project's arrays come to, at some 300 bytes each until the model is compiled. */
#define GGAD_MAX_EXPANDED_ELEMENTS 5000000U
/* The messages of one step, at 16 bytes each. Only links to all the copies of an array come near it. */
#define GGAD_MAX_MESSAGES 50000000U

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
