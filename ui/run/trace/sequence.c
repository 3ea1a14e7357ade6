#include "ui/run/trace/sequence.h"

#include "ui/diagram/figure.h"
#include "ui/run/instance.h"
#include "ui/run/trace/wording.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define TIME_COLUMN 104.0
#define LEAST_PITCH 104.0
#define PAPER_PITCH 140.0
#define MOST_PITCH 240.0
#define HEAD_LENGTH 7.0
#define GAP 6.0
#define MOST_BY_DEFAULT 12U
#define SMALL_ARRAY 5U
#define COPIES_OF_A_LARGE_ARRAY 3U

struct GgadSequence {
    const GgadProgram *program;
    const GgadTrace *trace;
    GArray *lifelines;
    guint *places;      /* by node: its lifeline's place, or GGAD_NO_INDEX */
    guint outside;      /* likewise */
    GArray *addressed;  /* nullable; the arrows of the latest addressed message, which are too various to keep */
    GHashTable *arrows; /* a sender's port, as gint64, to a GArray of GgadArrow */
    GgadRowSelection *rows;
};

/* Where things go across the page. */
typedef struct {
    cairo_t *cr;
    const GgadPalette *palette;
    GgadRect box;
    double pitch;
} Sheet;

static bool makes_an_arrow(const GgadTraceRow *row, gpointer sequence)
{
    return ggad_sequence_arrows(sequence, row) != NULL;
}

static void array_free(gpointer array)
{
    g_array_unref(array);
}

GArray *ggad_default_lifelines(const GgadProgram *program)
{
    GArray *lifelines = g_array_new(FALSE, FALSE, sizeof(GgadNode));
    const guint32 nodes = ggad_program_node_count(program);
    for (GgadNode node = nodes > 1; node < nodes && lifelines->len < MOST_BY_DEFAULT;) {
        const guint32 count = ggad_program_copy_count(program, node);
        const bool shared = count > SMALL_ARRAY && ggad_program_copy(program, node) == COPIES_OF_A_LARGE_ARRAY;
        const GgadNode lifeline = shared ? ggad_program_other_copy(program, node, count - 1) | GGAD_OTHER_COPIES : node;
        g_array_append_val(lifelines, lifeline);
        node = shared ? ggad_instance_after(program, node) : ggad_program_end(program, node);
    }
    return lifelines;
}

char *ggad_lifeline_title(const GgadProgram *program, GgadNode lifeline)
{
    if (lifeline == GGAD_OUTSIDE)
        return g_strdup(_("Outside"));
    g_autofree char *title = ggad_instance_title(program, lifeline & ~GGAD_OTHER_COPIES);
    if (!ggad_lifeline_is_shared(lifeline))
        return g_steal_pointer(&title);
    *strrchr(title, '[') = '\0';
    return g_strdup_printf(_("Rest of %s"), title);
}

static GgadNode lifeline_node(const GgadSequence *sequence, guint place)
{
    return g_array_index(sequence->lifelines, GgadNode, place);
}

/* Two lifelines' nodes are apart or one within the other, so the innermost is the one that has the fewest. */
static void find_places(GgadSequence *sequence)
{
    const GgadProgram *program = sequence->program;
    const guint32 nodes = ggad_program_node_count(program);
    g_autofree guint32 *sizes = g_new(guint32, nodes);
    sequence->places = g_new(guint, nodes);
    sequence->outside = GGAD_NO_INDEX;
    for (GgadNode node = 0; node < nodes; node++)
        sequence->places[node] = sizes[node] = GGAD_NO_INDEX;
    for (guint place = 0; place < sequence->lifelines->len; place++) {
        const GgadNode lifeline = lifeline_node(sequence, place), last = lifeline & ~GGAD_OTHER_COPIES;
        if (lifeline == GGAD_OUTSIDE) {
            sequence->outside = place;
            continue;
        }
        const GgadNode first = lifeline == last ? last : ggad_program_other_copy(program, last, 0);
        const GgadNode end = ggad_program_end(program, last);
        for (GgadNode node = first; node < end; node++) {
            if (end - first < sizes[node]) {
                sizes[node] = end - first;
                sequence->places[node] = place;
            }
        }
    }
}

