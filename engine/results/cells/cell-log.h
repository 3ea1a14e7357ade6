/* The cells' part of CD++'s log: the messages that a space would have passed to them, and their answers. */
#pragma once

#include "engine/results/classic/message-queue.h"

typedef struct GgadCellLog GgadCellLog;

/* Logs a message under these names. */
typedef void (*GgadLogMessageWriter)(GgadLogQueue *log_queue, GgadTime now, const GgadLogMessage *message,
                                     const char *from, const char *to);

/* Observes the run of the log_queue's file. */
GgadCellLog *ggad_cell_log_new(GgadLogQueue *log_queue, GgadLogMessageWriter write);
void ggad_cell_log_free(GgadCellLog *log);

/* An instance's number in the log, where a space's cells come straight after it. */
guint64 ggad_cell_log_number(const GgadCellLog *log, GgadNode node);
/* Follows a message that has just been logged, once its step is over. Does nothing unless it went to a space. */
void ggad_cell_log_follow(GgadCellLog *log, GgadTime now, const GgadLogMessage *message);
