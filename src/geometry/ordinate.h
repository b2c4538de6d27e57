/* The height of one surface of an outline, interpolated smoothly enough to be differenced twice. */
#ifndef FOIL_GEOMETRY_ORDINATE_H
#define FOIL_GEOMETRY_ORDINATE_H

#include "geometry/outline.h"

/* The y of the surface at a fraction of the way from the nose to its trailing edge, by the cubic in the root
 * of that fraction through the four nearest points. Adds `weight` times its derivative by each point to
 * `gradient`, unless that is NULL. The two ends are taken to keep their x. */
double outline_ordinate(outline shape, bool upper, double fraction, double weight, point *gradient);

#endif