GgadSequence *ggad_sequence_new(const GgadProgram *program, const GgadTrace *trace, const GArray *lifelines)
{
    GgadSequence *sequence = g_new(GgadSequence, 1);
    *sequence = (GgadSequence){.program = program,
                               .trace = trace,
                               .lifelines = g_array_copy((GArray *)lifelines),
                               .arrows = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, array_free),
                               .rows = ggad_row_selection_new(trace, makes_an_arrow, sequence)};
    find_places(sequence);
    return sequence;
}

void ggad_sequence_free(GgadSequence *sequence)
{
    if (!sequence)
        return;
    ggad_row_selection_free(sequence->rows);
    g_hash_table_unref(sequence->arrows);
    g_clear_pointer(&sequence->addressed, g_array_unref);
    g_free(sequence->places);
    g_array_unref(sequence->lifelines);
    g_free(sequence);
}

GgadRowSelection *ggad_sequence_rows(GgadSequence *sequence)
{
    return sequence->rows;
}

static guint place_of(const GgadSequence *sequence, GgadNode node)
{
    return node == GGAD_OUTSIDE ? sequence->outside : sequence->places[node];
}

static void add_arrow(GArray *arrows, GgadArrow arrow)
{
    if (arrow.from == GGAD_NO_INDEX || arrow.to == GGAD_NO_INDEX || arrow.from == arrow.to)
        return;
    for (guint i = 0; i < arrows->len; i++)
        if (g_array_index(arrows, GgadArrow, i).to == arrow.to)
            return;
    g_array_append_val(arrows, arrow);
}

static bool is_atomic(const GgadSequence *sequence, GgadNode node)
{
    return ggad_program_type(sequence->program, node)->kind != GGAD_TYPE_COUPLED;
}

static GArray *find_arrows(const GgadSequence *sequence, GgadPortRef origin, guint32 address)
{
    GArray *arrows = g_array_new(FALSE, FALSE, sizeof(GgadArrow));
    const bool enters = origin.direction == GGAD_INPUT;
    const guint from = place_of(sequence, enters ? GGAD_OUTSIDE : origin.node);
    if (is_atomic(sequence, origin.node) && (enters || origin.node == GGAD_TOP_NODE)) {
        add_arrow(arrows, (GgadArrow){from, place_of(sequence, enters ? origin.node : GGAD_OUTSIDE), origin});
        return arrows;
    }
    g_autoptr(GArray) hops = g_array_new(FALSE, FALSE, sizeof(GgadHop));
    ggad_program_hops_to(sequence->program, origin, address, hops);
    for (guint i = 0; i < hops->len; i++) {
        const GgadPortRef to = g_array_index(hops, GgadHop, i).to;
        if (to.node == GGAD_TOP_NODE || is_atomic(sequence, to.node))
            add_arrow(arrows,
                      (GgadArrow){from, place_of(sequence, to.node == GGAD_TOP_NODE ? GGAD_OUTSIDE : to.node), to});
    }
    return arrows;
}

const GArray *ggad_sequence_arrows(GgadSequence *sequence, const GgadTraceRow *row)
{
    GgadPortRef origin;
    if (!ggad_row_origin(row, &origin))
        return NULL;
    if (ggad_row_address(row) != GGAD_NO_INDEX) {
        g_clear_pointer(&sequence->addressed, g_array_unref);
        sequence->addressed = find_arrows(sequence, origin, ggad_row_address(row));
        return sequence->addressed->len > 0 ? sequence->addressed : NULL;
    }
    const guint64 key = (guint64)origin.port << 33 | (guint64)origin.node << 1 | (origin.direction == GGAD_INPUT);
    GArray *arrows = g_hash_table_lookup(sequence->arrows, &key);
    if (!arrows) {
        arrows = find_arrows(sequence, origin, GGAD_NO_INDEX);
        g_hash_table_insert(sequence->arrows, g_memdup2(&key, sizeof key), arrows);
    }
    return arrows->len > 0 ? arrows : NULL;
}

