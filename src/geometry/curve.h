/* A cubic spline through points in the plane, with the length of their polygon as its parameter. */
#ifndef FOIL_GEOMETRY_CURVE_H
#define FOIL_GEOMETRY_CURVE_H

#include "geometry/point.h"

typedef struct curve curve;

/* Needs three or more finite points, no two neighbours alike. NULL when out of memory. */
curve *curve_create(const point *points, int count);
void curve_free(curve *line);

double curve_length(const curve *line);
/* The parameter at the i-th of the points. */
double curve_knot(const curve *line, int i);
/* Beyond either end, s is taken at that end. */
point curve_point(const curve *line, double s);
/* These are by s. */
point curve_derivative(const curve *line, double s);
point curve_second_derivative(const curve *line, double s);
/* The parameter of the point that is farthest from `from`. */
double curve_farthest(const curve *line, point from);

#endif
