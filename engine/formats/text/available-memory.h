#pragma once

#include <glib.h>

/* How many more bytes this process can expect to get, under the machine's memory, its control group's limit and its own
 * limits. G_MAXUINT64 if the system does not say. */
guint64 ggad_available_memory(void);
