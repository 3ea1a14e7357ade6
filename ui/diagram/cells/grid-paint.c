#include "ui/diagram/cells/grid-paint.h"

#include <math.h>
#include <pango/pangocairo.h>

#include "ui/diagram/cells/boxes.h"

#define SIDE_FOR_LINES 7
#define SIDE_FOR_VALUES 26
#define TEXT_SIZE 11.0
#define SWATCH 12.0
/* Viewers smooth a bitmap, so one in a vector picture gets several pixels to a cell, up to this many on a side. */
#define LONGEST_ENLARGED 2400.0
/* More names than this only hide the cells. */
#define MOST_NAMED_ZONES 12U

typedef struct {
    gint32 first, count;
} Stretch;

static Stretch visible(double start, double side, double room, gint32 cells)
{
    const double first = CLAMP(floor(-start / side), 0, cells), end = CLAMP(ceil((room - start) / side), 0, cells);
    return (Stretch){(gint32)first, (gint32)(end - first)};
}

static void use_rgb(cairo_t *cr, guint32 rgb)
{
    cairo_set_source_rgb(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0);
}

static PangoLayout *layout_new(cairo_t *cr, double size)
{
    PangoLayout *layout = pango_cairo_create_layout(cr);
    PangoFontDescription *font = pango_font_description_from_string("Sans");
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    return layout;
}

/* `across` is how much of the text lies left of x. Nothing is shown of a text that is wider than `room`. */
static double show_text(cairo_t *cr, PangoLayout *layout, const char *text, GgadPoint at, double across, double room)
{
    int width, height;
    pango_layout_set_text(layout, text, -1);
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_move_to(cr, at.x - width * across, at.y - height / 2.0);
    if (width <= room)
        pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
    return width;
}

double ggad_paint_cell_text(cairo_t *cr, const char *text, double x, double y, double size)
{
    g_autoptr(PangoLayout) layout = layout_new(cr, size);
    return show_text(cr, layout, text, (GgadPoint){x, y}, 0, INFINITY);
}

/* A pixel to a cell, or to a sample of them where they are smaller than the pixels. */
static cairo_surface_t *rasterize(const GgadCellPlane *plane, Stretch rows, Stretch columns, int width, int height)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    guchar *data = cairo_image_surface_get_data(image);
    const gsize stride = ggad_plane_stride(plane);
    g_autofree gsize *across = g_new(gsize, (gsize)width);
    for (int x = 0; x < width; x++)
        across[x] = (gsize)x * (gsize)columns.count / (gsize)width * stride;
    /* Most spaces have few values, and most pixels the value of one close by. */
    struct {
        double value;
        guint32 rgb;
    } recent[2] = {{NAN}, {NAN}};
    for (int y = 0; data && y < height; y++) {
        const gint32 row = rows.first + (gint32)((gint64)y * rows.count / height);
        const double *values = plane->values + ggad_plane_cell(plane, row, columns.first);
        guint32 *pixels = (guint32 *)(void *)(data + (gsize)y * (gsize)cairo_image_surface_get_stride(image));
        for (int x = 0; x < width; x++) {
            const double value = values[across[x]];
            const int place = value != 0;
            if (recent[place].value != value) {
                recent[place].value = value;
                recent[place].rgb = ggad_plane_colour(plane, value);
            }
            pixels[x] = recent[place].rgb;
        }
    }
    cairo_surface_mark_dirty(image);
    return image;
}

static void paint_lines(cairo_t *cr, const GgadGridLayout *layout, Stretch rows, Stretch columns)
{
    const double side = layout->side, thin = 1 / layout->density;
    const double left = layout->x + columns.first * side, top = layout->y + rows.first * side;
    cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.35);
    for (gint32 row = 1; row < rows.count; row++)
        cairo_rectangle(cr, left, round((top + row * side) / thin) * thin, columns.count * side, thin);
    for (gint32 column = 1; column < columns.count; column++)
        cairo_rectangle(cr, round((left + column * side) / thin) * thin, top, thin, rows.count * side);
    cairo_fill(cr);
}

