/* The share of the chord along which a viscous flow runs backwards at the wall, summed over both surfaces.
 *
 * The step from forward to reversed shear is smoothed, and falls away only as the inverse square of the
 * shear. Attached flow therefore has a few thousandths, which grow wherever the shear sinks towards zero. A
 * search can thus see a separation coming, at the tail or behind the nose, before there is one. */
#ifndef FOIL_FLOW_SEPARATION_H
#define FOIL_FLOW_SEPARATION_H

#include "flow/forces.h"

/* Adds to the partials too, unless they are NULL. NaN when out of memory. */
double separated_share(const discretisation *space, const mesh *grid, const vec *state,
                       function_partials *partials);

#endif
