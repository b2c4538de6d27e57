/* A plain flap: the part of a section behind a hinge turns about it. Angles are in degrees, trailing edge
 * down. */
#ifndef FOIL_GEOMETRY_FLAP_H
#define FOIL_GEOMETRY_FLAP_H

#include "geometry/outline.h"

typedef struct {
    point hinge;
    double bend_width; /* the length in x, centred on the hinge, over which the wall bends */
} plain_flap;

/* The flap whose hinge lies at that x, midway between the surfaces. The section must reach past that x. */
plain_flap flap_of_outline(outline shape, double x, double chord);

/* The share of the turn that a point takes: 0 ahead of the bend, 1 behind it, and smooth between. */
double flap_share(plain_flap flap, point at);
/* How far a deflection moves a point that takes that share. It is affine in the point. */
point flap_displacement(plain_flap flap, double degrees, double share, point at);
/* The derivative of that by the angle, per degree. */
point flap_displacement_rate(plain_flap flap, double degrees, double share, point at);
/* From a function's derivative by the deflected point to its derivative by the undeflected one. */
point flap_reverse(double degrees, double share, point by_deflected);

#endif
