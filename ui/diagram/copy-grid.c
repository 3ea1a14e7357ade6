#include "ui/diagram/copy-grid.h"

#include "ui/diagram/scene-private.h"
#include "ui/diagram/shapes/draw.h"
#include "ui/diagram/shapes/tidy.h"

#define SIDE 100.0
#define LARGEST_CELL 18.0
#define PADDING 6.0
#define GAP 6.0
#define LEGEND_GAP 14.0
#define LEGEND_ROWS 6U
#define LEGEND_PITCH 16.0
#define SWATCH 11.0
/* What the place of the grid allows for. The real width follows the names, and the cells must not move with it. */
#define USUAL_LEGEND_WIDTH 100.0
#define LONGEST_NAME 16
/* In pixels: smaller cells have no lines between them, and no signs. */
#define RULED_CELL 4.0
#define SIGNED_CELL 7.0
#define MOST_SIGNS 400U

/* Told apart by the colour-blind too. */
static const guint32 fills[] = {0xd5d9df, 0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7, 0xf0e442, 0x0072b2, 0xd55e00};

/* Strokes within a cell from -1 to 1, so that a state is told without its colour. */
static const struct {
    int count;
    double lines[2][4];
} signs[] = {
    {0},
    {1, {{-0.5, 0, 0.5, 0}}},
    {2, {{-0.4, -0.4, 0.4, 0.4}, {-0.4, 0.4, 0.4, -0.4}}},
    {1, {{0, -0.5, 0, 0.5}}},
    {2, {{-0.5, 0, 0.5, 0}, {0, -0.5, 0, 0.5}}},
    {1, {{-0.4, 0.4, 0.4, -0.4}}},
    {2, {{-0.45, -0.3, 0.45, -0.3}, {-0.45, 0.3, 0.45, 0.3}}},
    {2, {{-0.45, 0.35, 0, -0.4}, {0, -0.4, 0.45, 0.35}}},
};

GgadCopyGrid *ggad_copy_grid_new(guint32 count)
{
    g_assert(count > 0);
    GgadCopyGrid *grid = g_new(GgadCopyGrid, 1);
    *grid = (GgadCopyGrid){count, g_new0(guint32, count), g_ptr_array_new_with_free_func(g_free),
                           g_array_new(FALSE, FALSE, sizeof(guint32)), GGAD_NO_INDEX};
    return grid;
}

void ggad_copy_grid_free(GgadCopyGrid *grid)
{
    g_free(grid->states);
    g_ptr_array_unref(grid->names);
    g_array_unref(grid->acting);
    g_free(grid);
}

/* How many copies are in each state. Free with g_free. */
static guint32 *count_states(const GgadCopyGrid *grid)
{
    guint32 *counts = g_new0(guint32, grid->names->len);
    for (guint32 copy = 0; copy < grid->count; copy++) {
        g_assert(grid->states[copy] < grid->names->len);
        counts[grid->states[copy]]++;
    }
    return counts;
}

char *ggad_copy_grid_summary(const GgadCopyGrid *grid)
{
    g_autofree guint32 *counts = count_states(grid);
    GString *text = g_string_new(NULL);
    for (guint state = 0; state < grid->names->len; state++)
        if (counts[state] > 0)
            g_string_append_printf(text, "%s%s %u", text->len ? ", " : "", (char *)grid->names->pdata[state],
                                   counts[state]);
    return g_string_free(text, FALSE);
}

/* A round number, so that a cell's index can be read from its row, and no fewer than the rows. */
static guint32 columns_of(const GgadCopyGrid *grid)
{
    static const guint32 leading[] = {5, 10, 20};
    for (guint32 scale = 1;; scale *= 10)
        for (gsize i = 0; i < G_N_ELEMENTS(leading); i++)
            if ((guint64)leading[i] * scale * leading[i] * scale >= grid->count)
                return MIN(leading[i] * scale, grid->count);
}

static guint32 rows_of(const GgadCopyGrid *grid)
{
    return (grid->count + columns_of(grid) - 1) / columns_of(grid);
}

