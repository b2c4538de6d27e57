/* The foremost point of a section, from which pressures are plotted against x. On a cambered or tilted
 * section it lies a little way round from the nose, which is the point farthest from the tail. */
#ifndef FOIL_GEOMETRY_FRONT_H
#define FOIL_GEOMETRY_FRONT_H

#include "geometry/outline.h"

/* The least x of the parabola x(y) through three points in a row, of which the middle one is foremost. It is
 * that point's own x where y does not run one way. */
double front_of_points(point before, point foremost, point after);
/* The index of the point with the least x. */
int outline_foremost(outline shape);
/* The least x of a smooth curve through the points. */
double outline_front(outline shape);

#endif
