/* Filling in a sparse list of points, so that changes to the shape and checks of it see the whole curve. */
#ifndef FOIL_GEOMETRY_REFINEMENT_H
#define FOIL_GEOMETRY_REFINEMENT_H

#include "geometry/coordinates.h"

/* Keeps every point, and adds those of the spline between them. The points must suit curve_create. False
 * when out of memory. */
bool coordinates_refine(coordinates *list);

#endif
