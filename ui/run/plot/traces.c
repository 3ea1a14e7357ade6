#include "ui/run/plot/traces.h"

#define HEAD_RADIUS 2.8
#define SMALL_HEAD_RADIUS 1.8
#define PIXELS_PER_STEM 3.0
#define PIXELS_PER_BOLD_STEM 12.0
#define LINE_WIDTH 1.5
/* Cairo's coordinates are fixed-point, so what lies far outside is brought near. */
#define OVERHANG 10.0

typedef struct {
    gsize from, to;
} Span;

GgadTime ggad_time_near(double seconds)
{
    GgadTime time;
    if (ggad_time_from_seconds(seconds, &time) == GGAD_TIME_OK && time != GGAD_TIME_INFINITE)
        return time;
    return seconds > 0 ? GGAD_TIME_INFINITE - 1 : 0;
}

/* With `held`, from the sample whose value holds at the start. */
static Span visible(const GgadSeries *series, GgadRange seconds, bool held)
{
    const gsize from = ggad_series_count_before(series, ggad_time_near(seconds.low));
    return (Span){from - (held && from > 0), ggad_series_count_before(series, ggad_time_near(seconds.high) + 1)};
}

/* A line also heads for the first sample past the end. */
static Span drawn(const GgadSeries *series, GgadRange seconds, GgadPlotStyle style)
{
    const Span span = visible(series, seconds, style != GGAD_PLOT_STEMS);
    return (Span){span.from, span.to + (style == GGAD_PLOT_LINE && span.to < ggad_series_length(series))};
}

GgadRange ggad_series_range(const GgadSeries *series, GgadRange seconds, GgadPlotStyle style)
{
    const Span span = drawn(series, seconds, style);
    const GgadExtent extent = ggad_series_extent(series, span.from, span.to);
    return (GgadRange){extent.low, extent.high};
}

static double x_of(const GgadTracePen *pen, GgadTime time)
{
    const double x = ggad_plot_axis_x(pen->x, pen->area, ggad_time_to_seconds(time));
    return CLAMP(x, pen->area.x - OVERHANG, pen->area.x + pen->area.width + OVERHANG);
}

static double y_of(const GgadTracePen *pen, double value)
{
    return ggad_plot_axis_y(pen->y, pen->area, value);
}

typedef void (*ColumnPainter)(const GgadTracePen *pen, double x, GgadExtent extent, gconstpointer data);

/* Gives each column the extent of all the values that show in it, so that no spike is lost. With `held`, that includes
 * the value from before it. */
static void each_column(const GgadTracePen *pen, const GgadSeries *series, bool held, ColumnPainter paint,
                        gconstpointer data)
{
    const GgadRange seconds = pen->x->range;
    const guint count = (guint)ceil(pen->area.width * pen->columns);
    gsize from = visible(series, seconds, false).from;
    for (guint column = 0; column < count; column++) {
        const double width = (seconds.high - seconds.low) / count, edge = seconds.low + width * (column + 1);
        if (ggad_time_near(edge - width) > pen->end)
            return;
        const gsize to = edge < 0 ? 0 : ggad_series_count_before(series, ggad_time_near(edge) + (column + 1 == count));
        const GgadExtent extent = ggad_series_extent(series, from - (held && from > 0), to);
        if (extent.low <= extent.high)
            paint(pen, pen->area.x + column / pen->columns, extent, data);
        from = to;
    }
}

static void column_between(const GgadTracePen *pen, double x, GgadExtent extent, gconstpointer data)
{
    const double top = round(y_of(pen, extent.high)) - 1;
    cairo_rectangle(pen->cr, x, top, 1 / pen->columns, round(y_of(pen, extent.low)) + 1 - top);
}

static void column_from_zero(const GgadTracePen *pen, double x, GgadExtent extent, gconstpointer data)
{
    column_between(pen, x, (GgadExtent){MIN(extent.low, 0), MAX(extent.high, 0)}, data);
}

static void fill_columns(const GgadTracePen *pen, const GgadSeries *series, bool held, ColumnPainter paint,
                         double opacity)
{
    each_column(pen, series, held, paint, NULL);
    ggad_colour_use(pen->cr, pen->colour, pen->previous ? opacity / 2 : opacity);
    cairo_fill(pen->cr);
}

