/* Simulated time: whole nanoseconds, with its written forms. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef gint64 GgadTime;

#define GGAD_TIME_INFINITE G_MAXINT64
#define GGAD_MILLISECOND G_GINT64_CONSTANT(1000000)
#define GGAD_SECOND G_GINT64_CONSTANT(1000000000)

typedef enum {
    GGAD_TIME_OK,
    GGAD_TIME_MALFORMED,
    GGAD_TIME_NEGATIVE,
    GGAD_TIME_OVERFLOW,
    GGAD_TIME_NOT_A_NUMBER,
} GgadTimeStatus;

/* Returned by value, so that a time can be formatted inside a printf call: ggad_time_text(t).text */
typedef struct {
    char text[32];
} GgadTimeText;

/* Reads h:m:s:ms, a number with a unit (ns, us, ms, s, min, h), bare seconds or "infinite". */
GgadTimeStatus ggad_time_parse(const char *text, GgadTime *time);
GgadTimeStatus ggad_time_from_seconds(double seconds, GgadTime *time);
double ggad_time_to_seconds(GgadTime time);

/* A translated sentence that says what is wrong with `text` and how to mend it. Free with g_free. */
char *ggad_time_explain(GgadTimeStatus status, const char *text);

/* hh:mm:ss:mmm, with .nnnnnn when finer than a millisecond; or "infinite". */
GgadTimeText ggad_time_text(GgadTime time);
/* The shortest exact form that ggad_time_parse reads: "250ms", "2.5s", "5min", "infinite". */
GgadTimeText ggad_time_short_text(GgadTime time);
