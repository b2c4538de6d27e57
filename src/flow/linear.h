/* Linear systems on the flow's Jacobian storage, for Newton's method, adjoints and direct sensitivities. */
#ifndef FOIL_FLOW_LINEAR_H
#define FOIL_FLOW_LINEAR_H

#include "flow/flow.h"

/* Assembles the Jacobian at the flow's state, analytically or by differences as the settings say. */
foil_status flow_linearise(flow *field);

/* Prepares to solve with whatever the storage now holds, by the given method. A matrix that UMFPACK finds
 * singular gets the approximate factors. */
foil_status flow_precondition(flow *field, linear_method method);

/* Whether the exact factors are small enough to fall back on unasked. */
bool flow_can_factor(const flow *field);

typedef struct {
    const double *weight; /* of each row in the norm; NULL for that of the flow's residual */
    double tolerance;
    int max_iterations;
} linear_goal;

/* Improves on x as far as the goal allows. */
krylov_outcome flow_linear_step(flow *field, linear_goal goal, const vec *b, vec *x);

/* Improves on x until the tolerance or round-off is reached, and turns to UMFPACK when GMRES stalls.
 * FOIL_NOT_CONVERGED when that fails too. */
foil_status flow_linear_solve(flow *field, const double *weight, double tolerance, const vec *b, vec *x);

#endif
