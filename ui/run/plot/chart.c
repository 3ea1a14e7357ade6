#include "ui/run/plot/chart.h"

#include "ui/diagram/figure.h"
#include "ui/run/instance.h"
#include "ui/run/plot/bars.h"
#include "ui/run/plot/readout.h"
#include "ui/run/plot/traces.h"

#include <glib/gi18n-lib.h>

#define HEADING 22.0
#define FOOT 5.0
#define LEAST_AREA 46.0
#define MOST_LANES 24U
#define GAP 8.0
#define LEAST_LEFT 56.0
#define MOST_LEFT 150.0
#define LEAST_RIGHT 26.0
#define RIGHT_FOR_TIMES 116.0
#define SWATCH 16.0
#define TICK_SPACING 80.0
#define PICK_REACH 6.0
#define PAPER_WIDTH 860.0
#define PAPER_TRACK 130.0
#define PAPER_MARGIN 10.0

static const GgadTrack *track_at(const GgadChart *chart, guint index)
{
    return g_ptr_array_index(chart->recording->tracks, index);
}

static bool has_lanes(const GgadTrack *track)
{
    return track->states && !track->plot->histogram;
}

static const GgadSeries *overlay_of(const GgadChart *chart, const GgadTrack *track)
{
    return chart->compare ? track->previous : NULL;
}

GgadRange ggad_chart_extent(const GgadChart *chart)
{
    GgadTime end = chart->recording->end;
    GGAD_EACH(const GgadTrack, track, chart->recording->tracks) {
        if (overlay_of(chart, track))
            end = MAX(end, chart->recording->previous_end);
    }
    return (GgadRange){0, end > 0 ? ggad_time_to_seconds(end) : 1};
}

/* Only a port has a choice: a variable keeps its value until it changes. */
static GgadPlotStyle style_of(const GgadTrack *track)
{
    return ggad_series_kind(track->series) == GGAD_SERIES_EVENTS ? track->plot->style : GGAD_PLOT_STEPS;
}

static GgadRange value_range(const GgadChart *chart, const GgadTrack *track)
{
    GgadRange range = ggad_series_range(track->series, chart->view, style_of(track));
    if (overlay_of(chart, track)) {
        const GgadRange old = ggad_series_range(track->previous, chart->view, style_of(track));
        range = (GgadRange){MIN(range.low, old.low), MAX(range.high, old.high)};
    }
    if (style_of(track) == GGAD_PLOT_STEMS)
        range = (GgadRange){MIN(range.low, 0), range.low > range.high ? 1 : MAX(range.high, 0)};
    return ggad_range_padded(range);
}

static double widest_label(cairo_t *cr, const GgadChart *chart, const GgadTrack *track)
{
    double widest = 0;
    if (has_lanes(track)) {
        for (guint state = 0; track->states[state] && state < MOST_LANES; state++)
            widest = MAX(widest, ggad_plot_text_width(cr, track->states[state], false));
        return widest;
    }
    GgadPlotAxis axis;
    const GgadRange counts = {0, (double)ggad_series_summary(track->series, 0).count};
    ggad_plot_axis_init(&axis, GGAD_AXIS_NUMBERS, track->plot->histogram ? counts : value_range(chart, track), 8, 1);
    for (guint i = 0; i < axis.count; i += MAX(axis.count - 1, 1))
        widest = MAX(widest, ggad_plot_text_width(cr, axis.ticks[i].label, false));
    return widest;
}

void ggad_chart_measure(GgadChart *chart, cairo_t *cr)
{
    chart->left = LEAST_LEFT;
    chart->right = LEAST_RIGHT;
    GGAD_EACH(const GgadTrack, track, chart->recording->tracks) {
        chart->left = CLAMP(ceil(widest_label(cr, chart, track) / GAP) * GAP + 2 * GAP, chart->left, MOST_LEFT);
        if (has_lanes(track))
            chart->right = RIGHT_FOR_TIMES;
    }
}

double ggad_chart_least_height(const GgadTrack *track)
{
    if (has_lanes(track))
        return HEADING + MIN(g_strv_length(track->states), MOST_LANES) * GGAD_PLOT_LINE_HEIGHT + FOOT;
    return HEADING + LEAST_AREA + FOOT + (track->plot->histogram ? 2 * GGAD_CHART_AXIS_HEIGHT : 0);
}

static double inner_width(const GgadChart *chart, double width)
{
    return MAX(floor(width - chart->left - chart->right), 1);
}

double ggad_chart_seconds_at(const GgadChart *chart, double width, double x)
{
    return chart->view.low + (chart->view.high - chart->view.low) * (x - chart->left) / inner_width(chart, width);
}

