/* Graphviz as a child process. It is told only sizes and numbers, never a name that a user wrote. */
#include "ui/diagram/layout/graph.h"

#include "engine/model/number.h"

#include <glib/gstdio.h>

#define POINTS_PER_INCH 72.0
#define LABEL_PADDING 10.0
#define ROW (2 * GGAD_GRID)

static void write_box(GString *text, char prefix, guint number, double width, double height)
{
    g_string_append_printf(text, "%c%u [width=%s,height=%s];\n", prefix, number,
                           ggad_number_text(width / POINTS_PER_INCH).text,
                           ggad_number_text(height / POINTS_PER_INCH).text);
}

/* Each label is a box on its arrow's way, so that room is kept for it. */
static void write_states(GString *text, const GgadGraph *graph, bool downwards)
{
    g_string_append_printf(text, "rankdir=%s; nodesep=0.25; ranksep=0.3; node [shape=box,fixedsize=true,label=\"\"];\n",
                           downwards ? "TB" : "LR");
    for (guint i = 0; i < graph->vertex_count; i++)
        write_box(text, 'v', i, graph->vertices[i].width, graph->vertices[i].height + LABEL_PADDING);
    for (guint i = 0; i < graph->edge_count; i++) {
        const GgadEdge *edge = &graph->edges[i];
        write_box(text, 'e', i, edge->shape->frame.width + LABEL_PADDING, edge->shape->frame.height + LABEL_PADDING);
        g_string_append_printf(text, "v%u -> e%u -> v%u;\n", edge->backward ? edge->to : edge->from, i,
                               edge->backward ? edge->from : edge->to);
    }
}

static int row_at(const GgadVertex *vertex, double y)
{
    return (int)((y + vertex->shape->frame.height / 2) / ROW);
}

/* A box is a table with a cell for each row, at which its links can be aimed. */
static void write_components(GString *text, const GgadGraph *graph)
{
    g_string_append(text, "rankdir=LR; nodesep=0.55; node [shape=plain];\n");
    for (guint i = 0; i < graph->vertex_count; i++) {
        const GgadVertex *vertex = &graph->vertices[i];
        g_string_append_printf(text, "v%u [label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"0\">", i);
        for (int row = 0; row < MAX((int)(vertex->height / ROW), 1); row++)
            g_string_append_printf(text, "<tr><td port=\"r%d\" width=\"100\" height=\"%d\"></td></tr>", row, (int)ROW);
        g_string_append(text, "</table>>];\n");
        if (vertex->shape->kind == GGAD_ELEMENT_PORT)
            g_string_append_printf(text, "{rank=%s; v%u}\n",
                                   ggad_vertex_is_port(vertex, GGAD_INPUT) ? "source" : "sink", i);
    }
    for (guint i = 0; i < graph->edge_count; i++) {
        const GgadEdge *edge = &graph->edges[i];
        if (edge->backward)
            g_string_append_printf(text, "v%u -> v%u;\n", edge->to, edge->from);
        else
            g_string_append_printf(text, "v%u:r%d:e -> v%u:r%d:w [weight=3];\n", edge->from,
                                   row_at(&graph->vertices[edge->from], edge->from_y), edge->to,
                                   row_at(&graph->vertices[edge->to], edge->to_y));
    }
}

typedef struct {
    GSubprocess *process;
    bool done;
    char *output;
} Exchange;

static void on_finished(GObject *process, GAsyncResult *result, gpointer data)
{
    Exchange *exchange = data;
    g_subprocess_communicate_utf8_finish(exchange->process, result, &exchange->output, NULL, NULL);
    exchange->done = true;
}

static gboolean on_alarm(gpointer give_up)
{
    g_cancellable_cancel(give_up);
    return G_SOURCE_REMOVE;
}

/* Fires at the deadline, or on cancelling. */
static GSource *alarm_new(gint64 deadline, GCancellable *cancellable)
{
    GSource *alarm = g_timeout_source_new((guint)(MAX(deadline - g_get_monotonic_time(), 0) / 1000));
    g_autoptr(GSource) cancelled = g_cancellable_source_new(cancellable);
    g_source_set_dummy_callback(cancelled);
    g_source_add_child_source(alarm, cancelled);
    return alarm;
}