static void stroke(const GgadTracePen *pen, bool faint)
{
    static const double dashes[] = {4, 3};
    ggad_colour_use(pen->cr, pen->colour, faint ? 0.3 : 1);
    cairo_set_line_width(pen->cr, pen->previous || faint ? 1 : LINE_WIDTH);
    cairo_set_dash(pen->cr, dashes, pen->previous ? G_N_ELEMENTS(dashes) : 0, 0);
    cairo_stroke(pen->cr);
    cairo_set_dash(pen->cr, NULL, 0, 0);
}

void ggad_paint_stems(const GgadTracePen *pen, const GgadSeries *series)
{
    const Span span = visible(series, pen->x->range, false);
    if ((double)(span.to - span.from) > pen->area.width / PIXELS_PER_STEM) {
        fill_columns(pen, series, false, column_from_zero, 0.3);
        fill_columns(pen, series, false, column_between, 1);
        return;
    }
    const GgadSample *samples = ggad_series_samples(series);
    /* In a crowd the stems step back, and the heads tell the story. */
    const bool crowded = (double)(span.to - span.from) > pen->area.width / PIXELS_PER_BOLD_STEM;
    const double radius = (crowded ? SMALL_HEAD_RADIUS : HEAD_RADIUS) * (pen->previous ? 1.4 : 1);
    for (gsize i = span.from; i < span.to; i++) {
        if (!isfinite(samples[i].value))
            continue;
        const double x = floor(x_of(pen, samples[i].time)) + 0.5, y = y_of(pen, samples[i].value);
        cairo_move_to(pen->cr, x, y_of(pen, 0));
        cairo_line_to(pen->cr, x, y);
        stroke(pen, crowded);
        ggad_colour_use(pen->cr, pen->colour, 1);
        cairo_arc(pen->cr, x, y, radius, 0, 2 * G_PI);
        if (pen->previous)
            cairo_stroke(pen->cr);
        else
            cairo_fill(pen->cr);
    }
}

static GgadTime end_of_hold(const GgadTracePen *pen, const GgadSeries *series, gsize index)
{
    const GgadSample *samples = ggad_series_samples(series);
    return index + 1 < ggad_series_length(series) ? samples[index + 1].time : MAX(pen->end, samples[index].time);
}

void ggad_paint_steps(const GgadTracePen *pen, const GgadSeries *series)
{
    const Span span = visible(series, pen->x->range, true);
    if ((double)(span.to - span.from) > pen->area.width) {
        fill_columns(pen, series, true, column_between, 1);
        return;
    }
    const GgadSample *samples = ggad_series_samples(series);
    for (gsize i = span.from; i < span.to; i++) {
        if (!isfinite(samples[i].value)) {
            cairo_new_sub_path(pen->cr);
            continue;
        }
        cairo_line_to(pen->cr, x_of(pen, samples[i].time), y_of(pen, samples[i].value));
        cairo_line_to(pen->cr, x_of(pen, end_of_hold(pen, series, i)), y_of(pen, samples[i].value));
    }
    cairo_set_line_join(pen->cr, CAIRO_LINE_JOIN_BEVEL);
    stroke(pen, false);
}

/* The part of the segment between two samples that is in view. Clamping its ends instead would change its slope. */
static void trace_segment(const GgadTracePen *pen, GgadSample from, GgadSample to)
{
    const double start = ggad_time_to_seconds(from.time), length = ggad_time_to_seconds(to.time - from.time);
    const double edges[] = {pen->x->range.low, pen->x->range.high};
    for (gsize end = 0; end < G_N_ELEMENTS(edges); end++) {
        const double share = length > 0 ? CLAMP((edges[end] - start) / length, 0, 1) : (double)end;
        const double x = ggad_plot_axis_x(pen->x, pen->area, start + share * length);
        cairo_line_to(pen->cr, CLAMP(x, pen->area.x - OVERHANG, pen->area.x + pen->area.width + OVERHANG),
                      y_of(pen, (1 - share) * from.value + share * to.value));
    }
}

static bool is_finite_at(const GgadSeries *series, gsize index)
{
    return index < ggad_series_length(series) && isfinite(ggad_series_samples(series)[index].value);
}

