/* What the tests of cell spaces share. */
#pragma once

#include <string.h>

#include "engine/sim/cells/cells.h"
#include "tests/support/assert-holds.h"

void add_language_tests(void);
void add_timing_tests(void);
void add_file_tests(void);
void add_cdpp_tests(void);

/* A path in this test's own folder, written with `contents` unless that is NULL. */
char *scratch_file(const char *name, const char *contents);
/* Loads a .ma of that text. */
GgadProject *load_text(const char *text, GgadDiagnostics *diagnostics);
/* The text of a .ma whose top holds the space [s], with the ports i and o and the rules [r]. `keys` take the place of
 * the usual ones: one unwrapped row of three cells at 0, each seeing those beside it. */
char *space_text(const char *keys, const char *rules);

typedef struct {
    const char *events; /* nullable */
    const char *until;  /* nullable */
} Trial;

/* The top's outputs as "100ms 5; ", then each space's final values as "[1 0 ?]", then every diagnostic. */
char *outcome_of(const GgadProject *project, Trial trial);
char *text_outcome(const char *text, Trial trial);
char *space_outcome(const char *keys, const char *rules, Trial trial);
