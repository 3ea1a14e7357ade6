/* What the fuzzer feeds. Each target aborts if a promise is broken. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* An input is a set of files, each after a line "@@name". The first is opened by its extension: a model, a .ev file,
 * a .frame table, or a .vary that holds a sweep's range. They are written in `folder`, and removed again. A model is
 * run briefly and, if `thorough`, also checked, saved, exported and edited as text. */
void fuzz_files(const char *folder, const guint8 *data, gsize size, bool thorough);
