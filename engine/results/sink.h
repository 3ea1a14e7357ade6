/* A result file that is written as a run goes. Only whole lines reach the disk, and the first failure is kept. */
#pragma once

#include <string.h>

#include "engine/model/diagnostic.h"
#include "engine/model/simtime.h"

typedef struct {
    GString *text; /* append a line here, then call ggad_sink_end_line */
    char *path;
    int descriptor;
    int fault; /* an errno value */
} GgadSink;

/* "-" and /dev/stdout are the standard output, which is added to and never emptied. NULL if the file cannot be made. */
GgadSink *ggad_sink_open(const char *path, GgadDiagnostics *diagnostics);
/* Adds the line end. Returns false once a write has failed. */
bool ggad_sink_end_line(GgadSink *sink);
bool ggad_sink_flush(GgadSink *sink);
/* Frees the sink, which may be NULL. Reports, and returns false, if any write failed. */
bool ggad_sink_close(GgadSink *sink, GgadDiagnostics *diagnostics);

/* g_string_append, less its checks, which cost more than a transition does. */
static inline void ggad_append(GString *text, const char *more)
{
    const gsize length = strlen(more);
    if (G_UNLIKELY(text->len + length >= text->allocated_len)) {
        g_string_append(text, more);
        return;
    }
    memcpy(text->str + text->len, more, length + 1);
    text->len += length;
}

/* Many lines in a row carry the same time. Start it zeroed. */
typedef struct {
    GgadTime time;
    GgadTimeText text;
} GgadTimeCache;

static inline const char *ggad_time_cache_text(GgadTimeCache *cache, GgadTime time)
{
    if (cache->time != time || cache->text.text[0] == '\0')
        *cache = (GgadTimeCache){time, ggad_time_text(time)};
    return cache->text.text;
}
