#include "tests/diagram/sketch.h"

#include "ui/diagram/figure.h"

#include <libxml/parser.h>

static GBytes *render(const GgadProject *project, GgadFigureFormat format, GgadFigureOptions options)
{
    GBytes *bytes = ggad_figure_render(project, project->top, format, options, NULL);
    g_assert_nonnull(bytes);
    return bytes;
}

static cairo_status_t read_png(void *next, unsigned char *data, unsigned int length)
{
    memcpy(data, *(const guint8 **)next, length);
    *(const guint8 **)next += length;
    return CAIRO_STATUS_SUCCESS;
}

static guint32 png_corner(const GgadProject *project, GgadFigureOptions options, int *width)
{
    g_autoptr(GBytes) bytes = render(project, GGAD_FIGURE_PNG, options);
    gconstpointer next = g_bytes_get_data(bytes, NULL);
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_png, &next);
    guint32 corner = *(guint32 *)(void *)cairo_image_surface_get_data(image);
    *width = cairo_image_surface_get_width(image);
    cairo_surface_destroy(image);
    return corner;
}

static void test_background_and_scale(void)
{
    g_autoptr(GgadProject) project = sketch_grid(2, 2);
    int usual, single;
    g_assert_cmphex(png_corner(project, (GgadFigureOptions){0}, &usual), ==, 0xffffffff);
    g_assert_cmphex(png_corner(project, (GgadFigureOptions){.transparent = true, .scale = 1}, &single), ==, 0);
    g_assert_cmpint(ABS(usual - 2 * single), <=, 1);
}

static void test_very_wide_drawing(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_ATOMIC);
    sketch_transition(project, sketch_state(project, "a", 0, 0), sketch_state(project, "b", 1e12, 0), true, "y!1");
    int width;
    png_corner(project, (GgadFigureOptions){0}, &width);
    g_assert_cmpint(width, <, G_MAXINT16);
}

static void test_text_stays_text(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_ATOMIC);
    GgadId state = sketch_state(project, "</svg><b>año&", 0, 0);
    sketch_transition(project, state, state, false, "a < b & \"c\" \xff");
    g_autoptr(GBytes) svg = render(project, GGAD_FIGURE_SVG, (GgadFigureOptions){0});
    xmlDoc *tree = xmlReadMemory(g_bytes_get_data(svg, NULL), (int)g_bytes_get_size(svg), NULL, NULL, XML_PARSE_NONET);
    g_assert_cmpstr((const char *)xmlDocGetRootElement(tree)->name, ==, "svg");
    xmlFreeDoc(tree);
    g_autoptr(GBytes) pdf = render(project, GGAD_FIGURE_PDF, (GgadFigureOptions){0});
    g_assert_cmpint(memcmp(g_bytes_get_data(pdf, NULL), "%PDF-", 5), ==, 0);
}

static void test_page_holds_the_drawing(void)
{
    g_autoptr(GgadProject) project = sketch_grid(12, 2);
    cairo_surface_t *page = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(page);
    ggad_figure_paint_page(cr, project, project->top, 500, 700);
    GgadRect ink;
    cairo_recording_surface_ink_extents(page, &ink.x, &ink.y, &ink.width, &ink.height);
    cairo_destroy(cr);
    cairo_surface_destroy(page);
    g_assert_true(ggad_rect_encloses((GgadRect){0, 0, 500, 700}, ink));
    g_assert_cmpfloat(ink.width, >, 450);
    g_assert_true(ggad_figure_is_wide(project, project->top));
}

void add_figure_tests(void)
{
    g_test_add_func("/figure/background-and-scale", test_background_and_scale);
    g_test_add_func("/figure/very-wide-drawing", test_very_wide_drawing);
    g_test_add_func("/figure/text-stays-text", test_text_stays_text);
    g_test_add_func("/figure/page-holds-the-drawing", test_page_holds_the_drawing);
}
