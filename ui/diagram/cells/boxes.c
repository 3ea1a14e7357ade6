#include "ui/diagram/cells/boxes.h"

#include "engine/model/cells/space.h"

typedef struct {
    guint32 rgb;
    int x, y, width, height;
} Box;

/* The runs of one colour along each row, joined with an equal run just above. NULL if there are more than `most`. */
static GArray *find_boxes(cairo_surface_t *image, guint most)
{
    const int columns = cairo_image_surface_get_width(image), rows = cairo_image_surface_get_height(image);
    const guchar *data = cairo_image_surface_get_data(image);
    g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(Box));
    g_autofree guint *latest = g_new0(guint, (gsize)columns); /* by column: the last box that starts there, from 1 */
    for (int y = 0; data && y < rows && boxes->len <= most; y++) {
        const guint32 *pixels = (const void *)(data + (gsize)y * (gsize)cairo_image_surface_get_stride(image));
        for (int x = 0, end; x < columns; x = end) {
            for (end = x + 1; end < columns && pixels[end] == pixels[x];)
                end++;
            const Box run = {pixels[x], x, y, end - x, 1};
            Box *above = latest[x] ? &g_array_index(boxes, Box, latest[x] - 1) : NULL;
            if (above && above->rgb == run.rgb && above->width == run.width && above->y + above->height == y)
                above->height++;
            else
                latest[x] = g_array_append_val(boxes, run)->len;
        }
    }
    return boxes->len > 0 && boxes->len <= most ? g_steal_pointer(&boxes) : NULL;
}

static int by_colour(gconstpointer a, gconstpointer b)
{
    const Box *left = a, *right = b;
    return (left->rgb > right->rgb) - (left->rgb < right->rgb);
}

/* The boxes are sorted by colour. */
static guint32 commonest_colour(const GArray *boxes)
{
    guint32 colour = 0, best = 0;
    gint64 area = 0, largest = 0;
    GGAD_EACH_IN(const Box, box, boxes) {
        area = (box->rgb == colour ? area : 0) + (gint64)box->width * box->height;
        colour = box->rgb;
        best = area > largest ? colour : best;
        largest = MAX(largest, area);
    }
    return best;
}

static void fill(cairo_t *cr, guint32 rgb)
{
    cairo_set_source_rgb(cr, (rgb >> 16 & 0xFF) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0);
    cairo_fill(cr);
}

bool ggad_paint_as_boxes(cairo_t *cr, cairo_surface_t *image, double width, double height, guint most)
{
    g_autoptr(GArray) boxes = find_boxes(image, most);
    if (!boxes)
        return false;
    const double across = width / cairo_image_surface_get_width(image);
    const double down = height / cairo_image_surface_get_height(image);
    g_array_sort(boxes, by_colour);
    /* One background, and one path for each other colour, leave no seams between cells of the same colour. */
    const guint32 background = commonest_colour(boxes);
    cairo_rectangle(cr, 0, 0, width, height);
    guint32 colour = background;
    GGAD_EACH_IN(const Box, box, boxes) {
        if (box->rgb == background)
            continue;
        if (box->rgb != colour)
            fill(cr, colour);
        colour = box->rgb;
        cairo_rectangle(cr, box->x * across, box->y * down, box->width * across, box->height * down);
    }
    fill(cr, colour);
    return true;
}
