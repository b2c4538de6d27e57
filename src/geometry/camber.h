/* The height of the line midway between an outline's surfaces, above the line from its nose to its trailing
 * edge. Each function adds its derivative by every point to `gradient`, unless that is NULL. */
#ifndef FOIL_GEOMETRY_CAMBER_H
#define FOIL_GEOMETRY_CAMBER_H

#include "geometry/outline.h"

double outline_camber_at(outline shape, double x, point *gradient);
/* The camber of the greatest magnitude, with its sign. */
double outline_max_camber(outline shape, point *gradient);

#endif
