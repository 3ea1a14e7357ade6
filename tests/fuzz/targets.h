/* What the fuzzer feeds. Each target aborts if a promise is broken. */
#pragma once

#include <glib.h>

/* An input is a set of files, each after a line "@@name". The first is opened by its extension: a model, a .ev file,
 * a .frame table, or a .vary that holds a sweep's range. They are written in `folder`, and removed again. */
void fuzz_files(const char *folder, const guint8 *data, gsize size);
