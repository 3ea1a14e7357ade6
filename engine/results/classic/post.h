/* The messages of CD++'s log: their wording, and the queue through which its processors pass them. */
#pragma once

#include "engine/results/file-writer.h"

/* The root coordinator, which is above the top model. */
#define GGAD_ROOT GGAD_NO_NODE

typedef enum {
    GGAD_LETTER_START = 'I',
    GGAD_LETTER_TIMEOUT = '*',
    GGAD_LETTER_OUTPUT = 'Y',
    GGAD_LETTER_INPUT = 'X',
    GGAD_LETTER_DONE = 'D',
} GgadLetterKind;

typedef struct {
    GgadLetterKind kind;
    GgadNode from, to;
    const char *port;
    double value;
    GgadTime next; /* for done: when the sender is next due */

    /* The places of the hops that a value has yet to take, and the depth of those that come next. */
    guint first_hop, end_hop, depth;
    guint32 port_index; /* of `port` among its owner's */
} GgadLetter;

typedef struct {
    GgadFileWriter *file;
    const GgadProgram *program;
    char **names; /* by instance, made on first use: "queue(04)" */
    GArray *queue;
    guint delivered;
    GgadTimeCache clock;
    struct GgadCellLog *cells;
} GgadPost;

void ggad_post_init(GgadPost *post, GgadFileWriter *file);
void ggad_post_clear(GgadPost *post);

void ggad_post_send(GgadPost *post, GgadLetter letter);
/* Takes the oldest letter and logs it. False if there is none. */
bool ggad_post_deliver(GgadPost *post, GgadTime now, GgadLetter *letter);
