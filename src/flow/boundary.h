/* The flux through a boundary face, and its derivatives. */
#ifndef FOIL_FLOW_BOUNDARY_H
#define FOIL_FLOW_BOUNDARY_H

#include "flow/settings.h"
#include "linalg/block.h"
#include "mesh/dual.h"

/* A direction in which to differentiate. */
typedef struct {
    vec state;
    point normal;
    double alpha; /* degrees */
} boundary_change;

typedef struct {
    vec value, rate;
} boundary_flux;

vec free_stream_state(flow_condition condition);
/* Per degree. */
vec free_stream_by_alpha(flow_condition condition);

/* Walls and symmetry lines carry pressure alone. The rest are upwinded against the free stream. */
boundary_flux boundary_evaluate(const dual_face *face, flow_condition condition, vec state,
                                boundary_change change);
block boundary_jacobian(const dual_face *face, flow_condition condition, vec state);

/* d(Euler flux along `normal`)/dW */
block euler_jacobian(vec state, point normal);

#endif
