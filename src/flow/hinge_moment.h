/* The moment about a hinge of the pressure and friction on the wall behind it. Like cm it is on a reference
 * chord of 1, and is positive where it would turn the trailing edge down. */
#ifndef FOIL_FLOW_HINGE_MOMENT_H
#define FOIL_FLOW_HINGE_MOMENT_H

#include "flow/forces.h"

/* The flap is the part of the wall that lies behind the hinge at the mesh's own nodes, wherever the control
 * volumes have moved since. Adds to the partials too, unless they are NULL. */
double hinge_moment(const discretisation *space, const mesh *grid, const vec *state, point hinge,
                    function_partials *partials);

#endif
