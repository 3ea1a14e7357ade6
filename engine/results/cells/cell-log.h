/* The cells' part of CD++'s log: the messages that a space would have passed to them, and their answers. */
#pragma once

#include "engine/results/classic/post.h"

typedef struct GgadCellLog GgadCellLog;

/* Logs a letter under these names. */
typedef void (*GgadLetterWriter)(GgadPost *post, GgadTime now, const GgadLetter *letter, const char *from,
                                 const char *to);

/* Observes the run of the post's file. */
GgadCellLog *ggad_cell_log_new(GgadPost *post, GgadLetterWriter write);
void ggad_cell_log_free(GgadCellLog *log);

/* An instance's number in the log, where a space's cells come straight after it. */
guint64 ggad_cell_log_number(const GgadCellLog *log, GgadNode node);
/* Follows a letter that has just been logged, once its step is over. Does nothing unless it went to a space. */
void ggad_cell_log_follow(GgadCellLog *log, GgadTime now, const GgadLetter *letter);