GgadTime ggad_chart_pick(const GgadChart *chart, const GgadTrack *track, double width, double x)
{
    const double seconds = ggad_chart_seconds_at(chart, width, x);
    const double pixel = (chart->view.high - chart->view.low) / inner_width(chart, width);
    const double grain = pow(10, floor(log10(pixel)));
    GgadTime best = ggad_time_near(round(seconds / grain) * grain);
    double reach = PICK_REACH * pixel;
    const gsize after = ggad_series_count_before(track->series, ggad_time_near(seconds));
    for (gsize i = after - (after > 0); i <= after && i < ggad_series_length(track->series); i++) {
        const GgadTime time = ggad_series_samples(track->series)[i].time;
        if (fabs(ggad_time_to_seconds(time) - seconds) <= reach) {
            reach = fabs(ggad_time_to_seconds(time) - seconds);
            best = time;
        }
    }
    return best;
}

/* A line of the legend. Returns where it ends. */
static double paint_key(const GgadTracePen *pen, const GgadChart *chart, GgadPoint at, const char *name, double room)
{
    ggad_colour_use(pen->cr, pen->colour, 1);
    cairo_set_line_width(pen->cr, pen->previous ? 1.5 : 3);
    cairo_set_dash(pen->cr, (double[]){4, 2}, pen->previous ? 2 : 0, 0);
    cairo_move_to(pen->cr, at.x, at.y);
    cairo_rel_line_to(pen->cr, SWATCH, 0);
    cairo_stroke(pen->cr);
    cairo_set_dash(pen->cr, NULL, 0, 0);
    at.x += SWATCH + GAP / 2;
    ggad_colour_use(pen->cr, pen->previous ? chart->palette->faint_text : chart->palette->text, 1);
    const GgadTextStyle style = {.align_y = 0.5, .max_width = MAX(room, 1), .bold = !pen->previous};
    return at.x + ggad_plot_text(pen->cr, at, name, style) + 2 * GAP;
}

static void paint_heading(const GgadTracePen *pen, const GgadTracePen *old_pen, const GgadChart *chart,
                          const GgadTrack *track, GgadRect box)
{
    GgadPoint at = {pen->area.x, box.y + HEADING / 2 + 1};
    double end = box.x + box.width - chart->corner - GAP;
    at.x = paint_key(pen, chart, at, track->title, (end - at.x) / 2);
    if (overlay_of(chart, track)) {
        /* At the far end, so that the statistics are not taken for its own. */
        end -= SWATCH + GAP / 2 + ggad_plot_text_width(pen->cr, _("previous run"), false);
        paint_key(old_pen, chart, (GgadPoint){end, at.y}, _("previous run"), box.width);
        end -= 2 * GAP;
    }
    if (chart->cursor != GGAD_NO_TIME && !track->plot->histogram) {
        g_autofree char *reading = ggad_track_reading(chart->recording, track, chart->cursor, chart->compare);
        ggad_colour_use(pen->cr, chart->palette->text, 1);
        end -= 2 * GAP + ggad_plot_text(pen->cr, (GgadPoint){end, at.y}, reading,
                                        (GgadTextStyle){1, 0.5, MAX(end - at.x, 1), true});
    }
    g_autofree char *summary = ggad_track_summary(track, chart->recording->end);
    ggad_colour_use(pen->cr, chart->palette->faint_text, 1);
    if (end - at.x > 4 * GAP)
        ggad_plot_text(pen->cr, at, summary, (GgadTextStyle){.align_y = 0.5, .max_width = end - at.x});
}

static void clip_to(cairo_t *cr, GgadRect area, double margin)
{
    cairo_save(cr);
    cairo_rectangle(cr, area.x - margin, area.y - margin, area.width + 2 * margin, area.height + 2 * margin);
    cairo_clip(cr);
}

static void paint_values(GgadTracePen pen, GgadTracePen old_pen, const GgadChart *chart, const GgadTrack *track)
{
    GgadPlotAxis y;
    ggad_plot_axis_init(&y, GGAD_AXIS_NUMBERS, value_range(chart, track), pen.area.height,
                        pen.area.height < 90 ? 13 : 24);
    ggad_plot_axis_paint_y(pen.cr, &y, pen.area, chart->palette);
    pen.y = old_pen.y = &y;
    static void (*const painters[])(const GgadTracePen *, const GgadSeries *) = {
        [GGAD_PLOT_STEMS] = ggad_paint_stems, [GGAD_PLOT_STEPS] = ggad_paint_steps, [GGAD_PLOT_LINE] = ggad_paint_line};
    const GgadPlotStyle style = style_of(track);
    clip_to(pen.cr, pen.area, style == GGAD_PLOT_STEMS ? FOOT : 1);
    if (overlay_of(chart, track))
        painters[style](&old_pen, track->previous);
    painters[style](&pen, track->series);
    cairo_restore(pen.cr);
}