static void paint_values(cairo_t *cr, const GgadCellPlane *plane, const GgadGridLayout *layout, Stretch rows,
                         Stretch columns)
{
    g_autoptr(PangoLayout) text = layout_new(cr, CLAMP(layout->side * 0.3, 9, 14));
    for (gint32 row = rows.first; row < rows.first + rows.count; row++) {
        for (gint32 column = columns.first; column < columns.first + columns.count; column++) {
            const double value = plane->values[ggad_plane_cell(plane, row, column)];
            const guint32 rgb = ggad_plane_colour(plane, value);
            const GgadPoint centre = {layout->x + (column + 0.5) * layout->side,
                                      layout->y + (row + 0.5) * layout->side};
            char digits[G_ASCII_DTOSTR_BUF_SIZE] = "?";
            if (!isnan(value))
                g_ascii_formatd(digits, sizeof digits, layout->side < 56 && fabs(value) < 1000 ? "%.3g" : "%.5g",
                                value);
            use_rgb(cr, 3 * (rgb >> 16) + 6 * (rgb >> 8 & 0xFF) + (rgb & 0xFF) > 1300 ? 0x303030 : 0xFFFFFF);
            show_text(cr, text, digits, centre, 0.5, layout->side);
        }
    }
}

static void paint_image(cairo_t *cr, cairo_surface_t *image, double width, double height)
{
    const int columns = cairo_image_surface_get_width(image), rows = cairo_image_surface_get_height(image);
    cairo_scale(cr, width / columns, height / rows);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_rectangle(cr, 0, 0, columns, rows);
    cairo_fill(cr);
}

void ggad_paint_cells(cairo_t *cr, const GgadCellPlane *plane, const GgadGridLayout *layout, const GgadPalette *palette)
{
    const double side = layout->side, pixels = MIN(side * layout->density, 1);
    const Stretch rows = visible(layout->y, side, layout->height, ggad_plane_rows(plane));
    const Stretch columns = visible(layout->x, side, layout->width, ggad_plane_columns(plane));
    if (rows.count <= 0 || columns.count <= 0)
        return;
    const int width = (int)ceil(columns.count * pixels), height = (int)ceil(rows.count * pixels);
    const double left = layout->x + columns.first * side, top = layout->y + rows.first * side;
    ggad_colour_use(cr, palette->outline, 0.7);
    cairo_rectangle(cr, left - 1, top - 1, columns.count * side + 2, rows.count * side + 2);
    cairo_fill(cr);

    cairo_surface_t *image = rasterize(plane, rows, columns, width, height);
    cairo_save(cr);
    cairo_translate(cr, left, top);
    if (!layout->most_boxes ||
        !ggad_paint_as_boxes(cr, image, columns.count * side, rows.count * side, layout->most_boxes)) {
        const int factor = layout->most_boxes ? (int)MIN(ceil(side * layout->density) * 2,
                                                         floor(LONGEST_ENLARGED / MAX(width, height)))
                                              : 1;
        if (factor > 1) {
            cairo_surface_destroy(image);
            image = rasterize(plane, rows, columns, width * factor, height * factor);
        }
        paint_image(cr, image, columns.count * side, rows.count * side);
    }
    cairo_restore(cr);
    cairo_surface_destroy(image);
    if (side >= SIDE_FOR_LINES)
        paint_lines(cr, layout, rows, columns);
    if (side >= SIDE_FOR_VALUES)
        paint_values(cr, plane, layout, rows, columns);
}

/* Keeps what is far out of sight within cairo's coordinates. */
static double within(double coordinate, double room)
{
    return CLAMP(coordinate, -10, room + 10);
}

