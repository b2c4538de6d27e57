/* Solves with a block matrix: by GMRES under a multigrid of a compact approximation to it, or by UMFPACK. */
#ifndef FOIL_LINALG_LINEAR_SOLVER_H
#define FOIL_LINALG_LINEAR_SOLVER_H

#include "linalg/multigrid.h"
#include "linalg/sparse_lu.h"

typedef struct linear_solver linear_solver;

/* `coarser` may be NULL. All arguments must outlive it. NULL when out of memory. */
linear_solver *linear_solver_create(const block_matrix *exact, const block_matrix *compact,
                                    const coarsening *coarser, int threads);
void linear_solver_free(linear_solver *solver);

/* Each prepares for the matrices' present values, and replaces what the other set up. */
void linear_solver_approximate(linear_solver *solver);
lu_status linear_solver_factor(linear_solver *solver);

typedef struct {
    const double *weight; /* of each row in the norm */
    double tolerance;     /* on the norm of the residual over that of b */
    int max_iterations;
    bool rough; /* x starts from zero, and the outcome is not checked in double precision */
} linear_goal;

typedef struct {
    int iterations;
    double residual; /* over the norm of b; not finite after a breakdown */
} linear_outcome;

/* Improves on x, as far as the goal, or until it gains no more. */
linear_outcome linear_solver_solve(linear_solver *solver, linear_goal goal, const vec *b, vec *x);

#endif
