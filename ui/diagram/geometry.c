#include "ui/diagram/geometry.h"

/* Cairo's device coordinates end at 2^23, and this times the greatest zoom stays below. */
#define FARTHEST 500000.0

GgadPoint ggad_point_direction(GgadPoint from, GgadPoint to)
{
    double length = ggad_point_distance(from, to);
    if (length < 1e-9)
        return (GgadPoint){1, 0};
    return (GgadPoint){(to.x - from.x) / length, (to.y - from.y) / length};
}

double ggad_snap(double coordinate)
{
    /* Adding zero turns -0 into 0, which is what a saved file should say. */
    return round(coordinate / GGAD_GRID) * GGAD_GRID + 0.0;
}

GgadPoint ggad_point_snap(GgadPoint point)
{
    return (GgadPoint){ggad_snap(point.x), ggad_snap(point.y)};
}

static double confine(double value)
{
    return isnan(value) ? 0 : CLAMP(value, -FARTHEST, FARTHEST);
}

GgadPoint ggad_point_confine(GgadPoint point)
{
    return (GgadPoint){confine(point.x), confine(point.y)};
}

GgadPoint ggad_segment_nearest(GgadPoint a, GgadPoint b, GgadPoint point)
{
    GgadPoint along = ggad_point_subtract(b, a);
    double squared = ggad_point_dot(along, along);
    double fraction = squared > 0 ? ggad_point_dot(ggad_point_subtract(point, a), along) / squared : 0;
    return ggad_point_step(a, along, CLAMP(fraction, 0, 1));
}

bool ggad_segment_meets_rect(GgadPoint a, GgadPoint b, GgadRect rect)
{
    if (!ggad_rect_meets(ggad_rect_spanning(a, b), rect))
        return false;
    GgadPoint normal = ggad_point_normal(ggad_point_subtract(b, a));
    double centre = ggad_point_dot(ggad_point_subtract(ggad_rect_centre(rect), a), normal);
    return fabs(centre) <= ggad_rect_reach(rect, normal);
}

GgadRect ggad_rect_union(GgadRect a, GgadRect b)
{
    if (ggad_rect_is_none(a))
        return b;
    if (ggad_rect_is_none(b))
        return a;
    GgadPoint low = {MIN(a.x, b.x), MIN(a.y, b.y)};
    GgadPoint high = {MAX(a.x + a.width, b.x + b.width), MAX(a.y + a.height, b.y + b.height)};
    return ggad_rect_spanning(low, high);
}

bool ggad_rect_encloses(GgadRect outer, GgadRect inner)
{
    return !ggad_rect_is_none(inner) && ggad_rect_holds(outer, (GgadPoint){inner.x, inner.y}) &&
           ggad_rect_holds(outer, (GgadPoint){inner.x + inner.width, inner.y + inner.height});
}

GgadPoint ggad_rect_nearest(GgadRect rect, GgadPoint point)
{
    return (GgadPoint){CLAMP(point.x, rect.x, rect.x + rect.width), CLAMP(point.y, rect.y, rect.y + rect.height)};
}

GgadPoint ggad_viewport_to_diagram(const GgadViewport *view, GgadPoint in_widget)
{
    return ggad_point_step(view->origin, in_widget, 1 / view->zoom);
}

GgadPoint ggad_viewport_to_widget(const GgadViewport *view, GgadPoint in_diagram)
{
    return (GgadPoint){(in_diagram.x - view->origin.x) * view->zoom, (in_diagram.y - view->origin.y) * view->zoom};
}

GgadRect ggad_viewport_visible(const GgadViewport *view)
{
    return (GgadRect){view->origin.x, view->origin.y, view->width / view->zoom, view->height / view->zoom};
}

GgadPoint ggad_viewport_pixel_origin(const GgadViewport *view)
{
    double pixels = view->zoom * MAX(view->scale, 1);
    return (GgadPoint){round(view->origin.x * pixels), round(view->origin.y * pixels)};
}

void ggad_viewport_apply(const GgadViewport *view, cairo_t *cr)
{
    GgadPoint origin = ggad_viewport_pixel_origin(view);
    double scale = MAX(view->scale, 1);
    cairo_translate(cr, -origin.x / scale, -origin.y / scale);
    cairo_scale(cr, view->zoom, view->zoom);
}
