/* Points, rectangles and views. Diagram units are pixels at 100% zoom; y grows downwards. */
#pragma once

#include "engine/model/element.h"

#include <cairo.h>
#include <math.h>

/* Positions that are multiples of this give straight links, since ports are spaced by it. */
#define GGAD_GRID 10.0
#define GGAD_ZOOM_MIN 0.05
#define GGAD_ZOOM_MAX 8.0

typedef struct {
    double x, y, width, height;
} GgadRect;

/* Holds nothing, meets nothing, and is where a union starts. */
#define GGAD_RECT_NONE ((GgadRect){0, 0, -1, -1})

static inline GgadPoint ggad_point_add(GgadPoint a, GgadPoint b)
{
    return (GgadPoint){a.x + b.x, a.y + b.y};
}

static inline GgadPoint ggad_point_subtract(GgadPoint a, GgadPoint b)
{
    return (GgadPoint){a.x - b.x, a.y - b.y};
}

/* `from` plus `times` steps. */
static inline GgadPoint ggad_point_step(GgadPoint from, GgadPoint step, double times)
{
    return (GgadPoint){from.x + step.x * times, from.y + step.y * times};
}

static inline GgadPoint ggad_point_between(GgadPoint a, GgadPoint b, double fraction)
{
    return ggad_point_step(a, ggad_point_subtract(b, a), fraction);
}

static inline double ggad_point_dot(GgadPoint a, GgadPoint b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double ggad_point_distance(GgadPoint a, GgadPoint b)
{
    GgadPoint difference = ggad_point_subtract(a, b);
    return sqrt(ggad_point_dot(difference, difference));
}

/* A quarter turn to the left, as seen on the screen. */
static inline GgadPoint ggad_point_normal(GgadPoint direction)
{
    return (GgadPoint){direction.y, -direction.x};
}

/* Of length 1; to the right if the points coincide. */
GgadPoint ggad_point_direction(GgadPoint from, GgadPoint to);
/* To the grid. */
double ggad_snap(double coordinate);
GgadPoint ggad_point_snap(GgadPoint point);
/* Keeps a position from a file within what cairo can draw. */
GgadPoint ggad_point_confine(GgadPoint point);
GgadPoint ggad_segment_nearest(GgadPoint a, GgadPoint b, GgadPoint point);
bool ggad_segment_meets_rect(GgadPoint a, GgadPoint b, GgadRect rect);

static inline bool ggad_rect_is_none(GgadRect rect)
{
    return rect.width < 0;
}

static inline GgadRect ggad_rect_around(GgadPoint centre, double width, double height)
{
    return (GgadRect){centre.x - width / 2, centre.y - height / 2, width, height};
}

/* From any two opposite corners. */
static inline GgadRect ggad_rect_spanning(GgadPoint a, GgadPoint b)
{
    return (GgadRect){MIN(a.x, b.x), MIN(a.y, b.y), fabs(a.x - b.x), fabs(a.y - b.y)};
}

static inline GgadPoint ggad_rect_centre(GgadRect rect)
{
    return (GgadPoint){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

static inline GgadRect ggad_rect_grow(GgadRect rect, double margin)
{
    if (ggad_rect_is_none(rect))
        return rect;
    return (GgadRect){rect.x - margin, rect.y - margin, rect.width + 2 * margin, rect.height + 2 * margin};
}

static inline bool ggad_rect_holds(GgadRect rect, GgadPoint point)
{
    return point.x >= rect.x && point.x <= rect.x + rect.width && point.y >= rect.y && point.y <= rect.y + rect.height;
}

/* Rectangles that only touch do not meet. */
static inline bool ggad_rect_meets(GgadRect a, GgadRect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height && a.width >= 0 &&
           b.width >= 0;
}

static inline GgadRect ggad_rect_move(GgadRect rect, GgadPoint by)
{
    return (GgadRect){rect.x + by.x, rect.y + by.y, rect.width, rect.height};
}

/* How far a rectangle extends from its centre, measured along a direction. */
static inline double ggad_rect_reach(GgadRect rect, GgadPoint direction)
{
    return (fabs(direction.x) * rect.width + fabs(direction.y) * rect.height) / 2;
}

GgadPoint ggad_rect_nearest(GgadRect rect, GgadPoint point);
GgadRect ggad_rect_union(GgadRect a, GgadRect b);
bool ggad_rect_encloses(GgadRect outer, GgadRect inner);

/* What a widget shows. */
typedef struct {
    GgadPoint origin;  /* the diagram's point at the top left corner */
    double zoom;       /* widget pixels per diagram unit */
    int width, height; /* in widget pixels */
    int scale;         /* device pixels per widget pixel; 0 counts as 1 */
} GgadViewport;

GgadPoint ggad_viewport_to_diagram(const GgadViewport *view, GgadPoint in_widget);
GgadPoint ggad_viewport_to_widget(const GgadViewport *view, GgadPoint in_diagram);
GgadRect ggad_viewport_visible(const GgadViewport *view);
/* The origin in whole device pixels, so that a pan can shift pixels instead of painting them again. */
GgadPoint ggad_viewport_pixel_origin(const GgadViewport *view);
/* Makes `cr`, which is in widget pixels, take diagram units, in register with the cached picture. */
void ggad_viewport_apply(const GgadViewport *view, cairo_t *cr);
