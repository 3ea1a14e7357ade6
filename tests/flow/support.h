/* What the tests of words, fields, functions and arrays share. */
#pragma once

#include <string.h>

#include "engine/model/project.h"

/* The text of a .ma, and after each line "== NAME" that of NAME.cdd. A component of the top that has such a name needs
 * no section. */
GgadProject *project_of(const char *text);
const GgadDefinition *model_named(const GgadProject *project, const char *name);

#define assert_holds(text, part)                                        \
    G_STMT_START                                                        \
    {                                                                   \
        if (!strstr(text, part))                                        \
            g_error("expected to find \"%s\" in:\n%s", (part), (text)); \
    }                                                                   \
    G_STMT_END

void add_finding_tests(void);
void add_query_tests(void);
void add_rename_tests(void);
void add_soundness_tests(void);
