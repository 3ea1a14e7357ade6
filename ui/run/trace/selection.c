#include "ui/run/trace/selection.h"

#define SLICE_MICROSECONDS 6000
#define ROWS_BETWEEN_LOOKS_AT_THE_CLOCK 64U

struct GgadRowSelection {
    const GgadTrace *trace;
    GgadRowTest test;
    gpointer data;
    guint edition;
    guint64 tested;  /* the serial of the next row to test */
    GArray *serials; /* guint32: the low half of each, as all lie within one window of `tested` */
    guint dropped;   /* from the front of `serials`, which is moved up only now and then */
};

GgadRowSelection *ggad_row_selection_new(const GgadTrace *trace, GgadRowTest test, gpointer data)
{
    GgadRowSelection *selection = g_new(GgadRowSelection, 1);
    *selection = (GgadRowSelection){.trace = trace,
                                    .test = test,
                                    .data = data,
                                    .edition = trace->edition,
                                    .serials = g_array_new(FALSE, FALSE, sizeof(guint32))};
    return selection;
}

void ggad_row_selection_free(GgadRowSelection *selection)
{
    if (selection)
        g_array_unref(selection->serials);
    g_free(selection);
}

guint ggad_row_selection_count(const GgadRowSelection *selection)
{
    return selection->serials->len - selection->dropped;
}

static guint64 serial_at(const GgadRowSelection *selection, guint index)
{
    const guint32 low = g_array_index(selection->serials, guint32, selection->dropped + index);
    return selection->tested - (guint32)((guint32)selection->tested - low);
}

static guint count_before(const GgadRowSelection *selection, guint64 serial)
{
    guint low = 0, high = ggad_row_selection_count(selection);
    while (low < high) {
        const guint middle = low + (high - low) / 2;
        if (serial_at(selection, middle) < serial)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void drop_lost_rows(GgadRowSelection *selection)
{
    const GgadTrace *trace = selection->trace;
    if (selection->edition != trace->edition || selection->tested < trace->first) {
        selection->edition = trace->edition;
        selection->tested = trace->first;
        selection->dropped = selection->serials->len;
    }
    selection->dropped += count_before(selection, trace->first);
    if (selection->dropped > selection->serials->len / 4) {
        g_array_remove_range(selection->serials, 0, selection->dropped);
        selection->dropped = 0;
    }
}

bool ggad_row_selection_update(GgadRowSelection *selection)
{
    const GgadTrace *trace = selection->trace;
    const gint64 deadline = g_get_monotonic_time() + SLICE_MICROSECONDS;
    drop_lost_rows(selection);
    while (selection->tested < trace->end) {
        guint32 found[ROWS_BETWEEN_LOOKS_AT_THE_CLOCK];
        guint count = 0;
        const guint64 end = MIN(trace->end, selection->tested + G_N_ELEMENTS(found));
        for (; selection->tested < end; selection->tested++)
            if (selection->test(ggad_trace_at(trace, selection->tested), selection->data))
                found[count++] = (guint32)selection->tested;
        g_array_append_vals(selection->serials, found, count);
        if (g_get_monotonic_time() > deadline)
            break;
    }
    return selection->tested == trace->end;
}

const GgadTraceRow *ggad_row_selection_row(const GgadRowSelection *selection, guint index)
{
    const GgadTrace *trace = selection->trace;
    if (index >= ggad_row_selection_count(selection) || selection->edition != trace->edition)
        return NULL;
    const guint64 serial = serial_at(selection, index);
    return serial >= trace->first ? ggad_trace_at(trace, serial) : NULL;
}

guint ggad_row_selection_count_shown(const GgadRowSelection *selection)
{
    return count_before(selection, selection->trace->shown);
}
