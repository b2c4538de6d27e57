/* A named section as a list of points, as formulas and files give it. */
#ifndef FOIL_GEOMETRY_COORDINATES_H
#define FOIL_GEOMETRY_COORDINATES_H

#include "base/pool.h"
#include "geometry/bezier_curve.h"

enum { SECTION_NAME_SIZE = 128 };

/* Selig order, with both ends of the trailing edge, which coincide when it is sharp. Start from {0}. */
typedef struct {
    pool memory;
    char name[SECTION_NAME_SIZE];
    point *points;
    int count;
    const bezier_pair *curves; /* that the points were taken from, or NULL */
} coordinates;

#endif
