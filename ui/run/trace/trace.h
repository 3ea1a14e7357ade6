/* The events of a run as rows, numbered from its start. Only a window of them is held: a replay refills it. */
#pragma once

#include "engine/compile/program.h"
#include "engine/model/limits.h"
#include "engine/model/records.h"

#define GGAD_TRACE_CHUNK 65536U
/* In rows: 84 MB when full. Records take the place of as many rows as have their size. */
#define GGAD_TRACE_CAPACITY ((guint64)40 * GGAD_TRACE_CHUNK)
/* Records are kept, and dropped, in blocks of about this many cells. */
#define GGAD_TRACE_BLOCK 65536U

typedef enum {
    GGAD_ROW_START,
    GGAD_ROW_INTERNAL,
    GGAD_ROW_EXTERNAL,
    GGAD_ROW_IGNORED,
    GGAD_ROW_TOP_INPUT,
    GGAD_ROW_TOP_OUTPUT,
    GGAD_ROW_OUTPUT,
    GGAD_ROW_INPUT,
    GGAD_ROW_GUARD_HOLDS,
    GGAD_ROW_GUARD_FAILS,
    GGAD_ROW_GUARD_SKIPPED,
    GGAD_ROW_POKE, /* a variable was changed by hand */
} GgadRowKind;

/* Sets of kinds. */
#define GGAD_ROWS(kind) (1U << (kind))
#define GGAD_ROWS_TRANSITIONS \
    (GGAD_ROWS(GGAD_ROW_INTERNAL) | GGAD_ROWS(GGAD_ROW_EXTERNAL) | GGAD_ROWS(GGAD_ROW_IGNORED))
#define GGAD_ROWS_GUARDS \
    (GGAD_ROWS(GGAD_ROW_GUARD_HOLDS) | GGAD_ROWS(GGAD_ROW_GUARD_FAILS) | GGAD_ROWS(GGAD_ROW_GUARD_SKIPPED))
#define GGAD_ROWS_AT_TOP (GGAD_ROWS(GGAD_ROW_TOP_INPUT) | GGAD_ROWS(GGAD_ROW_TOP_OUTPUT))
#define GGAD_ROWS_MESSAGES (GGAD_ROWS(GGAD_ROW_OUTPUT) | GGAD_ROWS(GGAD_ROW_INPUT))
#define GGAD_ROWS_WITH_STATES (GGAD_ROWS_TRANSITIONS | GGAD_ROWS(GGAD_ROW_START))

#define GGAD_ROW_POSITION_BITS 44
#define GGAD_ROW_ADDRESS_BITS 20
#define GGAD_ROW_NODE_BITS 24
#define GGAD_LOW_BITS(number, bits) ((number) & ((G_GUINT64_CONSTANT(1) << (bits)) - 1))

typedef struct {
    GgadTime time;
    guint64 position : GGAD_ROW_POSITION_BITS; /* of the transition that it is, or that follows it; 0 at the start */
    guint64 address : GGAD_ROW_ADDRESS_BITS;   /* see ggad_row_address */
    GgadNode node : GGAD_ROW_NODE_BITS;
    guint32 kind : 8; /* GgadRowKind */
    guint32 index;    /* of a port or variable; the id of a transition */
    union {
        GgadValue value; /* a record is in ggad_trace_records */
        struct {
            guint32 from, to; /* for GGAD_ROWS_WITH_STATES */
        };
    };
} GgadTraceRow;

static inline GgadTraceRow ggad_trace_row(GgadRowKind kind, guint64 position, GgadTime time, GgadNode node)
{
    return (GgadTraceRow){.time = time,
                          .position = GGAD_LOW_BITS(position, GGAD_ROW_POSITION_BITS),
                          .kind = (guint8)kind,
                          .node = GGAD_LOW_BITS(node, GGAD_ROW_NODE_BITS)};
}

/* The copy that an output is addressed to, or GGAD_NO_INDEX. */
static inline guint32 ggad_row_address(const GgadTraceRow *row)
{
    return (guint32)row->address - 1U;
}

static inline void ggad_row_set_address(GgadTraceRow *row, guint32 address)
{
    row->address =
        GGAD_LOW_BITS(address == GGAD_NO_INDEX ? 0 : MIN(address, GGAD_MAX_COPIES) + 1, GGAD_ROW_ADDRESS_BITS);
}

static inline bool ggad_row_is(const GgadTraceRow *row, guint kinds)
{
    return GGAD_ROWS(row->kind) & kinds;
}

static inline bool ggad_row_has_record(const GgadTraceRow *row)
{
    return !ggad_row_is(row, GGAD_ROWS_WITH_STATES) && ggad_is_record(row->value);
}

/* Whether the row sets a message on its way, and if so from which port. */
bool ggad_row_origin(const GgadTraceRow *row, GgadPortRef *origin);

/* The window as it now is, and its last rows as far as they are new. */
typedef struct {
    guint64 first, end;
    bool rewritten; /* rows were replaced, not only added at the end and dropped at the front */
    GgadTraceRow *rows;
    gsize count, capacity;
    GgadRecords records; /* of those rows */
} GgadTraceUpdate;

void ggad_trace_update_clear(GgadTraceUpdate *update);

/* All zero is an empty one. Others may read the numbers. */
typedef struct {
    guint64 first, end;
    guint64 shown; /* the rows before this one have happened at the moment shown */
    guint edition; /* changes whenever rows are replaced */
    GgadTraceRow *chunks[GGAD_TRACE_CAPACITY / GGAD_TRACE_CHUNK];
    GArray *blocks;      /* nullable; the rows' records, oldest first */
    guint16 first_block; /* the number of the oldest, which goes round */
} GgadTrace;

void ggad_trace_clear(GgadTrace *trace);
void ggad_trace_apply(GgadTrace *trace, const GgadTraceUpdate *update);

/* `serial` is from `first` up to but not including `end`. */
static inline const GgadTraceRow *ggad_trace_at(const GgadTrace *trace, guint64 serial)
{
    return &trace->chunks[serial % GGAD_TRACE_CAPACITY / GGAD_TRACE_CHUNK][serial % GGAD_TRACE_CHUNK];
}

/* The bytes that its rows and records take. */
gsize ggad_trace_size(const GgadTrace *trace);
/* Where the record of one of its rows is; NULL if the row has none. Good until the trace changes. */
const GgadRecords *ggad_trace_records(const GgadTrace *trace, const GgadTraceRow *row);

/* GgadTraceRow: the inputs, guards and outcome of an instance's latest transition, or of its attempt at one that
 * failed. Empty if that was long ago. Free with g_array_unref. */
GArray *ggad_trace_explain(const GgadTrace *trace, GgadNode node);
