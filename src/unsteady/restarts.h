/* Krylov cycles in single precision, each from a residual that is taken in double precision. */
#ifndef FOIL_UNSTEADY_RESTARTS_H
#define FOIL_UNSTEADY_RESTARTS_H

#include "base/context.h"
#include "linalg/linear_solver.h"

typedef struct {
    foil_context *context; /* a stop is heeded between cycles */
    krylov *workspace;
    krylov_problem problem; /* without its gain and its limit */
    void (*multiply)(void *user, const vec *x, vec *y);
    vec *residual;
} restarted_solver;

/* Fills one field of the problem's weights from one for each node; NULL for weights of 1. */
void restarts_weigh(const double *by_node, int nodes, int equations, vec32 *weight);
/* As linear_solver_solve, but with the problem's weights. */
linear_outcome restarts_solve(const restarted_solver *solver, linear_goal goal, const vec *b, vec *x);

#endif
