/* What the tests of words, fields, functions and arrays share. */
#pragma once

#include <string.h>

#include "engine/model/project.h"
#include "tests/support/assert-holds.h"

/* The text of a .ma, and after each line "== NAME" that of NAME.cdd. A component of the top that has such a name needs
 * no section. */
GgadProject *project_of(const char *text);
const GgadDefinition *model_named(const GgadProject *project, const char *name);

void add_finding_tests(void);
void add_query_tests(void);
void add_rename_tests(void);
void add_soundness_tests(void);