double ggad_sequence_least_width(const GgadSequence *sequence)
{
    return TIME_COLUMN + LEAST_PITCH * sequence->lifelines->len;
}

static double x_of(const Sheet *sheet, guint place)
{
    return floor(sheet->box.x + TIME_COLUMN + sheet->pitch * (place + 0.5)) + 0.5;
}

static void paint_lifeline(const Sheet *sheet, const GgadSequence *sequence, guint place)
{
    cairo_t *cr = sheet->cr;
    const GgadNode node = lifeline_node(sequence, place);
    g_autofree char *name = ggad_lifeline_title(sequence->program, node);
    const double x = x_of(sheet, place), top = sheet->box.y + 4.5, height = GGAD_SEQUENCE_HEAD - 10;
    const double width = MIN(ggad_plot_text_width(cr, name, true) + 2 * GAP, sheet->pitch - GAP);
    cairo_set_line_width(cr, 1);
    ggad_colour_use(cr, sheet->palette->line, 0.45);
    cairo_move_to(cr, x, top + height);
    cairo_line_to(cr, x, sheet->box.y + sheet->box.height);
    cairo_stroke(cr);
    cairo_rectangle(cr, x - round(width / 2), top, 2 * round(width / 2), height);
    ggad_colour_use(cr, node == GGAD_OUTSIDE ? sheet->palette->box : sheet->palette->header, 1);
    cairo_fill_preserve(cr);
    ggad_colour_use(cr, sheet->palette->outline, 1);
    cairo_stroke(cr);
    ggad_colour_use(cr, sheet->palette->text, 1);
    ggad_plot_text(cr, (GgadPoint){x, top + height / 2}, name, (GgadTextStyle){0.5, 0.5, width - GAP, true});
}

static void paint_arrow(const Sheet *sheet, const GgadArrow *arrow, double y)
{
    const double from = x_of(sheet, arrow->from), to = x_of(sheet, arrow->to);
    const double back = to > from ? -HEAD_LENGTH : HEAD_LENGTH;
    cairo_move_to(sheet->cr, from, y);
    cairo_line_to(sheet->cr, to + back, y);
    cairo_stroke(sheet->cr);
    cairo_move_to(sheet->cr, to, y);
    cairo_line_to(sheet->cr, to + back, y - HEAD_LENGTH / 2);
    cairo_line_to(sheet->cr, to + back, y + HEAD_LENGTH / 2);
    cairo_close_path(sheet->cr);
    cairo_arc(sheet->cr, from, y, 2.5, 0, 2 * G_PI);
    cairo_fill(sheet->cr);
}

static const char *arrival_name(const GgadSequence *sequence, const GgadArrow *arrow)
{
    return ggad_symbol_name(ggad_instance_ports(sequence->program, arrow->port.node, arrow->port.direction),
                            arrow->port.port);
}

/* Whether they would all have the same label, as those of a message to every copy do. */
static bool arrive_alike(const GgadSequence *sequence, const GArray *arrows)
{
    const char *first = arrival_name(sequence, &g_array_index(arrows, GgadArrow, 0));
    for (guint i = 1; i < arrows->len; i++)
        if (!g_str_equal(first, arrival_name(sequence, &g_array_index(arrows, GgadArrow, i))))
            return false;
    return true;
}