void ggad_paint_cell_box(cairo_t *cr, const GgadGridLayout *layout, const GgadTuple *low, const GgadTuple *high,
                         GgadColour colour)
{
    const double left = within(layout->x + MIN(low->at[1], high->at[1]) * layout->side, layout->width);
    const double top = within(layout->y + MIN(low->at[0], high->at[0]) * layout->side, layout->height);
    const double right = within(layout->x + (MAX(low->at[1], high->at[1]) + 1) * layout->side, layout->width);
    const double bottom = within(layout->y + (MAX(low->at[0], high->at[0]) + 1) * layout->side, layout->height);
    cairo_rectangle(cr, round(left), round(top), round(right) - round(left), round(bottom) - round(top));
    cairo_set_source_rgba(cr, 1, 1, 1, 0.8);
    cairo_set_line_width(cr, 4);
    cairo_stroke_preserve(cr);
    ggad_colour_use(cr, colour, 1);
    cairo_set_line_width(cr, 2);
    cairo_stroke(cr);
}

static GgadColour colour_of_zone(const GgadCellSpace *space, const GgadZone *zone)
{
    static const GgadColour colours[] = {
        {0.10F, 0.37F, 0.71F, 1}, {0.09F, 0.50F, 0.29F, 1}, {0.57F, 0.25F, 0.67F, 1}, {0.0F, 0.47F, 0.52F, 1}};
    return colours[ggad_space_find_rules(space, zone->rules) % G_N_ELEMENTS(colours)];
}

static void outline_zone(cairo_t *cr, const GgadZone *zone, GgadColour colour, const GgadGridLayout *layout)
{
    cairo_set_dash(cr, (const double[]){6, 3}, 2, 0);
    ggad_paint_cell_box(cr, layout, &zone->low, &zone->high, colour);
    cairo_set_dash(cr, NULL, 0, 0);
}

static void name_zone(cairo_t *cr, const GgadZone *zone, GgadColour colour, const GgadGridLayout *layout,
                      PangoLayout *text)
{
    const GgadPoint corner = {layout->x + zone->low.at[1] * layout->side, layout->y + zone->low.at[0] * layout->side};
    const double width = show_text(cr, text, zone->rules, (GgadPoint){0}, 0, 0) + 6;
    if (width > (zone->high.at[1] - zone->low.at[1] + 1) * layout->side || fabs(corner.x) + fabs(corner.y) > 1e5)
        return;
    ggad_colour_use(cr, colour, 1);
    cairo_rectangle(cr, corner.x, corner.y, width, TEXT_SIZE + 2);
    cairo_fill(cr);
    use_rgb(cr, 0xFFFFFF);
    show_text(cr, text, zone->rules, (GgadPoint){corner.x + 3, corner.y + TEXT_SIZE / 2 + 1}, 0, width);
}

/* As ports are drawn elsewhere: an input points in from the left, and an output out to the right. */
static void paint_link(cairo_t *cr, const GgadCellLink *link, const GgadGridLayout *layout, const GgadPalette *palette)
{
    const bool inward = link->kind == GGAD_CELL_INPUT;
    const double size = CLAMP(layout->side * 0.35, 5, 12), y = layout->y + (link->cell.at[0] + 0.5) * layout->side;
    const double x = layout->x + (link->cell.at[1] + !inward) * layout->side - (inward ? 0 : size);
    if (x != within(x, layout->width) || y != within(y, layout->height))
        return;
    cairo_move_to(cr, x, y - size * 0.7);
    cairo_line_to(cr, x + size, y);
    cairo_line_to(cr, x, y + size * 0.7);
    cairo_close_path(cr);
    use_rgb(cr, 0xFFFFFF);
    cairo_set_line_width(cr, 2);
    cairo_stroke_preserve(cr);
    ggad_colour_use(cr, inward ? palette->input : palette->output, 1);
    cairo_fill(cr);
}