static GgadRect panel_around(const GgadCopyGrid *grid, GgadRect cells, double legend_width)
{
    const double height = fmax(cells.height, MIN(grid->names->len, LEGEND_ROWS) * LEGEND_PITCH);
    return ggad_rect_grow((GgadRect){cells.x, cells.y, cells.width + LEGEND_GAP + legend_width, height}, PADDING);
}

static bool covers_node(const GgadScene *scene, GgadRect area)
{
    GGAD_EACH(const GgadShape, node, scene->nodes)
        if (ggad_rect_meets(area, ggad_shape_solid(node)))
            return true;
    return false;
}

GgadRect ggad_copy_grid_bounds(const GgadCopyGrid *grid, const GgadScene *scene, GgadId array)
{
    const GgadRect box = ggad_scene_element_bounds(scene, array);
    if (ggad_rect_is_none(box))
        return box;
    const double size = fmin(LARGEST_CELL, SIDE / columns_of(grid)), width = size * columns_of(grid);
    const GgadRect below = {round(box.x + (box.width - width - LEGEND_GAP - USUAL_LEGEND_WIDTH) / 2),
                            box.y + box.height + GAP + PADDING, width, size * rows_of(grid)};
    const GgadRect panel = panel_around(grid, below, USUAL_LEGEND_WIDTH);
    const GgadPoint up = {0, -(box.height + panel.height + 2 * GAP + GGAD_STACK_HEIGHT)};
    const bool above = covers_node(scene, panel) && !covers_node(scene, ggad_rect_move(panel, up));
    return above ? ggad_rect_move(below, up) : below;
}

GgadRect ggad_copy_grid_extent(const GgadCopyGrid *grid, const GgadScene *scene, GgadId array)
{
    const GgadRect cells = ggad_copy_grid_bounds(grid, scene, array);
    return ggad_rect_is_none(cells) ? cells : panel_around(grid, cells, USUAL_LEGEND_WIDTH);
}

guint32 ggad_copy_grid_copy_at(const GgadCopyGrid *grid, GgadRect bounds, GgadPoint point)
{
    if (!ggad_rect_holds(bounds, point))
        return GGAD_NO_INDEX;
    const guint32 columns = columns_of(grid);
    const double size = bounds.width / columns;
    const guint32 copy = MIN((guint32)((point.y - bounds.y) / size), rows_of(grid) - 1) * columns +
                         MIN((guint32)((point.x - bounds.x) / size), columns - 1);
    return copy < grid->count ? copy : GGAD_NO_INDEX;
}

GgadRect ggad_copy_grid_cell(const GgadCopyGrid *grid, GgadRect bounds, guint32 copy)
{
    const guint32 columns = columns_of(grid), row = copy / columns;
    const double size = bounds.width / columns;
    return (GgadRect){bounds.x + size * (copy % columns), bounds.y + size * row, size, size};
}

static guint32 fill_of(guint32 state)
{
    return fills[state % G_N_ELEMENTS(fills)];
}

static GgadColour colour_of(guint32 state)
{
    const guint32 fill = fill_of(state);
    return (GgadColour){(float)(fill >> 16) / 255, (float)(fill >> 8 & 0xff) / 255, (float)(fill & 0xff) / 255, 1};
}

/* When the colours come round again, they do so with other signs. */
static void draw_sign(const GgadPen *pen, GgadRect cell, guint32 state)
{
    const gsize sign = (state + state / G_N_ELEMENTS(fills)) % G_N_ELEMENTS(signs);
    const GgadPoint centre = ggad_rect_centre(cell);
    const double half = cell.width / 2;
    for (int i = 0; i < signs[sign].count; i++) {
        const double *line = signs[sign].lines[i];
        cairo_move_to(pen->cr, centre.x + line[0] * half, centre.y + line[1] * half);
        cairo_line_to(pen->cr, centre.x + line[2] * half, centre.y + line[3] * half);
    }
    ggad_pen_stroke(pen, ggad_colour_ink(colour_of(state)), 1, cell.width / 8);
}

