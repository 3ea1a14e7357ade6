/* A cell's position, a neighbour's offset or the size of a space: "(3,-1)". */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* With two cells along each, more dimensions than this pass the limit on cells. */
#define GGAD_MAX_RANK 26U

typedef struct {
    guint rank;
    gint32 at[GGAD_MAX_RANK];
} GgadTuple;

typedef struct {
    char text[GGAD_MAX_RANK * 12 + 2];
} GgadTupleText;

/* Reads the tuple that starts `text`, blanks allowed. Returns its length in bytes, or 0. */
gsize ggad_tuple_scan(const char *text, GgadTuple *tuple);
/* The same for a whole string. */
bool ggad_tuple_parse(const char *text, GgadTuple *tuple);
GgadTupleText ggad_tuple_text(const GgadTuple *tuple);
bool ggad_tuple_equal(const GgadTuple *a, const GgadTuple *b);
/* These two suit g_hash_table_new. */
guint ggad_tuple_key_hash(gconstpointer tuple);
gboolean ggad_tuple_key_equal(gconstpointer a, gconstpointer b);
/* Drops coordinates from the end, or adds `filler`. */
void ggad_tuple_set_rank(GgadTuple *tuple, guint rank, gint32 filler);

/* Cells are numbered from 0 in row-major order: the last coordinate runs fastest. */

/* Saturates at G_MAXUINT32, and is 0 if a size is not positive. */
guint32 ggad_size_count(const GgadTuple *size);
/* G_MAXUINT32 for a position outside. */
guint32 ggad_size_index(const GgadTuple *size, const GgadTuple *position);
GgadTuple ggad_size_position(const GgadTuple *size, guint32 index);
/* Moves to the next position of an inclusive box. False after the last. */
bool ggad_box_next(const GgadTuple *low, const GgadTuple *high, GgadTuple *position);

/* The smallest box around some cells. All zero, it has none. */
typedef struct {
    GgadTuple low, high;
} GgadCellBox;

bool ggad_box_is_empty(const GgadCellBox *box);
void ggad_box_include(GgadCellBox *box, const GgadTuple *position);
/* Whether the offset leads out of a space of that size from some cell of the box. */
bool ggad_box_sees_outside(const GgadCellBox *box, const GgadTuple *offset, const GgadTuple *size);