/* The child's output, or NULL. */
static char *await_output(GSubprocess *process, gint64 deadline, GCancellable *cancellable)
{
    Exchange exchange = {process};
    g_autoptr(GMainContext) context = g_main_context_new();
    g_autoptr(GCancellable) give_up = g_cancellable_new();
    g_autoptr(GSource) alarm = alarm_new(deadline, cancellable);
    g_source_set_callback(alarm, on_alarm, give_up, NULL);
    g_source_attach(alarm, context);
    g_main_context_push_thread_default(context);
    g_subprocess_communicate_utf8_async(process, NULL, give_up, on_finished, &exchange);
    while (!exchange.done)
        g_main_context_iteration(context, TRUE);
    g_subprocess_force_exit(process);
    g_source_destroy(alarm);
    while (g_main_context_iteration(context, FALSE))
        continue;
    g_main_context_pop_thread_default(context);
    return exchange.output;
}

/* The input goes through a file, since writing to a child that has died would end this process too. */
static char *run_dot(const GString *text, gint64 deadline, GCancellable *cancellable)
{
    g_autofree char *path = NULL;
    int descriptor = g_file_open_tmp("ggad-XXXXXX.gv", &path, NULL);
    if (descriptor < 0)
        return NULL;
    g_close(descriptor, NULL);
    g_autoptr(GSubprocess) process = NULL;
    if (g_file_set_contents_full(path, text->str, (gssize)text->len, G_FILE_SET_CONTENTS_NONE, 0600, NULL))
        process = g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, "dot",
                                   "-Tplain", path, NULL);
    char *output = process ? await_output(process, deadline, cancellable) : NULL;
    g_unlink(path);
    return output;
}

/* A label sits above its arrow, or to the right of it. */
static void read_label(GgadEdge *edge, GgadPoint centre, bool downwards)
{
    GgadRect frame = edge->shape->frame;
    edge->bent = true;
    edge->bend = downwards ? (GgadPoint){centre.x - frame.width / 2 - 4, centre.y}
                           : (GgadPoint){centre.x, centre.y + frame.height / 2 + 4};
}

/* Reads the lines "node v3 x y ...", which are in inches with y upwards. */
static bool read_positions(GgadGraph *graph, const char *output, bool downwards)
{
    guint found = 0;
    g_auto(GStrv) lines = g_strsplit(output, "\n", -1);
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) words = g_strsplit(*line, " ", 5);
        GgadPoint at;
        if (g_strv_length(words) < 5 || !g_str_equal(words[0], "node") || !*words[1] ||
            !ggad_number_parse(words[2], &at.x) || !ggad_number_parse(words[3], &at.y))
            continue;
        at = ggad_point_confine((GgadPoint){at.x * POINTS_PER_INCH, -at.y * POINTS_PER_INCH});
        guint64 number = g_ascii_strtoull(words[1] + 1, NULL, 10);
        if (words[1][0] == 'v' && number < graph->vertex_count) {
            graph->vertices[number].position = at;
            found++;
        } else if (words[1][0] == 'e' && number < graph->edge_count) {
            read_label(&graph->edges[number], at, downwards);
        }
    }
    return found == graph->vertex_count;
}

/* The boxes were all given one width, so those of a column have the same x. */
static void number_columns(GgadGraph *graph)
{
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < graph->vertex_count; i++) {
        g_hash_table_remove_all(places);
        for (guint j = 0; j < graph->vertex_count; j++)
            if (graph->vertices[j].position.x < graph->vertices[i].position.x - ROW)
                g_hash_table_add(places, GINT_TO_POINTER((int)lround(graph->vertices[j].position.x)));
        graph->vertices[i].column = g_hash_table_size(places);
    }
}

bool ggad_graph_ask_dot(GgadGraph *graph, bool downwards, gint64 deadline, GCancellable *cancellable)
{
    if (g_get_monotonic_time() >= deadline || g_cancellable_is_cancelled(cancellable))
        return false;
    g_autoptr(GString) text = g_string_new("digraph { splines=false;\n");
    if (graph->coupled)
        write_components(text, graph);
    else
        write_states(text, graph, downwards);
    g_string_append(text, "}\n");
    g_autofree char *output = run_dot(text, deadline, cancellable);
    ggad_graph_straighten(graph);
    if (!output || !read_positions(graph, output, downwards))
        return false;
    if (graph->coupled)
        number_columns(graph);
    return true;
}