/* As one picture with a pixel for each copy, which costs the same at any zoom. */
static void fill_cells(const GgadPen *pen, const GgadCopyGrid *grid, GgadRect bounds)
{
    const guint32 columns = columns_of(grid);
    cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)columns, (int)rows_of(grid));
    guint32 *pixels = (guint32 *)(void *)cairo_image_surface_get_data(picture);
    const gsize stride = (gsize)cairo_image_surface_get_stride(picture) / sizeof *pixels;
    for (guint32 copy = 0; pixels && copy < grid->count; copy++)
        pixels[copy / columns * stride + copy % columns] = 0xff000000U | fill_of(grid->states[copy]);
    cairo_surface_mark_dirty(picture);
    const double size = bounds.width / columns;
    cairo_save(pen->cr);
    cairo_translate(pen->cr, bounds.x, bounds.y);
    cairo_scale(pen->cr, size, size);
    cairo_set_source_surface(pen->cr, picture, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(pen->cr),
                             size * pen->zoom >= 1 ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
    cairo_rectangle(pen->cr, 0, 0, columns, rows_of(grid));
    cairo_fill(pen->cr);
    cairo_restore(pen->cr);
    cairo_surface_destroy(picture);
}

static void rule_cells(const GgadPen *pen, const GgadCopyGrid *grid, GgadRect bounds)
{
    const double size = bounds.width / columns_of(grid);
    for (guint32 column = 0; column <= columns_of(grid); column++) {
        cairo_move_to(pen->cr, bounds.x + size * column, bounds.y);
        cairo_rel_line_to(pen->cr, 0, bounds.height);
    }
    for (guint32 row = 0; row <= rows_of(grid); row++) {
        cairo_move_to(pen->cr, bounds.x, bounds.y + size * row);
        cairo_rel_line_to(pen->cr, bounds.width, 0);
    }
    ggad_pen_stroke(pen, pen->palette->box, 1, size / 10);
}

static void trace_cell(const GgadPen *pen, const GgadCopyGrid *grid, GgadRect bounds, guint32 copy)
{
    const GgadRect cell = ggad_copy_grid_cell(grid, bounds, copy);
    const double size = fmax(cell.width, RULED_CELL / pen->zoom);
    ggad_trace_rounded(pen->cr, ggad_rect_around(ggad_rect_centre(cell), size, size), 0);
}

static void draw_cells(const GgadPen *pen, const GgadCopyGrid *grid, GgadRect bounds)
{
    const double pixels = bounds.width / columns_of(grid) * pen->zoom;
    fill_cells(pen, grid, bounds);
    if (pixels >= RULED_CELL)
        rule_cells(pen, grid, bounds);
    for (guint32 copy = 0; pixels >= SIGNED_CELL && grid->count <= MOST_SIGNS && copy < grid->count; copy++)
        draw_sign(pen, ggad_copy_grid_cell(grid, bounds, copy), grid->states[copy]);
    GGAD_EACH_IN(const guint32, copy, grid->acting)
        trace_cell(pen, grid, bounds, *copy);
    ggad_pen_stroke(pen, pen->palette->live, 1, 1.5 / pen->zoom);
    if (grid->pointed < grid->count) {
        trace_cell(pen, grid, bounds, grid->pointed);
        ggad_pen_stroke(pen, pen->palette->accent, 1, 2 / pen->zoom);
    }
}

typedef struct {
    guint32 state; /* GGAD_NO_INDEX for all that have no row of their own */
    GgadWords name, count;
} LegendRow;

static void clear_row(gpointer data)
{
    LegendRow *row = data;
    ggad_words_clear(&row->name);
    ggad_words_clear(&row->count);
}

