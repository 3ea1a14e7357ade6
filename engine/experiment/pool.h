/* Threads that do a sweep's runs. One thread asks for runs and collects their rows. */
#pragma once

#include "engine/experiment/sweep.h"

typedef struct GgadPool GgadPool;

/* More threads than this only exhaust memory. */
#define GGAD_MAX_JOBS 1024U

/* With 0 jobs, one for each processor. The sweep must outlive the pool. */
GgadPool *ggad_pool_new(const GgadSweep *sweep, guint jobs);
/* Calls off the runs in hand and waits for the threads, which takes milliseconds. Rows not collected are lost. */
void ggad_pool_free(GgadPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadPool, ggad_pool_free)

guint ggad_pool_jobs(const GgadPool *pool);
void ggad_pool_ask(GgadPool *pool, guint index);
/* The runs asked for whose rows have not been collected. */
guint ggad_pool_pending(const GgadPool *pool);
/* A finished row, which is the caller's; NULL if none comes within the time. */
GgadSweepRow *ggad_pool_collect(GgadPool *pool, guint64 microseconds);
/* As ggad_pool_free, but the rows that are finished can still be collected. Nothing more may be asked. */
void ggad_pool_stop(GgadPool *pool);
