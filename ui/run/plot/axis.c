#include "ui/run/plot/axis.h"

#include <float.h>

#define PADDING 0.08
#define LABEL_GAP 5.0
#define GRID_OPACITY 0.12
/* Ticks closer than this share of their size cannot be told apart in a label. */
#define FINEST 1e-14

typedef struct {
    const char *name;
    double seconds;
    double from; /* the axis must reach this many seconds */
} Unit;

static const Unit units[] = {
    {"h", 3600, 3 * 3600}, {"min", 60, 600}, {"s", 1, 1}, {"ms", 1e-3, 1e-3}, {"µs", 1e-6, 1e-6}, {"ns", 1e-9, 0},
};

GgadRange ggad_range_padded(GgadRange range)
{
    if (!(range.low <= range.high))
        return (GgadRange){0, 1};
    const double size = MAX(fabs(range.low), fabs(range.high)), half = range.high / 2 - range.low / 2;
    const double margin = half > size * FINEST ? half * 2 * PADDING : size > DBL_MIN ? size / 4 : 1;
    return (GgadRange){MAX(range.low - margin, -DBL_MAX), MIN(range.high + margin, DBL_MAX)};
}

static double round_step(double least)
{
    const double power = pow(10, floor(log10(least)));
    const double leading = least / power;
    return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

static const Unit *unit_for(GgadRange range, double least_step)
{
    const Unit *unit = units;
    /* Fractions of hours and minutes are hard to read. */
    while (unit->from > 0 && (range.high < unit->from || (unit->seconds > 1 && least_step < unit->seconds / 2)))
        unit++;
    return unit;
}

static void label_tick(GgadTick *tick, double number, double step, double largest)
{
    char format[16];
    const int decimals = (int)ceil(-log10(step) - 1e-9);
    if (largest >= 1e10 || largest < 1e-5)
        g_snprintf(format, sizeof format, "%%.%dg", CLAMP((int)ceil(log10(largest / step)) + 1, 1, DBL_DIG));
    else
        g_snprintf(format, sizeof format, "%%.%df", CLAMP(decimals, 0, DBL_DIG));
    g_ascii_formatd(tick->label, sizeof tick->label, format, number + 0.0);
}

void ggad_plot_axis_init(GgadPlotAxis *axis, GgadAxisKind kind, GgadRange range, double length, double spacing)
{
    *axis = (GgadPlotAxis){.range = range.low < range.high ? range : ggad_range_padded(range)};
    range = axis->range;
    const double intervals = CLAMP(length / spacing, 1, GGAD_MAX_TICKS - 1);
    const double largest = MAX(fabs(range.low), fabs(range.high));
    const double least = MAX(range.high / intervals - range.low / intervals, largest * FINEST);
    const Unit *unit = kind == GGAD_AXIS_SECONDS ? unit_for(range, least) : NULL;
    const double scale = unit ? unit->seconds : 1;
    const double step = MAX(round_step(least / scale), kind == GGAD_AXIS_WHOLE ? 1 : 0);
    axis->unit = unit ? unit->name : NULL;
    if (!isfinite(step) || step <= 0)
        return;
    const double first = ceil(range.low / scale / step - 1e-9);
    while (axis->count < GGAD_MAX_TICKS && first + axis->count <= range.high / scale / step + 1e-9) {
        GgadTick *tick = &axis->ticks[axis->count];
        const double number = (first + axis->count++) * step;
        tick->value = number * scale;
        label_tick(tick, number, step, largest / scale);
    }
}

/* Halved, so that a range as wide as doubles go does not overflow. */
static double share(const GgadPlotAxis *axis, double value)
{
    return (value / 2 - axis->range.low / 2) / (axis->range.high / 2 - axis->range.low / 2);
}

double ggad_plot_axis_x(const GgadPlotAxis *axis, GgadRect area, double value)
{
    return area.x + area.width * share(axis, value);
}

double ggad_plot_axis_y(const GgadPlotAxis *axis, GgadRect area, double value)
{
    return area.y + area.height * (1 - share(axis, value));
}

static void grid_line(cairo_t *cr, GgadPoint from, GgadPoint to, const GgadPalette *palette)
{
    ggad_colour_use(cr, palette->text, GRID_OPACITY);
    cairo_set_line_width(cr, 1);
    ggad_plot_line(cr, from, to);
    ggad_colour_use(cr, palette->faint_text, 1);
}

void ggad_plot_axis_paint_x(cairo_t *cr, const GgadPlotAxis *axis, GgadRect area, const GgadPalette *palette,
                            bool labelled)
{
    const double bottom = area.y + area.height;
    for (guint i = 0; i < axis->count; i++) {
        const double x = floor(ggad_plot_axis_x(axis, area, axis->ticks[i].value)) + 0.5;
        grid_line(cr, (GgadPoint){x, area.y}, (GgadPoint){x, bottom}, palette);
        g_autofree char *label = g_strjoin(" ", axis->ticks[i].label, axis->unit, NULL);
        if (labelled)
            ggad_plot_text(cr, (GgadPoint){x, bottom + LABEL_GAP / 2}, label, (GgadTextStyle){.align_x = 0.5});
    }
}

void ggad_plot_axis_paint_y(cairo_t *cr, const GgadPlotAxis *axis, GgadRect area, const GgadPalette *palette)
{
    for (guint i = 0; i < axis->count; i++) {
        const double y = floor(ggad_plot_axis_y(axis, area, axis->ticks[i].value)) + 0.5;
        grid_line(cr, (GgadPoint){area.x, y}, (GgadPoint){area.x + area.width, y}, palette);
        ggad_plot_text(cr, (GgadPoint){area.x - LABEL_GAP, y}, axis->ticks[i].label,
                       (GgadTextStyle){.align_x = 1, .align_y = 0.5});
    }
}

void ggad_plot_border(cairo_t *cr, GgadRect area, const GgadPalette *palette)
{
    ggad_colour_use(cr, palette->text, 0.35);
    cairo_set_line_width(cr, 1);
    cairo_rectangle(cr, floor(area.x) + 0.5, floor(area.y) + 0.5, floor(area.width), floor(area.height));
    cairo_stroke(cr);
}
