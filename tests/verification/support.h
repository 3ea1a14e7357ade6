/* What the verification tests share. */
#pragma once

#include "engine/sim/run.h"
#include "tests/support/assert-holds.h"

/* A project whose top is this GADscript model. Its lines must be well formed; its expressions need not be. */
GgadProject *project_of_script(const char *text);
GgadProgram *compile_top(const GgadProject *project);

/* One of the words, which stand between bars. Interned. */
const char *pick(GRand *random, const char *words);
bool chance(GRand *random, int percent);

/* Why CD++'s own interpreter could not read this .cdd; NULL if it could. Free with g_free. */
char *base_grammar_objection(const char *text);

void add_check_tests(void);
void add_table_tests(void);
void add_lower_tests(void);
void add_sweep_tests(void);
void add_witness_tests(void);
