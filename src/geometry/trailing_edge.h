/* Closing a blunt trailing edge, and opening it again. */
#ifndef FOIL_GEOMETRY_TRAILING_EDGE_H
#define FOIL_GEOMETRY_TRAILING_EDGE_H

#include "geometry/outline.h"

/* Each surface moves by half the gap times (1 - d / length)^3, where d is the distance in x from its end.
 * The camber line stays, and slope and curvature are continuous where the taper starts. */
typedef struct {
    point gap; /* from the lower end to the upper */
    double length;
} taper;

/* `open` and `closed` each hold `count` points in Selig order, with both ends. */
taper trailing_edge_close(const point *open, int count, point *closed);
/* Writes shape.count + 1 points. */
void trailing_edge_open(taper closing, outline shape, point *open);

#endif
