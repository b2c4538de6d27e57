/* Finding separation and reattachment from the shear along a wall. */
#ifndef FOIL_FLOW_WALL_SHEAR_H
#define FOIL_FLOW_WALL_SHEAR_H

#include "geometry/point.h"

#include <stdbool.h>

/* A place where the flow at the wall turns round. */
typedef struct {
    point at;
    bool upper;     /* on the stagnation point's upper side */
    bool separates; /* or else reattaches */
} shear_turn;

/* The first point of the lower side, given the shear in the direction of Selig order. Of the places where the
 * flow parts, the stagnation point has the highest pressure. A wall with none, such as a plate, is all upper
 * side. */
int wall_shear_stagnation(const double *cp, const double *cf, int count);

/* The points run in Selig order, and `cf` comes positive in that direction. It leaves positive where the flow
 * runs away from the stagnation point, and so negative where it is reversed. The two ends are corners, and a
 * reversal that holds only their neighbours is not resolved, so neither is heeded. Fills `turns`, which has
 * room for `count`, downstream along the upper surface and then the lower, and returns their number. */
int wall_shear_read(const point *points, const double *cp, double *cf, int count, shear_turn *turns);

#endif