static void add_row(GArray *rows, PangoContext *context, guint32 state, const char *name, guint32 count)
{
    g_autofree char *brief = ggad_tidy_briefly(name, LONGEST_NAME), *number = g_strdup_printf("%u", count);
    const LegendRow row = {
        state, ggad_words_new(context, brief, count ? GGAD_STYLE_BODY : GGAD_STYLE_FOLDED, GGAD_PART_NONE),
        ggad_words_new(context, number, count ? GGAD_STYLE_HEADING : GGAD_STYLE_FOLDED, GGAD_PART_NONE)};
    g_array_append_val(rows, row);
}

/* Every state if there is room; otherwise those that some copy is in, as far as they fit. */
static GArray *legend_rows(const GgadCopyGrid *grid, PangoContext *context)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(LegendRow));
    g_array_set_clear_func(rows, clear_row);
    g_autofree guint32 *counts = count_states(grid);
    guint32 rest = grid->count;
    for (guint32 state = 0; state < grid->names->len; state++) {
        if (counts[state] == 0 && grid->names->len > LEGEND_ROWS)
            continue;
        if (rows->len == LEGEND_ROWS - 1 && counts[state] < rest) {
            add_row(rows, context, GGAD_NO_INDEX, "…", rest);
            break;
        }
        add_row(rows, context, state, grid->names->pdata[state], counts[state]);
        rest -= counts[state];
    }
    return rows;
}

/* With room for the largest count, so that the frame stays still. */
static double legend_width(const GgadCopyGrid *grid, const GArray *rows, PangoContext *context)
{
    g_autofree char *all = g_strdup_printf("%u", grid->count);
    g_auto(GgadWords) count = ggad_words_new(context, all, GGAD_STYLE_HEADING, GGAD_PART_NONE);
    double names = 0;
    GGAD_EACH_IN(const LegendRow, row, rows)
        names = fmax(names, row->name.box.width);
    return ceil(SWATCH + names + count.box.width + 2 * PADDING);
}

static void draw_legend(const GgadPen *pen, const GArray *rows, GgadPoint corner, double width)
{
    GGAD_EACH_IN(const LegendRow, row, rows) {
        const GgadRect swatch = {corner.x, corner.y + (LEGEND_PITCH - SWATCH) / 2, SWATCH, SWATCH};
        if (row->state != GGAD_NO_INDEX) {
            ggad_trace_rounded(pen->cr, swatch, 0);
            ggad_colour_use(pen->cr, colour_of(row->state), 1);
            cairo_fill(pen->cr);
            draw_sign(pen, swatch, row->state);
        }
        const double y = corner.y + (LEGEND_PITCH - row->name.box.height) / 2;
        ggad_colour_use(pen->cr, ggad_words_colour(&row->name, pen->palette), 1);
        ggad_words_show(pen->cr, &row->name, (GgadPoint){corner.x + SWATCH + PADDING - 1, y});
        ggad_words_show(pen->cr, &row->count, (GgadPoint){corner.x + width - row->count.box.width, y});
        corner.y += LEGEND_PITCH;
    }
}

void ggad_copy_grid_paint(cairo_t *cr, const GgadCopyGrid *grid, const GgadScene *scene, GgadId array,
                          const GgadPalette *palette, double zoom)
{
    const GgadPen pen = {cr, palette, zoom};
    const GgadRect bounds = ggad_copy_grid_bounds(grid, scene, array);
    if (ggad_rect_is_none(bounds))
        return;
    g_autoptr(GArray) rows = legend_rows(grid, scene->context);
    const double width = legend_width(grid, rows, scene->context);
    const GgadRect panel = panel_around(grid, bounds, width);
    ggad_trace_rounded(cr, panel, 6);
    ggad_pen_fill_and_stroke(&pen, palette->box, palette->live, 1);
    draw_cells(&pen, grid, bounds);
    cairo_move_to(cr, bounds.x + bounds.width + LEGEND_GAP / 2, panel.y);
    cairo_rel_line_to(cr, 0, panel.height);
    ggad_pen_stroke(&pen, palette->outline, 0.35, 1);
    draw_legend(&pen, rows, (GgadPoint){bounds.x + bounds.width + LEGEND_GAP, bounds.y}, width);
}
