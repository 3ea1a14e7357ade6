#include "ui/diagram/routing/path.h"

GArray *ggad_path_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(GgadPoint));
}

void ggad_path_add(GArray *path, GgadPoint point)
{
    g_array_append_val(path, point);
}

GgadRect ggad_path_bounds(const GArray *path)
{
    if (!path->len)
        return GGAD_RECT_NONE;
    GgadPoint low = GGAD_POINTS(path)[0], high = low;
    GGAD_EACH_IN(const GgadPoint, point, path) {
        low = (GgadPoint){MIN(low.x, point->x), MIN(low.y, point->y)};
        high = (GgadPoint){MAX(high.x, point->x), MAX(high.y, point->y)};
    }
    return ggad_rect_spanning(low, high);
}

double ggad_path_length(const GArray *path)
{
    double length = 0;
    for (guint i = 1; i < path->len; i++)
        length += ggad_point_distance(GGAD_POINTS(path)[i - 1], GGAD_POINTS(path)[i]);
    return length;
}

double ggad_path_distance(const GArray *path, GgadPoint point)
{
    const GgadPoint *points = GGAD_POINTS(path);
    double least = INFINITY;
    for (guint i = 1; i < path->len; i++)
        least = fmin(least, ggad_point_distance(point, ggad_segment_nearest(points[i - 1], points[i], point)));
    return least;
}

bool ggad_path_meets(const GArray *path, GgadRect rect)
{
    for (guint i = 1; i < path->len; i++)
        if (ggad_segment_meets_rect(GGAD_POINTS(path)[i - 1], GGAD_POINTS(path)[i], rect))
            return true;
    return false;
}

GgadPathPlace ggad_path_at(const GArray *path, double travelled)
{
    const GgadPoint *points = GGAD_POINTS(path);
    double left = travelled;
    guint i = 1;
    for (; i + 1 < path->len; i++) {
        double piece = ggad_point_distance(points[i - 1], points[i]);
        if (left <= piece)
            break;
        left -= piece;
    }
    GgadPoint heading = ggad_point_direction(points[i - 1], points[i]);
    return (GgadPathPlace){ggad_point_step(points[i - 1], heading, left), heading, travelled};
}

GgadPathPlace ggad_path_nearest(const GArray *path, GgadPoint point)
{
    const GgadPoint *points = GGAD_POINTS(path);
    double least = INFINITY, travelled = 0, best = 0;
    for (guint i = 1; i < path->len; i++) {
        GgadPoint nearest = ggad_segment_nearest(points[i - 1], points[i], point);
        double distance = ggad_point_distance(nearest, point);
        if (distance < least) {
            least = distance;
            best = travelled + ggad_point_distance(points[i - 1], nearest);
        }
        travelled += ggad_point_distance(points[i - 1], points[i]);
    }
    return ggad_path_at(path, best);
}

/* The velocity at an inner point, along the parabola through it and its neighbours. Time between points is the root of
 * their distance, which keeps close points from making loops. */
static GgadPoint velocity_at(const GgadPoint *point)
{
    double before = sqrt(ggad_point_distance(point[-1], point[0])) + 1e-6;
    double after = sqrt(ggad_point_distance(point[0], point[1])) + 1e-6;
    GgadPoint velocity =
        ggad_point_step((GgadPoint){0, 0}, ggad_point_subtract(point[0], point[-1]), after / before / (before + after));
    return ggad_point_step(velocity, ggad_point_subtract(point[1], point[0]), before / after / (before + after));
}

void ggad_curve_through(GArray *curve, const GgadPoint *points, guint count)
{
    g_array_set_size(curve, 0);
    ggad_path_add(curve, points[0]);
    for (guint i = 0; i + 1 < count; i++) {
        GgadPoint a = points[i], b = points[i + 1], chord = ggad_point_subtract(b, a);
        double third = sqrt(ggad_point_distance(a, b)) / 3;
        GgadPoint first = ggad_point_step(a, chord, 1.0 / 3), second = ggad_point_step(a, chord, 2.0 / 3);
        if (i > 0)
            first = ggad_point_step(a, velocity_at(&points[i]), third);
        if (i + 2 < count)
            second = ggad_point_step(b, velocity_at(&points[i + 1]), -third);
        if (i == 0)
            first = ggad_point_step(second, chord, -1.0 / 3);
        if (i + 2 == count)
            second = ggad_point_step(first, chord, 1.0 / 3);
        GgadPoint span[] = {first, second, b};
        g_array_append_vals(curve, span, G_N_ELEMENTS(span));
    }
}

GgadPoint ggad_bezier_at(const GgadPoint controls[4], double t)
{
    double s = 1 - t, a = s * s * s, b = 3 * s * s * t, c = 3 * s * t * t, d = t * t * t;
    return (GgadPoint){a * controls[0].x + b * controls[1].x + c * controls[2].x + d * controls[3].x,
                       a * controls[0].y + b * controls[1].y + c * controls[2].y + d * controls[3].y};
}