static void label_lanes(const GgadTracePen *pen, const GgadChart *chart, const GgadTrack *track, guint lanes)
{
    const double pitch = pen->area.height / lanes;
    const GgadTime end = chart->recording->end;
    ggad_colour_use(pen->cr, chart->palette->faint_text, 1);
    for (guint lane = 0; lane < lanes; lane += (guint)ceil((GGAD_PLOT_LINE_HEIGHT - 2) / pitch)) {
        const double y = pen->area.y + pitch * (lane + 0.5);
        ggad_plot_text(pen->cr, (GgadPoint){pen->area.x - GAP, y}, track->states[lane],
                       (GgadTextStyle){1, 0.5, chart->left - 1.5 * GAP});
        const GgadTime spent = ggad_series_time_in_state(track->series, lane, end);
        g_autofree char *text = g_strdup_printf("%s s, %.0f%%", ggad_number_shown(ggad_time_to_seconds(spent)).text,
                                                end > 0 ? 100 * (double)spent / (double)end : 0);
        ggad_plot_text(pen->cr, (GgadPoint){pen->area.x + pen->area.width + GAP, y}, text,
                       (GgadTextStyle){0, 0.5, chart->right - GAP});
    }
}

static void paint_lanes_of(const GgadTracePen *pen, const GgadSeries *series, GStrv own, GStrv shown)
{
    const guint states = g_strv_length(own);
    g_autofree guint32 *lane_of = g_new(guint32, states);
    for (guint state = 0; state < states; state++)
        lane_of[state] = own == shown ? state : ggad_state_index(shown, own[state]);
    clip_to(pen->cr, pen->area, 1);
    ggad_paint_lanes(pen, series, lane_of, states, g_strv_length(shown));
    cairo_restore(pen->cr);
}

static void paint_states(const GgadTracePen *pen, const GgadTracePen *old_pen, const GgadChart *chart,
                         const GgadTrack *track)
{
    label_lanes(pen, chart, track, g_strv_length(track->states));
    if (overlay_of(chart, track))
        paint_lanes_of(old_pen, track->previous, track->previous_states, track->states);
    paint_lanes_of(pen, track->series, track->states, track->states);
}

static void paint_line_at(const GgadTracePen *pen, GgadTime time, GgadColour colour)
{
    const double x = floor(ggad_plot_axis_x(pen->x, pen->area, ggad_time_to_seconds(time)));
    if (time == GGAD_NO_TIME || x < pen->area.x || x > pen->area.x + pen->area.width)
        return;
    ggad_colour_use(pen->cr, colour, 0.9);
    cairo_rectangle(pen->cr, x, pen->area.y, 1, pen->area.height);
    cairo_fill(pen->cr);
}

static void paint_present(const GgadTracePen *pen, const GgadChart *chart)
{
    const GgadRect area = pen->area;
    if (chart->now != GGAD_NO_TIME && chart->now < chart->recording->end) {
        const double from = MAX(ggad_plot_axis_x(pen->x, area, ggad_time_to_seconds(chart->now)) + FOOT, area.x);
        ggad_colour_use(pen->cr, chart->palette->background, 0.6);
        if (from < area.x + area.width)
            cairo_rectangle(pen->cr, from, area.y - 2, area.x + area.width + FOOT - from, area.height + 4);
        cairo_fill(pen->cr);
    }
    paint_line_at(pen, chart->now, chart->palette->live);
    paint_line_at(pen, chart->cursor, chart->palette->text);
}

static void time_axis(GgadPlotAxis *axis, const GgadChart *chart, double width)
{
    /* Far into a run and zoomed in, the labels are long. */
    const double digits = log10(MAX(chart->view.high, 1e-9) / (chart->view.high - chart->view.low));
    ggad_plot_axis_init(axis, GGAD_AXIS_SECONDS, chart->view, width, TICK_SPACING + GAP * CLAMP(digits - 2, 0, 12));
}

