/* The least-squares fit of a Bezier curve to a surface, with a control polygon that does not zigzag. */
#ifndef FOIL_PARAM_BEZIER_FIT_H
#define FOIL_PARAM_BEZIER_FIT_H

#include "geometry/bezier_curve.h"

typedef struct {
    double t;      /* the curve's parameter */
    point shift;   /* by which the curve should move there */
    double weight; /* of the squared miss */
    double lift;   /* the lift coefficient that a unit miss in y would add */
} bezier_sample;

/* Moves the control points of a curve that has 3 or more, so that it shifts as the samples ask. Its ends
 * follow the first and last samples exactly, and its miss adds no lift. The polygon is smoothed until its
 * bezier_excess_turning has grown by no more than `turning`. */
bezier_curve bezier_fit(const bezier_curve *start, const bezier_sample *samples, int sample_count,
                        double turning);

#endif
