/* How far two sections differ in shape, whatever their size, place and incidence. */
#ifndef FOIL_GEOMETRY_ALIGNMENT_H
#define FOIL_GEOMETRY_ALIGNMENT_H

#include "geometry/outline.h"

/* The greatest distance from a point of `shape` to `other`, in chords, once the chord of `other` is laid on
 * that of `shape`. `work` has room for the points of `other`. */
double aligned_distance(outline shape, outline other, point *work);
/* The angle of the chord to the x axis in degrees, positive with the nose up. */
double outline_tilt(outline shape);

#endif
