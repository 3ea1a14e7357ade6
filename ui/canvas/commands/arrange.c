/* The commands that change how a diagram looks, and not what it means. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/commands/commands.h"
#include "ui/diagram/layout.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/position.h"
#include "ui/support/job.h"

typedef struct {
    GgadProject *project;
    GgadId definition;
    bool done;
} Arranging;

static void arranging_free(gpointer data)
{
    ggad_project_free(((Arranging *)data)->project);
    g_free(data);
}

static void arrange_in_thread(gpointer data, GgadJob *job)
{
    Arranging *arranging = data;
    arranging->done = ggad_layout_arrange(arranging->project, arranging->definition, G_CANCELLABLE(job));
}

static void arranged(gpointer owner, gpointer data, GgadJob *job)
{
    GgadCanvas *canvas = owner;
    const Arranging *arranging = data;
    g_clear_object(&canvas->arranging);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
    if (!arranging->done || ggad_job_cancelled(job) ||
        !ggad_project_definition(ggad_canvas_project(canvas), arranging->definition))
        return;
    ggad_layout_copy(ggad_project_edit(ggad_canvas_begin(canvas, _("Arrange")), arranging->definition),
                     ggad_project_definition(arranging->project, arranging->definition));
    ggad_canvas_end(canvas, NULL);
    if (canvas->shown == arranging->definition)
        ggad_canvas_fit(canvas);
}

GGAD_COMMAND(arrange)
{
    if (canvas->arranging)
        return;
    Arranging *arranging = g_new(Arranging, 1);
    *arranging = (Arranging){ggad_project_copy(ggad_canvas_project(canvas)), canvas->shown};
    static const GgadJobKind kind = {arrange_in_thread, arranged, arranging_free};
    canvas->arranging = g_object_ref(G_CANCELLABLE(ggad_job_start(&kind, arranging, canvas)));
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

GGAD_COMMAND(align)
{
    static const struct {
        const char *name;
        GgadAxis axis;
        double side;
    } ways[] = {
        {"left", GGAD_AXIS_X, 0}, {"column", GGAD_AXIS_X, 0.5}, {"right", GGAD_AXIS_X, 1},
        {"top", GGAD_AXIS_Y, 0},  {"row", GGAD_AXIS_Y, 0.5},    {"bottom", GGAD_AXIS_Y, 1},
    };
    g_autoptr(GArray) selection = ggad_canvas_selection(canvas);
    GgadProject *project = ggad_canvas_begin(canvas, _("Align"));
    for (gsize i = 0; i < G_N_ELEMENTS(ways); i++)
        if (g_str_equal(ways[i].name, target))
            ggad_edit_align(project, canvas->shown, canvas->scene, ggad_ids(selection), selection->len, ways[i].axis,
                            ways[i].side);
    ggad_canvas_end(canvas, NULL);
}

GGAD_COMMAND(distribute)
{
    g_autoptr(GArray) selection = ggad_canvas_selection(canvas);
    ggad_edit_distribute(ggad_canvas_begin(canvas, _("Distribute")), canvas->shown, canvas->scene, ggad_ids(selection),
                         selection->len, g_str_equal(target, "across") ? GGAD_AXIS_X : GGAD_AXIS_Y);
    ggad_canvas_end(canvas, NULL);
}

GGAD_COMMAND(straighten)
{
    g_autoptr(GArray) selection = ggad_canvas_selection(canvas);
    GgadProject *project = ggad_canvas_begin(canvas, _("Reset Route and Label"));
    for (guint i = 0; i < selection->len; i++)
        ggad_edit_straighten(project, canvas->shown, ggad_ids(selection)[i]);
    ggad_canvas_end(canvas, NULL);
}

/* Steps stop at round figures, whatever zoom fitting chose. */
static double next_zoom(double zoom, bool in)
{
    static const double stops[] = {GGAD_ZOOM_MIN, 0.1, 0.15, 0.25, 0.35, 0.5, 0.65,         0.8, 1,
                                   1.25,          1.5, 2,    3,    4,    6,   GGAD_ZOOM_MAX};
    for (gsize i = 0; i < G_N_ELEMENTS(stops); i++) {
        double stop = stops[in ? i : G_N_ELEMENTS(stops) - 1 - i];
        if (in ? stop > zoom * 1.02 : stop < zoom / 1.02)
            return stop;
    }
    return in ? GGAD_ZOOM_MAX : GGAD_ZOOM_MIN;
}

GGAD_COMMAND(zoom)
{
    const GgadViewport *viewport = &canvas->viewport;
    GgadPoint fixed =
        canvas->pointer_inside ? canvas->pointer : (GgadPoint){viewport->width / 2.0, viewport->height / 2.0};
    if (g_str_equal(target, "fit"))
        ggad_canvas_fit(canvas);
    else
        ggad_canvas_zoom_at(
            canvas, g_str_equal(target, "actual") ? 1 : next_zoom(viewport->zoom, g_str_equal(target, "in")), fixed);
    ggad_canvas_track_pointer(canvas);
}
