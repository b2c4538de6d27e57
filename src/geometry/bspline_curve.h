/* A curve in the form that CAD programs exchange: a clamped B-spline in the plane. */
#ifndef FOIL_GEOMETRY_BSPLINE_CURVE_H
#define FOIL_GEOMETRY_BSPLINE_CURVE_H

#include "geometry/polyline.h"

/* It has degree + knot_count - 1 control points. The first and last knots count degree + 1 times, and the
 * others once. */
typedef struct {
    int degree, knot_count;
    double *knots;
    point *control;
} bspline_curve;

static inline int bspline_control_count(const bspline_curve *spline)
{
    return spline->degree + spline->knot_count - 1;
}

/* A closed, anticlockwise chain of curves, each of which starts where the one before it ends. */
typedef struct {
    int count;
    bspline_curve *curves;
} bspline_loop;

/* The cubic splines through a section's points, split at its corners and its nose. A straight line closes a
 * blunt trailing edge. False when out of memory. */
bool bspline_loop_through(pool *memory, polyline line, bspline_loop *result);

#endif
