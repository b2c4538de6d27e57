/* Bezier curves in the plane, whose parameter t runs from 0 to 1. */
#ifndef FOIL_GEOMETRY_BEZIER_CURVE_H
#define FOIL_GEOMETRY_BEZIER_CURVE_H

#include "geometry/point.h"

enum { BEZIER_MAX_POINTS = 64 };
/* A section is made of this many equal steps in t along each of its curves. */
enum { BEZIER_SECTION_STEPS = 200 };

/* Its degree is count - 1. */
typedef struct {
    int count;
    point control[BEZIER_MAX_POINTS];
} bezier_curve;

/* A section as its upper and its lower curve, each from the nose to the tail. */
typedef struct {
    bezier_curve surfaces[2];
} bezier_pair;

point bezier_point(const bezier_curve *line, double t);
/* Degree elevation: the same curve, with `count` control points if it has fewer. */
void bezier_elevate(bezier_curve *line, int count);
/* The parameter of the curve's nearest point to `target`, among those round the guess t. */
double bezier_nearest(const bezier_curve *line, point target, double t);
/* The angle in radians by which the control polygon turns to and fro more than its curve does. It is 0 for a
 * convex polygon, and large for one that zigzags. */
double bezier_excess_turning(const bezier_curve *line);

#endif