void ggad_chart_paint_track(cairo_t *cr, const GgadChart *chart, guint index, GgadRect box)
{
    const GgadTrack *track = track_at(chart, index);
    const double below = FOOT + (track->plot->histogram ? GGAD_CHART_AXIS_HEIGHT : 0);
    const GgadRect area = {box.x + chart->left, box.y + HEADING, inner_width(chart, box.width),
                           MAX(box.height - HEADING - below, 1)};
    GgadPlotAxis x;
    time_axis(&x, chart, area.width);
    const GgadTracePen pen = {
        cr, area, &x, NULL, chart->columns, ggad_plot_colour(chart->palette, index), false, chart->recording->end};
    const GgadTracePen old_pen = {
        cr, area, &x, NULL, chart->columns, chart->palette->faint_text, true, chart->recording->previous_end};

    paint_heading(&pen, &old_pen, chart, track, box);
    if (track->plot->histogram) {
        ggad_paint_histogram(cr, chart, track, pen.colour, area);
    } else {
        ggad_plot_axis_paint_x(cr, &x, area, chart->palette, false);
        if (track->states)
            paint_states(&pen, &old_pen, chart, track);
        else
            paint_values(pen, old_pen, chart, track);
        paint_present(&pen, chart);
    }
    ggad_plot_border(cr, area, chart->palette);
}

static void drop_ticks_near(GgadPlotAxis *axis, GgadRect area, double x, double reach)
{
    guint kept = 0;
    for (guint i = 0; i < axis->count; i++)
        if (fabs(ggad_plot_axis_x(axis, area, axis->ticks[i].value) - x) > reach)
            axis->ticks[kept++] = axis->ticks[i];
    axis->count = kept;
}

void ggad_chart_paint_axis(cairo_t *cr, const GgadChart *chart, GgadRect box)
{
    const GgadRect area = {box.x + chart->left, box.y, inner_width(chart, box.width), 0};
    GgadPlotAxis x;
    time_axis(&x, chart, area.width);
    const GgadTimeText time = ggad_time_short_text(MAX(chart->cursor, 0));
    const double width = ggad_plot_text_width(cr, time.text, true) + 2 * GAP;
    const double middle = ggad_plot_axis_x(&x, area, ggad_time_to_seconds(MAX(chart->cursor, 0)));
    if (chart->cursor != GGAD_NO_TIME)
        drop_ticks_near(&x, area, middle, width / 2 + 3 * GAP);
    ggad_plot_axis_paint_x(cr, &x, area, chart->palette, true);
    if (chart->cursor == GGAD_NO_TIME)
        return;
    ggad_colour_use(cr, chart->palette->text, 1);
    cairo_rectangle(cr, round(middle - width / 2), box.y + 1, width, GGAD_CHART_AXIS_HEIGHT - 3);
    cairo_fill(cr);
    ggad_colour_use(cr, chart->palette->background, 1);
    ggad_plot_text(cr, (GgadPoint){middle, box.y + 2}, time.text, (GgadTextStyle){.align_x = 0.5, .bold = true});
}

/* Whether the time axis is drawn under this track on paper. */
static bool ends_time_plots(const GgadChart *chart, guint index)
{
    const bool last = index + 1 == chart->recording->tracks->len;
    return !track_at(chart, index)->plot->histogram && (last || track_at(chart, index + 1)->plot->histogram);
}

static double paper_height(const GgadTrack *track)
{
    return MAX(ggad_chart_least_height(track), has_lanes(track) ? 0 : PAPER_TRACK);
}

static void paint_on_paper(cairo_t *cr, double width, double height, const GgadPalette *palette, gpointer data)
{
    const GgadChart *screen = data;
    GgadChart chart = {screen->recording, palette, screen->view, GGAD_NO_TIME, GGAD_NO_TIME, screen->compare, 2};
    ggad_chart_measure(&chart, cr);
    GgadRect box = {0, PAPER_MARGIN, width, 0};
    for (guint i = 0; i < chart.recording->tracks->len; i++) {
        box.height = paper_height(track_at(&chart, i));
        ggad_chart_paint_track(cr, &chart, i, box);
        box.y += box.height;
        if (ends_time_plots(&chart, i)) {
            ggad_chart_paint_axis(cr, &chart, (GgadRect){0, box.y - FOOT, width, 0});
            box.y += GGAD_CHART_AXIS_HEIGHT;
        }
    }
}

bool ggad_chart_save(const GgadChart *chart, const char *path, GgadDiagnostics *diagnostics)
{
    double height = 2 * PAPER_MARGIN;
    for (guint i = 0; i < chart->recording->tracks->len; i++)
        height += paper_height(track_at(chart, i)) + (ends_time_plots(chart, i) ? GGAD_CHART_AXIS_HEIGHT : 0);
    const GgadDrawing drawing = {PAPER_WIDTH, height, paint_on_paper, (gpointer)chart};
    return ggad_drawing_save(&drawing, path, (GgadFigureOptions){0}, diagnostics);
}
