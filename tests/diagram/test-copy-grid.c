/* The grid that shows the copies of an array during a run. */
#include "tests/diagram/sketch.h"

#include "ui/diagram/marks.h"

#define SIZE 400

static GgadCopyGrid *add_grid(GgadMarks *marks, GgadId array, guint32 count, guint states)
{
    GgadCopyGrid *grid = ggad_copy_grid_new(count);
    for (guint state = 0; state < states; state++)
        g_ptr_array_add(grid->names, g_strdup_printf("s%u", state));
    ggad_marks_add(marks, GGAD_MARK_COPIES, array, 0, NULL)->copies = grid;
    return grid;
}

static void test_every_cell_is_hit(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_COUPLED);
    const GgadId array = sketch_queue(project, "q", 0, 0);
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    static const guint32 sizes[] = {1, 3, 7, 50, 101, 10000};
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autoptr(GgadMarks) marks = ggad_marks_new();
        const GgadCopyGrid *grid = add_grid(marks, array, sizes[i], 2);
        const GgadRect bounds = ggad_copy_grid_bounds(grid, scene, array);
        g_assert_cmpfloat(MAX(bounds.width, bounds.height), <=, 100);
        g_assert_false(ggad_rect_meets(bounds, ggad_scene_element_bounds(scene, array)));
        g_assert_true(ggad_rect_encloses(ggad_marks_bounds(marks, scene), bounds));
        for (guint32 copy = 0; copy <= sizes[i]; copy++) {
            const GgadHit hit = ggad_marks_hit(marks, scene, ggad_rect_centre(ggad_copy_grid_cell(grid, bounds, copy)));
            g_assert_cmpint(hit.part, ==, copy < sizes[i] ? GGAD_PART_COPY : GGAD_PART_NONE);
            g_assert_cmpuint(hit.index, ==, copy < sizes[i] ? copy : 0);
        }
    }
}

static void test_goes_above_a_neighbour(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_COUPLED);
    const GgadId array = sketch_queue(project, "q", 0, 0);
    sketch_queue(project, "under", 0, 140);
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    g_autoptr(GgadMarks) marks = ggad_marks_new();
    g_autoptr(GArray) covered =
        ggad_scene_query(scene, ggad_copy_grid_extent(add_grid(marks, array, 50, 3), scene, array));
    g_assert_cmpuint(covered->len, ==, 0);
}

/* A bit for each of 64 places in a cell, set where it differs from the cell's corner. */
static guint64 sign_in(cairo_surface_t *picture, GgadRect cell)
{
    const guint32 *pixels = (const guint32 *)(void *)cairo_image_surface_get_data(picture);
    const guint32 *corner = pixels + (int)(cell.y + cell.height / 6) * SIZE + (int)(cell.x + cell.width / 6);
    const int step = (int)(cell.width / 12);
    guint64 sign = 0;
    for (int i = 0; i < 64; i++)
        sign = sign << 1 | (corner[i / 8 * step * SIZE + i % 8 * step] != *corner);
    return sign;
}

static void test_states_differ_without_colour(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_COUPLED);
    const GgadId array = sketch_queue(project, "q", 0, 0);
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    g_autoptr(GgadMarks) marks = ggad_marks_new();
    GgadCopyGrid *grid = add_grid(marks, array, 9, 10);
    for (guint32 copy = 0; copy < grid->count; copy++)
        grid->states[copy] = copy % 8;
    g_autofree char *summary = ggad_copy_grid_summary(grid);
    g_assert_cmpstr(summary, ==, "s0 2, s1 1, s2 1, s3 1, s4 1, s5 1, s6 1, s7 1");

    const GgadRect bounds = ggad_copy_grid_bounds(grid, scene, array);
    const GgadViewport view = {{bounds.x, bounds.y}, 2, SIZE, SIZE, 1};
    cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIZE, SIZE);
    cairo_t *cr = cairo_create(picture);
    ggad_viewport_apply(&view, cr);
    ggad_marks_paint(cr, marks, scene, ggad_palette(GGAD_THEME_LIGHT), view.zoom);
    cairo_destroy(cr);
    guint64 signs[9];
    for (guint32 copy = 0; copy < grid->count; copy++) {
        signs[copy] = sign_in(picture, ggad_copy_grid_cell(grid, (GgadRect){0, 0, 2 * bounds.width}, copy));
        for (guint32 other = 0; other < copy; other++)
            g_assert_true((signs[other] == signs[copy]) == (grid->states[other] == grid->states[copy]));
    }
    cairo_surface_destroy(picture);
}

void add_copy_grid_tests(void)
{
    g_test_add_func("/copy-grid/every-cell-is-hit", test_every_cell_is_hit);
    g_test_add_func("/copy-grid/goes-above-a-neighbour", test_goes_above_a_neighbour);
    g_test_add_func("/copy-grid/states-differ-without-colour", test_states_differ_without_colour);
}