static void paint_message(const Sheet *sheet, GgadSequence *sequence, const GgadTraceRow *row, double top, double ink)
{
    const GArray *arrows = ggad_sequence_arrows(sequence, row);
    g_autofree char *value = ggad_row_value_text(sequence->trace, row);
    const bool one_label = arrows->len == 1 || (ggad_row_has_record(row) && arrive_alike(sequence, arrows));
    const double y = floor(top + GGAD_SEQUENCE_ROW - GAP) + 0.5;
    for (guint i = 0; i < arrows->len; i++) {
        const GgadArrow *arrow = &g_array_index(arrows, GgadArrow, i);
        const char *port = arrival_name(sequence, arrow);
        const bool names_copy =
            ggad_row_address(row) != GGAD_NO_INDEX && ggad_lifeline_is_shared(lifeline_node(sequence, arrow->to));
        g_autofree char *label = names_copy ? g_strdup_printf("%s[%u] = %s", port, ggad_row_address(row), value)
                                            : g_strdup_printf("%s = %s", port, value);
        const bool rightwards = arrow->to > arrow->from;
        const double end = x_of(sheet, arrow->to);
        /* A record needs more than the arrow's length. Alone in its row, it may go on past the sender. */
        const double room = !one_label   ? sheet->pitch
                            : rightwards ? end - sheet->box.x - TIME_COLUMN
                                         : sheet->box.x + sheet->box.width - end;
        ggad_colour_use(sheet->cr, sheet->palette->line, ink);
        paint_arrow(sheet, arrow, y);
        if (one_label && i + 1 < arrows->len)
            continue;
        ggad_colour_use(sheet->cr, sheet->palette->text, ink);
        ggad_plot_text(sheet->cr, (GgadPoint){end + (rightwards ? -GAP : GAP), y - 2}, label,
                       (GgadTextStyle){rightwards, 1, room - GAP});
    }
}

void ggad_sequence_paint(cairo_t *cr, GgadSequence *sequence, guint first, GgadRect box, const GgadPalette *palette,
                         bool marked)
{
    const double pitch = (box.width - TIME_COLUMN) / MAX(sequence->lifelines->len, 1);
    const Sheet sheet = {cr, palette, box, CLAMP(pitch, LEAST_PITCH, MOST_PITCH)};
    const guint past = marked ? ggad_row_selection_count_shown(sequence->rows) : G_MAXUINT;
    for (guint place = 0; place < sequence->lifelines->len; place++)
        paint_lifeline(&sheet, sequence, place);

    const GgadTraceRow *row, *above = NULL;
    for (guint index = first; (row = ggad_row_selection_row(sequence->rows, index)); index++, above = row) {
        const double top = box.y + GGAD_SEQUENCE_HEAD + (index - first) * GGAD_SEQUENCE_ROW;
        const double ink = index < past ? 1 : 0.4;
        if (top >= box.y + box.height)
            break;
        if (index + 1 == past) {
            ggad_colour_use(cr, palette->live, 0.18);
            cairo_rectangle(cr, box.x, top, box.width, GGAD_SEQUENCE_ROW);
            cairo_fill(cr);
        }
        if (!above || above->time != row->time) {
            ggad_colour_use(cr, palette->text, 0.1);
            cairo_rectangle(cr, box.x, top, box.width, 1);
            cairo_fill(cr);
            ggad_colour_use(cr, palette->faint_text, ink);
            ggad_plot_text(cr, (GgadPoint){box.x + GAP, top + GGAD_SEQUENCE_ROW / 2}, ggad_time_text(row->time).text,
                           (GgadTextStyle){0, 0.5, TIME_COLUMN + sheet.pitch / 2 - 2 * GAP});
        }
        paint_message(&sheet, sequence, row, top, ink);
    }
}

typedef struct {
    GgadSequence *sequence;
    guint first;
} Excerpt;

static void paint_on_paper(cairo_t *cr, double width, double height, const GgadPalette *palette, gpointer data)
{
    const Excerpt *excerpt = data;
    ggad_sequence_paint(cr, excerpt->sequence, excerpt->first, (GgadRect){0, 0, width, height}, palette, false);
}

bool ggad_sequence_save(GgadSequence *sequence, guint first, guint count, const char *path,
                        GgadDiagnostics *diagnostics)
{
    Excerpt excerpt = {sequence, first};
    const GgadDrawing drawing = {TIME_COLUMN + PAPER_PITCH * sequence->lifelines->len,
                                 GGAD_SEQUENCE_HEAD + GGAD_SEQUENCE_ROW * count, paint_on_paper, &excerpt};
    return ggad_drawing_save(&drawing, path, (GgadFigureOptions){0}, diagnostics);
}
