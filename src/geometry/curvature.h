/* The curvature of one surface of an outline, which is positive where the surface is convex. */
#ifndef FOIL_GEOMETRY_CURVATURE_H
#define FOIL_GEOMETRY_CURVATURE_H

#include "geometry/outline.h"

/* The step of a cosine spacing over which curvature is measured. It is 2.5% of the chord at mid-chord. */
#define CURVATURE_STEP (M_PI / 64)

/* That of the circle through the surface at x and a step to either side, so that it does not depend on the
 * outline's own points. Adds `weight` times its derivative by each point to `gradient`, unless that is NULL.
 */
double outline_curvature_at(outline shape, bool upper, double x, double weight, point *gradient);

#endif
