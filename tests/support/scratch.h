/* A folder for each test, removed when the program ends. G_TEST_OPTION_ISOLATE_DIRS would do, but it leaks. */
#pragma once

/* Free with g_free. The folders in `name` are made. */
char *scratch_path(const char *name);