/* Where there are more samples than columns, the two neighbours of a gap are joined by a slope, not by a step. */
static void paint_dense_line(const GgadTracePen *pen, const GgadSeries *series, Span span)
{
    fill_columns(pen, series, false, column_between, 1);
    const GgadSample *samples = ggad_series_samples(series);
    const GgadRange seconds = pen->x->range;
    const guint count = (guint)ceil(pen->area.width * pen->columns);
    gsize joined = 0;
    for (guint column = 0; column <= count; column++) {
        const double edge = seconds.low + (seconds.high - seconds.low) * column / count;
        const gsize next = ggad_series_count_before(series, ggad_time_near(edge));
        if (next > MAX(joined, span.from) && is_finite_at(series, next - 1) && is_finite_at(series, next)) {
            cairo_new_sub_path(pen->cr);
            trace_segment(pen, samples[next - 1], samples[next]);
        }
        joined = next;
    }
    stroke(pen, false);
}

void ggad_paint_line(const GgadTracePen *pen, const GgadSeries *series)
{
    const Span span = drawn(series, pen->x->range, GGAD_PLOT_LINE);
    if ((double)(span.to - span.from) > pen->area.width) {
        paint_dense_line(pen, series, span);
        return;
    }
    const GgadSample *samples = ggad_series_samples(series);
    for (gsize i = span.from; i < span.to; i++) {
        const bool joins_previous = i > 0 && is_finite_at(series, i - 1);
        if (!is_finite_at(series, i) || !joins_previous)
            cairo_new_sub_path(pen->cr);
        /* A value with no neighbour would not show at all. */
        if (is_finite_at(series, i) && !joins_previous && !is_finite_at(series, i + 1))
            cairo_arc(pen->cr, x_of(pen, samples[i].time), y_of(pen, samples[i].value), 1, 0, 2 * G_PI);
        else if (is_finite_at(series, i) && joins_previous && i > span.from)
            trace_segment(pen, samples[i - 1], samples[i]);
    }
    cairo_set_line_join(pen->cr, CAIRO_LINE_JOIN_BEVEL);
    stroke(pen, false);
}

typedef struct {
    const guint32 *lane_of;
    guint states, lanes;
    double *open; /* by state: where its bar began, or NaN. Runs of columns make one bar */
} Lanes;

static void add_bar(const GgadTracePen *pen, const Lanes *lanes, guint state, double from, double to)
{
    if (state >= lanes->states || lanes->lane_of[state] == GGAD_NO_INDEX)
        return;
    const double pitch = pen->area.height / lanes->lanes, top = pen->area.y + pitch * lanes->lane_of[state];
    const double height = MAX(round(pitch * (pen->previous ? 0.16 : 0.56)), 1);
    cairo_rectangle(pen->cr, from, round(top + pitch * (pen->previous ? 0.8 : 0.2)), to - from, height);
}

static void lanes_column(const GgadTracePen *pen, double x, GgadExtent extent, gconstpointer data)
{
    const Lanes *lanes = data;
    for (guint state = 0; state < lanes->states; state++) {
        const bool present = state >= extent.low && state <= extent.high && (extent.states >> (state % 64) & 1);
        if (present && isnan(lanes->open[state])) {
            lanes->open[state] = x;
        } else if (!present && !isnan(lanes->open[state])) {
            add_bar(pen, lanes, state, lanes->open[state], x);
            lanes->open[state] = NAN;
        }
    }
}

static void add_dense_bars(const GgadTracePen *pen, const GgadSeries *series, Lanes lanes)
{
    g_autofree double *open = g_new(double, lanes.states);
    for (guint state = 0; state < lanes.states; state++)
        open[state] = NAN;
    lanes.open = open;
    each_column(pen, series, true, lanes_column, &lanes);
    lanes_column(pen, x_of(pen, pen->end) + 1, (GgadExtent){0}, &lanes);
}

void ggad_paint_lanes(const GgadTracePen *pen, const GgadSeries *series, const guint32 *lane_of, guint states,
                      guint lanes)
{
    const Lanes layout = {lane_of, states, lanes};
    const Span span = visible(series, pen->x->range, true);
    const GgadSample *samples = ggad_series_samples(series);
    if ((double)(span.to - span.from) > pen->area.width) {
        add_dense_bars(pen, series, layout);
    } else {
        /* A state that takes no time still gets a sliver. */
        for (gsize i = span.from; i < span.to; i++) {
            const double from = floor(x_of(pen, samples[i].time)), to = floor(x_of(pen, end_of_hold(pen, series, i)));
            add_bar(pen, &layout, (guint)samples[i].value, from, MAX(to, from + 2));
        }
    }
    ggad_colour_use(pen->cr, pen->colour, 1);
    cairo_fill(pen->cr);
}
