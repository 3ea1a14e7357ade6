/* A sequence diagram: chosen instances as lifelines, and a row for each message that passes from one to another. */
#pragma once

#include "ui/run/plot/text-and-lines.h"
#include "ui/run/trace/selection.h"

#define GGAD_SEQUENCE_HEAD 32.0
#define GGAD_SEQUENCE_ROW 24.0

/* The lifeline of the world outside the model. */
#define GGAD_OUTSIDE GGAD_NO_NODE

/* With the node of an array's last copy: one lifeline for all the copies that have none of their own. */
#define GGAD_OTHER_COPIES 0x80000000U

static inline bool ggad_lifeline_is_shared(GgadNode lifeline)
{
    return lifeline != GGAD_OUTSIDE && lifeline & GGAD_OTHER_COPIES;
}

/* GgadNode: the components of the top, as many as can be read. Of a large array, these are its first copies and one
 * lifeline for the rest. Free with g_array_unref. */
GArray *ggad_default_lifelines(const GgadProgram *program);
/* Free with g_free. */
char *ggad_lifeline_title(const GgadProgram *program, GgadNode lifeline);

typedef struct GgadSequence GgadSequence;

/* `lifelines` are GgadNode, in order. A message belongs to the innermost one that holds its end.
 * The program and the trace are borrowed. */
GgadSequence *ggad_sequence_new(const GgadProgram *program, const GgadTrace *trace, const GArray *lifelines);
void ggad_sequence_free(GgadSequence *sequence);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadSequence, ggad_sequence_free)

/* The messages. Borrowed. */
GgadRowSelection *ggad_sequence_rows(GgadSequence *sequence);

typedef struct {
    guint from, to;   /* places among the lifelines */
    GgadPortRef port; /* where it arrives */
} GgadArrow;

/* The GgadArrow of a row's message; NULL if it makes none. Good until the next call. */
const GArray *ggad_sequence_arrows(GgadSequence *sequence, const GgadTraceRow *row);

double ggad_sequence_least_width(const GgadSequence *sequence);
/* Paints the heads and, below them, the rows from `first` on. With `marked`, the present is marked and the future
 * dimmed. */
void ggad_sequence_paint(cairo_t *cr, GgadSequence *sequence, guint first, GgadRect box, const GgadPalette *palette,
                         bool marked);
/* `count` rows from `first` on, as SVG, PDF or PNG. */
bool ggad_sequence_save(GgadSequence *sequence, guint first, guint count, const char *path,
                        GgadDiagnostics *diagnostics);
