/* Where the shocks of a steady flow lie, as a weight at each node that is a smooth function of the flow and
 * the mesh. It is 1 across a captured shock and a few cells to either side, and 0 away from shocks and within
 * a turbulent boundary layer. */
#ifndef FOIL_FLOW_SHOCK_REGION_H
#define FOIL_FLOW_SHOCK_REGION_H

#include "flow/forces.h"

typedef struct {
    const discretisation *space;
    const vec *state;
    double *weight;
    double *spread, *work; /* the sensor once it has been spread to its neighbours, and room to do that */
} shock_region;

/* The arrays come from the pool. False when out of memory. */
bool shock_region_find(shock_region *region, pool *memory, const discretisation *space, const vec *state);
/* Given a function's derivative by each weight, which is overwritten, adds to its partials. False when out of
 * memory. */
bool shock_region_reverse(const shock_region *region, double *by_weight, function_partials *partials);

#endif
