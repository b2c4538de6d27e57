/* Closing a blunt trailing edge, opening it again, and keeping the surfaces of a cusp apart. */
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
/* Rounded ordinates make the surfaces of a cusp touch or cross. This parts them by a thin wedge, which fades
 * out a tenth of the chord ahead, and returns the most thickness that it added. Surfaces that are clear of
 * each other, or cross by more than rounding explains, are copied as they are. */
double trailing_edge_part(const point *closed, int count, point *parted);
/* Where a point of a section that was closed at `edge` lay before. */
point trailing_edge_open_point(taper closing, point edge, point closed, bool upper);
/* Writes the points of both surfaces, with both ends. */
void trailing_edge_open(taper closing, outline shape, point *open);

#endif
