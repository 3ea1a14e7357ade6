/* What the same work costs as a plain C loop with no generality at all: baseline ring|clocks|life SIZE STOP_MS
 * Life reads its cells from life.map and writes them to baseline.cells. */
#include <glib.h>
#include <stdbool.h>
#include <stdio.h>
#include <time.h>

typedef struct {
    gint64 time;
    guint32 model;
} Event;

typedef struct {
    Event *events;
    gsize count;
} Heap;

typedef struct {
    guint64 internal, external;
} Counts;

static inline bool earlier(Event a, Event b)
{
    return a.time < b.time;
}

static void push(Heap *heap, Event event)
{
    gsize position = heap->count++;
    for (; position > 0 && earlier(event, heap->events[(position - 1) / 2]); position = (position - 1) / 2)
        heap->events[position] = heap->events[(position - 1) / 2];
    heap->events[position] = event;
}

static void replace_first(Heap *heap, Event event)
{
    gsize position = 0;
    for (gsize child = 1; child < heap->count; child = 2 * position + 1) {
        child += child + 1 < heap->count && earlier(heap->events[child + 1], heap->events[child]);
        if (!earlier(heap->events[child], event))
            break;
        heap->events[position] = heap->events[child];
        position = child;
    }
    heap->events[position] = event;
}

static gint64 delay_of(guint32 model, guint32 spread)
{
    return 1 + (gint64)model * 7919 % spread;
}

static Counts ring(guint32 size, gint64 stop)
{
    g_autofree Event *events = g_new(Event, size);
    g_autofree bool *busy = g_new0(bool, size);
    g_autofree double *values = g_new0(double, size);
    g_autofree Event *sent = g_new(Event, size);
    g_autofree double *sent_values = g_new(double, size);
    Heap heap = {events, 0};
    Counts counts = {0};
    for (guint32 model = 0; model < size; model += 10) {
        busy[model] = true;
        push(&heap, (Event){delay_of(model, 97), model});
    }
    while (heap.count > 0 && events[0].time <= stop) {
        gsize due = 0;
        for (const gint64 now = events[0].time; heap.count > 0 && events[0].time == now; due++) {
            sent[due] = events[0];
            sent_values[due] = values[events[0].model];
            busy[events[0].model] = false;
            replace_first(&heap, events[--heap.count]);
        }
        for (gsize i = 0; i < due; i++) {
            const guint32 next = (sent[i].model + 1) % size;
            if (busy[next])
                continue;
            busy[next] = true;
            values[next] = sent_values[i] + 1;
            push(&heap, (Event){sent[i].time + delay_of(next, 97), next});
        }
        counts.internal += due;
        counts.external += due;
    }
    return counts;
}

static Counts clocks(guint32 size, gint64 stop)
{
    g_autofree Event *events = g_new(Event, size);
    Heap heap = {events, 0};
    Counts counts = {0};
    for (guint32 model = 0; model < size; model++)
        push(&heap, (Event){delay_of(model, 997), model});
    for (; events[0].time <= stop; counts.internal++)
        replace_first(&heap, (Event){events[0].time + delay_of(events[0].model, 997), events[0].model});
    return counts;
}

static void next_generation(const char *cells, char *next, gsize side)
{
    for (gsize row = 0; row < side; row++) {
        const char *rows[] = {cells + (row + side - 1) % side * side, cells + row * side,
                              cells + (row + 1) % side * side};
        for (gsize column = 0; column < side; column++) {
            const gsize left = column ? column - 1 : side - 1, right = column + 1 < side ? column + 1 : 0;
            int alive = 0;
            for (int i = 0; i < 3; i++)
                alive += rows[i][left] + rows[i][column] + rows[i][right];
            next[row * side + column] = (char)(alive == 3 || (alive == 4 && rows[1][column]));
        }
    }
}

static double processor_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static double life(gsize side, gint64 stop)
{
    g_autofree char *map = NULL;
    g_autofree char *cells = g_malloc(2 * side * side);
    if (!g_file_get_contents("life.map", &map, NULL, NULL))
        g_error("life.map is missing");
    for (gsize cell = 0; cell < side * side; cell++)
        cells[cell] = (char)(map[2 * cell] == '1');
    const double start = processor_seconds();
    gsize current = 0;
    for (gint64 time = 100; time <= stop; time += 100, current = side * side - current)
        next_generation(cells + current, cells + side * side - current, side);
    const double taken = processor_seconds() - start;
    for (gsize cell = 0; cell < side * side; cell++)
        map[2 * cell] = (char)('0' + cells[current + cell]);
    g_file_set_contents("baseline.cells", map, -1, NULL);
    return taken;
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    const guint32 size = (guint32)g_ascii_strtoull(argv[2], NULL, 10);
    const gint64 stop = g_ascii_strtoll(argv[3], NULL, 10);
    if (g_str_equal(argv[1], "life")) {
        fprintf(stderr, "run_s=%f\n", life(size, stop));
        return 0;
    }
    const double start = processor_seconds();
    const Counts counts = g_str_equal(argv[1], "ring") ? ring(size, stop) : clocks(size, stop);
    fprintf(stderr, "internal=%" G_GUINT64_FORMAT " external=%" G_GUINT64_FORMAT " run_s=%f\n", counts.internal,
            counts.external, processor_seconds() - start);
    return 0;
}
