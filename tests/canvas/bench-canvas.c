/* What the whole widget costs with 1,000 states and 2,000 transitions: each gesture's own work, the overlay with a
 * badge on every state, and rendering in software. */
#include <adwaita.h>
#include <time.h>

#include "engine/formats/rename.h"
#include "tests/diagram/sketch.h"
#include "ui/canvas/canvas-private.h"
#include "ui/canvas/tools/gesture.h"
#include "ui/canvas/tools/tool.h"

#define FRAMES 60
#define WIDTH 1280
#define HEIGHT 800
#define MIDDLE_STATE 500

typedef void (*Step)(GgadCanvas *canvas, int frame);

static GgadId middle_state(GgadCanvas *canvas)
{
    return ((const GgadElement *)ggad_canvas_definition(canvas)->states->pdata[MIDDLE_STATE])->id;
}

static void drag(GgadCanvas *canvas, int frame)
{
    if (!canvas->gesture) {
        GgadHit hit = {middle_state(canvas), GGAD_ELEMENT_STATE, GGAD_PART_BODY};
        canvas->press = (GgadPress){.point = ggad_scene_position(canvas->scene, hit.element), .hit = hit};
        canvas->gesture = ggad_tool_drag(canvas);
    }
    canvas->pointer = (GgadPoint){WIDTH / 2.0 + 60 * sin(frame / 9.0), HEIGHT / 2.0 + 50 * cos(frame / 7.0)};
    ggad_canvas_track_pointer(canvas);
}

static void pan(GgadCanvas *canvas, int frame)
{
    double way = frame / 15 % 2 ? -1 : 1;
    ggad_canvas_pan(canvas, (GgadPoint){14 * way, 9 * way});
}

static void zoom(GgadCanvas *canvas, int frame)
{
    ggad_canvas_zoom_at(canvas, canvas->viewport.zoom * (frame / 10 % 2 ? 1 / 1.04 : 1.04),
                        (GgadPoint){WIDTH / 2.0, HEIGHT / 2.0});
    ggad_canvas_track_pointer(canvas);
}

static void rename_state(GgadCanvas *canvas, int frame)
{
    GgadId state = middle_state(canvas);
    ggad_rename(ggad_canvas_begin(canvas, "Rename"), canvas->shown, state, frame % 2 ? "renamed" : "named_again");
    ggad_canvas_end(canvas, NULL);
}

static void render(GgadCanvas *canvas, cairo_t *cr)
{
    GtkWidget *widget = GTK_WIDGET(canvas);
    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
    gtk_widget_allocate(widget, WIDTH, HEIGHT, -1, NULL);
    GtkSnapshot *snapshot = gtk_snapshot_new();
    GTK_WIDGET_GET_CLASS(widget)->snapshot(widget, snapshot);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    gsk_render_node_draw(node, cr);
}

static double processor_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void measure(GgadCanvas *canvas, cairo_t *cr, const char *name, Step step, double scale)
{
    GgadPoint middle = ggad_scene_position(canvas->scene, middle_state(canvas));
    ggad_canvas_zoom_at(canvas, scale, (GgadPoint){0, 0});
    canvas->viewport.origin = ggad_point_step(middle, (GgadPoint){WIDTH, HEIGHT}, -0.5 / scale);
    for (int frame = 0; frame < FRAMES / 2; frame++)
        render(canvas, cr);
    double times[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
        double start = processor_ms();
        step(canvas, frame);
        render(canvas, cr);
        times[frame] = processor_ms() - start;
    }
    ggad_canvas_cancel_gesture(canvas);
    qsort(times, FRAMES, sizeof *times, ascending);
    g_print("%-7s at %3.0f%%: median %5.1f ms, 95th percentile %5.1f ms\n", name, 100 * scale, times[FRAMES / 2],
            times[FRAMES * 95 / 100]);
}

int main(void)
{
    adw_init();
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(sketch_grid(40, 25));
    g_autoptr(GgadView) view = ggad_view_new(document);
    g_autoptr(GgadCanvas) canvas = GGAD_CANVAS(g_object_ref_sink(ggad_canvas_new(view)));
    GGAD_EACH(const GgadElement, state, ggad_canvas_definition(canvas)->states)
        ggad_marks_add(canvas->fault_marks, GGAD_MARK_WARNING, state->id, 0, NULL);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(surface);
    render(canvas, cr);
    static const double scales[] = {1, 0.15};
    for (gsize i = 0; i < G_N_ELEMENTS(scales); i++) {
        measure(canvas, cr, "drag", drag, scales[i]);
        measure(canvas, cr, "pan", pan, scales[i]);
        measure(canvas, cr, "zoom", zoom, scales[i]);
        measure(canvas, cr, "rename", rename_state, scales[i]);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return 0;
}
