/* The NACA 4- and 5-digit families, with a closed trailing edge. */
#ifndef FOIL_GEOMETRY_NACA_H
#define FOIL_GEOMETRY_NACA_H

#include "geometry/point.h"

#include <stdbool.h>

typedef struct {
    double thickness;
    bool cubic;    /* a 5-digit mean line, not the two parabolas of a 4-digit one */
    double joint;  /* the x where the mean line's two pieces meet */
    double camber; /* the greatest camber, or k1 of a cubic line */
    double reflex; /* k2 / k1 of a cubic line */
} naca_shape;

/* NULL when the digits are a section, else the reason why they are not. */
const char *naca_parse(const char *digits, naca_shape *shape);

/* The surface point that belongs to x on the mean line; `side` is 1 for the upper, -1 for the lower. */
point naca_point(const naca_shape *shape, double x, double side);

#endif
