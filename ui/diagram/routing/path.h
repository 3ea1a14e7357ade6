/* Arrays of GgadPoint, as runs of straight pieces and as Bézier curves. */
#pragma once

#include "ui/diagram/shapes/shape.h"

GArray *ggad_path_new(void);
void ggad_path_add(GArray *path, GgadPoint point);
GgadRect ggad_path_bounds(const GArray *path);
double ggad_path_length(const GArray *path);
double ggad_path_distance(const GArray *path, GgadPoint point);
bool ggad_path_meets(const GArray *path, GgadRect rect);

/* A place on a path, which must have at least two points. */
typedef struct {
    GgadPoint at, heading;
    double travelled;
} GgadPathPlace;

GgadPathPlace ggad_path_at(const GArray *path, double travelled);
GgadPathPlace ggad_path_nearest(const GArray *path, GgadPoint point);

/* Makes `curve` pass smoothly through the points. Three of them give a parabola. */
void ggad_curve_through(GArray *curve, const GgadPoint *points, guint count);
GgadPoint ggad_bezier_at(const GgadPoint controls[4], double t);

/* Cuts a transition's curve back to the rims of its states and to its arrowhead, and derives its path and middle. */
void ggad_arrow_finish(GgadShape *arrow);
