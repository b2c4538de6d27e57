/* How wavy a change of shape is. */
#ifndef FOIL_PARAM_ROUGHNESS_H
#define FOIL_PARAM_ROUGHNESS_H

#include "param/shape.h"

/* The matrix R for which values^T R values is the integral of (sin(t) d^3(displacement)/dt^3)^2 along both
 * surfaces, with t the angle of a cosine spacing. That is about 0.1 for the change from one ordinary section
 * to another, and about 10 for a ripple a thousandth of the chord high. NULL when out of memory. */
double *roughness_matrix(const shape_basis *basis, outline wall, pool *memory);

#endif
