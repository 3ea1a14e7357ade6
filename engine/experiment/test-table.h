/* A test as text: rows of kind, time, port and value. E is a value that enters, I one that the model must send. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/scenario.h"

/* These replace the test's inputs and expected outputs. A row may leave out its port if `model` has only one of that
 * direction. On an error they return false and change nothing. `file` may be NULL. */
bool ggad_test_table_parse(GgadScenario *test, const GgadDefinition *model, const char *text, const char *file,
                           GgadDiagnostics *diagnostics);
bool ggad_test_table_read(GgadScenario *test, const GgadDefinition *model, const char *path,
                          GgadDiagnostics *diagnostics);

typedef struct {
    bool expected;
    guint index; /* into the test's `expected` or `inputs` */
} GgadTestTableLine;

/* The test's rows, as GgadTestTableLine, merged by time with each kind in its own order. Free with g_array_unref. */
GArray *ggad_test_table_lines(const GgadScenario *test);
GgadRow *ggad_test_table_row(const GgadScenario *test, GgadTestTableLine line);

/* Free with g_free. */
char *ggad_test_table_write(const GgadScenario *test);
