/* Fails, and shows the whole text, unless `part` is in it. */
#pragma once

#include <glib.h>
#include <string.h>

#define assert_holds(text, part)                                          \
    G_STMT_START                                                          \
    {                                                                     \
        const char *whole_ = (text);                                      \
        if (!strstr(whole_, part))                                        \
            g_error("%s: expected '%s' in '%s'", G_STRLOC, part, whole_); \
    }                                                                     \
    G_STMT_END