void ggad_paint_cell_marks(cairo_t *cr, const GgadCellPlane *plane, const GgadGridLayout *layout,
                           const GgadPalette *palette)
{
    guint shown = 0;
    GGAD_EACH_IN(const GgadZone, zone, plane->space->zones) {
        if (!ggad_plane_meets(plane, &zone->low, &zone->high))
            continue;
        outline_zone(cr, zone, colour_of_zone(plane->space, zone), layout);
        shown++;
    }
    g_autoptr(PangoLayout) text = shown <= MOST_NAMED_ZONES ? layout_new(cr, TEXT_SIZE - 1) : NULL;
    GGAD_EACH_IN(const GgadZone, zone, plane->space->zones)
        if (text && ggad_plane_meets(plane, &zone->low, &zone->high))
            name_zone(cr, zone, colour_of_zone(plane->space, zone), layout, text);
    GGAD_EACH_IN(const GgadCellLink, link, plane->space->links)
        if (link->kind != GGAD_CELL_REACTION && ggad_plane_meets(plane, &link->cell, &link->cell))
            paint_link(cr, link, layout, palette);
}

static void paint_swatch(cairo_t *cr, double x, double y, double width, const GgadPalette *palette)
{
    cairo_rectangle(cr, round(x) + 0.5, round(y - SWATCH / 2) + 0.5, width, SWATCH);
    cairo_fill_preserve(cr);
    ggad_colour_use(cr, palette->outline, 0.7);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    ggad_colour_use(cr, palette->text, 1);
}

static void paint_scale(cairo_t *cr, PangoLayout *text, GgadCellRange range, GgadPoint at, double end,
                        const GgadPalette *palette)
{
    const GgadNumberText high = ggad_number_text(range.high);
    ggad_colour_use(cr, palette->text, 1);
    at.x += show_text(cr, text, ggad_number_text(range.low).text, at, 0, INFINITY) + 6;
    const double room = end - at.x - show_text(cr, text, high.text, at, 0, 0) - 6;
    const double width = range.high > range.low ? CLAMP(room, SWATCH, 140) : SWATCH;
    cairo_pattern_t *ramp = cairo_pattern_create_linear(at.x, 0, at.x + width, 0);
    for (int stop = 0; stop <= 4; stop++) {
        const guint32 rgb = ggad_cell_ramp(range.high > range.low ? stop / 4.0 : 0);
        cairo_pattern_add_color_stop_rgb(ramp, stop / 4.0, (rgb >> 16) / 255.0, (rgb >> 8 & 0xFF) / 255.0,
                                         (rgb & 0xFF) / 255.0);
    }
    cairo_set_source(cr, ramp);
    cairo_pattern_destroy(ramp);
    paint_swatch(cr, at.x, at.y, width, palette);
    if (range.high > range.low)
        show_text(cr, text, high.text, (GgadPoint){at.x + width + 6, at.y}, 0, INFINITY);
}

void ggad_paint_cell_legend(cairo_t *cr, const GgadCellPlane *plane, double x, double y, double width,
                            const GgadPalette *palette)
{
    g_autoptr(PangoLayout) text = layout_new(cr, TEXT_SIZE);
    GgadPoint at = {x, y + GGAD_LEGEND_HEIGHT / 2};
    if (!ggad_plane_has_palette(plane)) {
        if (plane->range.low <= plane->range.high)
            paint_scale(cr, text, plane->range, at, x + width, palette);
        return;
    }
    GGAD_EACH_IN(const GgadCellColour, colour, plane->space->palette) {
        const GgadNumberText low = ggad_number_text(colour->low), high = ggad_number_text(colour->high);
        g_autofree char *name = g_strconcat(low.text, colour->high > colour->low ? "–" : NULL, high.text, NULL);
        if (at.x + SWATCH + 4 + show_text(cr, text, name, at, 0, 0) > x + width - SWATCH) {
            show_text(cr, text, "…", at, 0, INFINITY);
            return;
        }
        use_rgb(cr, colour->rgb);
        paint_swatch(cr, at.x, at.y, SWATCH, palette);
        at.x += SWATCH + 4;
        at.x += show_text(cr, text, name, at, 0, INFINITY) + 10;
    }
}
