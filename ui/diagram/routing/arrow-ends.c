/* Fits a transition's curve between the outlines of its states. */
#include "ui/diagram/routing/path.h"

#define BISECTIONS 14

static void reverse(GArray *curve)
{
    for (GgadPoint *a = GGAD_POINTS(curve), *b = a + curve->len - 1; a < b; a++, b--) {
        GgadPoint kept = *a;
        *a = *b;
        *b = kept;
    }
}

static void drop_before(GgadPoint controls[4], double t)
{
    for (int last = 3; last > 0; last--)
        for (int i = 0; i < last; i++)
            controls[i] = ggad_point_between(controls[i], controls[i + 1], t);
}

/* Removes the start of the curve up to where it leaves the outline; nothing if it never does. */
static void cut_start(GArray *curve, const GgadShape *outline)
{
    for (guint span = 0; span + 3 < curve->len; span += 3) {
        GgadPoint *controls = GGAD_POINTS(curve) + span;
        /* A loop's span ends where it began, so its middle is tried first. */
        double low = 0, high = ggad_shape_distance(outline, ggad_bezier_at(controls, 0.5)) > 0 ? 0.5 : 1;
        if (ggad_shape_distance(outline, ggad_bezier_at(controls, high)) <= 0)
            continue;
        for (int i = 0; i < BISECTIONS; i++) {
            double t = (low + high) / 2;
            *(ggad_shape_distance(outline, ggad_bezier_at(controls, t)) < 0 ? &low : &high) = t;
        }
        drop_before(controls, high);
        g_array_remove_range(curve, 0, span);
        return;
    }
}

static void flatten(const GArray *curve, GArray *path)
{
    g_array_set_size(path, 0);
    ggad_path_add(path, GGAD_POINTS(curve)[0]);
    for (guint span = 0; span + 3 < curve->len; span += 3) {
        const GgadPoint *c = GGAD_POINTS(curve) + span;
        double bow = fmax(ggad_point_distance(c[1], ggad_segment_nearest(c[0], c[3], c[1])),
                          ggad_point_distance(c[2], ggad_segment_nearest(c[0], c[3], c[2])));
        /* The error falls with the square of the count; this keeps it near half a unit. */
        int pieces = (int)fmin(1 + sqrt(bow * 2.5), 32);
        for (int i = 1; i <= pieces; i++)
            ggad_path_add(path, ggad_bezier_at(c, (double)i / pieces));
    }
}

void ggad_arrow_finish(GgadShape *arrow)
{
    if (arrow->from.node)
        cut_start(arrow->curve, arrow->from.node);
    reverse(arrow->curve);
    if (arrow->to.node)
        cut_start(arrow->curve, arrow->to.node);
    GgadPoint tip = GGAD_POINTS(arrow->curve)[0];
    double radius = GGAD_ARROW_HEAD - 2;
    GgadShape head = {.position = tip, .frame = {-radius, -radius, 2 * radius, 2 * radius}, .radius = radius};
    cut_start(arrow->curve, &head);
    reverse(arrow->curve);
    flatten(arrow->curve, arrow->path);
    ggad_path_add(arrow->path, tip);
    arrow->middle = ggad_path_at(arrow->path, ggad_path_length(arrow->path) / 2).at;
}
