/* The cost of a frame with 1,000 states and 2,000 transitions, through the calls that the canvas makes. */
#include "tests/diagram/sketch.h"

#include "ui/diagram/marks.h"
#include "ui/diagram/picture-cache.h"

#include <stdlib.h>
#include <time.h>

#define FRAMES 100
#define MIDDLE_STATE 500

typedef struct {
    GgadProject *project;
    GgadScene *scene;
    GgadPictureCache *cache;
    GgadMarks *marks;
    GgadViewport view;
    cairo_t *cr;
} Bench;

static GgadElement *middle_state(Bench *bench)
{
    return sketch_edit(bench->project)->states->pdata[MIDDLE_STATE];
}

static void look_at_middle(Bench *bench, double zoom)
{
    bench->view.zoom = zoom;
    bench->view.origin = (GgadPoint){3400 - bench->view.width / zoom / 2, 1800 - bench->view.height / zoom / 2};
}

/* A snapshot is held, as undo holds one, so that the edit has to copy the definition. */
static void drag(Bench *bench, int frame)
{
    g_autoptr(GgadProject) snapshot = ggad_project_copy(bench->project);
    GgadPoint to = {3400 + 60 * sin(frame / 9.0), 1800 + 50 * cos(frame / 7.0)};
    ggad_scene_store_position(bench->scene, sketch_edit(bench->project), middle_state(bench)->id, to);
    ggad_scene_update_quickly(bench->scene, bench->project, bench->project->top);
}

static void pan(Bench *bench, int frame)
{
    double way = frame / 25 % 2 ? -1 : 1;
    bench->view.origin = ggad_point_step(bench->view.origin, (GgadPoint){14, 9}, way / bench->view.zoom);
}

static void zoom(Bench *bench, int frame)
{
    look_at_middle(bench, bench->view.zoom * (frame / 10 % 2 ? 1 / 1.04 : 1.04));
}

static void rename_state(Bench *bench, int frame)
{
    g_autoptr(GgadProject) snapshot = ggad_project_copy(bench->project);
    ggad_string_set(&middle_state(bench)->name, frame % 2 ? "renamed" : "s500");
    ggad_scene_update(bench->scene, bench->project, bench->project->top);
}

static bool paint(Bench *bench)
{
    const GgadPalette *palette = ggad_palette(GGAD_THEME_LIGHT);
    bool sharp = ggad_picture_cache_paint(bench->cache, bench->cr, bench->scene, palette, &bench->view);
    cairo_save(bench->cr);
    ggad_viewport_apply(&bench->view, bench->cr);
    ggad_marks_paint(bench->cr, bench->marks, bench->scene, palette, bench->view.zoom);
    cairo_restore(bench->cr);
    return sharp;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const gint64 *)a > *(const gint64 *)b) - (*(const gint64 *)a < *(const gint64 *)b);
}

/* On a busy machine this tells more than the clock does. */
static gint64 processor_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * G_USEC_PER_SEC + now.tv_nsec / 1000;
}

static void measure(Bench *bench, const char *name, void (*change)(Bench *, int), double at_zoom)
{
    gint64 times[FRAMES];
    look_at_middle(bench, at_zoom);
    while (!paint(bench))
        continue;
    gint64 processor = processor_time();
    for (int frame = 0; frame < FRAMES; frame++) {
        gint64 start = g_get_monotonic_time();
        change(bench, frame);
        paint(bench);
        times[frame] = g_get_monotonic_time() - start;
    }
    processor = processor_time() - processor;
    int rough = 0;
    while (!paint(bench))
        rough++;
    qsort(times, FRAMES, sizeof *times, compare_times);
    gint64 median = times[FRAMES / 2], slow = times[FRAMES * 95 / 100];
    g_print("%-6s %4.0f%% %9.1f %8.1f %12.1f %13d\n", name, 100 * at_zoom, (double)median / 1000, (double)slow / 1000,
            (double)processor / FRAMES / 1000, rough);
}

int main(void)
{
    static const double zooms[] = {1, 0.4, 0.18};
    g_autoptr(GgadProject) project = sketch_grid(40, 25);
    gint64 start = g_get_monotonic_time();
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    g_print("first scene: %.0f ms\n", (double)(g_get_monotonic_time() - start) / 1000);
    g_autoptr(GgadPictureCache) cache = ggad_picture_cache_new();
    g_autoptr(GgadMarks) marks = ggad_marks_new();
    cairo_surface_t *window = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1280, 800);
    Bench bench = {project, scene, cache, marks, {{0, 0}, 1, 1280, 800, 1}, cairo_create(window)};
    ggad_marks_add(marks, GGAD_MARK_SELECTED, middle_state(&bench)->id, 0, NULL);
    g_print("action  zoom median ms   95%% ms  mean CPU ms  rough frames\n");
    for (gsize i = 0; i < G_N_ELEMENTS(zooms); i++) {
        measure(&bench, "drag", drag, zooms[i]);
        measure(&bench, "pan", pan, zooms[i]);
        measure(&bench, "zoom", zoom, zooms[i]);
        measure(&bench, "rename", rename_state, zooms[i]);
    }
    cairo_destroy(bench.cr);
    cairo_surface_destroy(window);
    return 0;
}
