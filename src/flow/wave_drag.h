/* The drag of a steady flow's shocks alone, by Oswatitsch's integral of the entropy that they make within
 * the region of a shock sensor. It leaves out the entropy of boundary layers and that of the
 * scheme's own error, and so is zero in a flow that is nowhere supersonic, on any mesh. */
#ifndef FOIL_FLOW_WAVE_DRAG_H
#define FOIL_FLOW_WAVE_DRAG_H

#include "flow/forces.h"

/* The shocks of a supersonic stream leave the mesh before they have made all their entropy, so there it is
 * the pressure drag. Adds to the partials too, unless they are NULL. NaN when out of memory, and in transonic
 * laminar flow, whose thick layers make their entropy in the same cells as any shock. */
double wave_drag(const discretisation *space, const mesh *grid, const vec *state,
                 function_partials *partials);

#endif
