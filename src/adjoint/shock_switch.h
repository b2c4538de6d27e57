/* The part of a hybrid adjoint that is taken from the discrete equations. A captured shock is a few nodes
 * wide on any mesh, so no differential equation describes it: how it moves is set by the flux and the
 * limiter. */
#ifndef FOIL_ADJOINT_SHOCK_SWITCH_H
#define FOIL_ADJOINT_SHOCK_SWITCH_H

#include "flow/flow.h"

/* The share of one variable's slope that van Albada's limiter keeps, from a node towards a neighbour, within
 * [0, 1]. The flow's gradients must be those of its state. */
double limiter_share(const flow_solver *flow, int variable, int own, int other);

/* Fills a weight for each node: 1 where the flow is smooth, and 0 at a shock and beside it. */
void shock_switch_measure(const flow_solver *flow, double *smoothness);

/* The continuous scheme's share of an edge. */
static inline double shock_switch_of_edge(const double *smoothness, node_pair edge)
{
    return fmin(smoothness[edge.first], smoothness[edge.second]);
}

/* Adds the rest of each edge, as the derivative of the flow's own flux, to an exact matrix that is yet to be
 * transposed. */
void shock_switch_add_flux_jacobians(flow_solver *flow, const double *smoothness);

#endif
