/* The user's preferences. */
#pragma once

#include <gio/gio.h>

/* Borrowed. Works whether or not the schema is installed. */
GSettings *ggad_settings(void);
