/* Restarted GMRES with a preconditioner on the right. */
#ifndef FOIL_LINALG_GMRES_H
#define FOIL_LINALG_GMRES_H

#include "linalg/block_matrix.h"

typedef struct gmres gmres;
typedef struct preconditioner preconditioner;

typedef struct {
    const block_matrix *matrix;
    preconditioner *approximation;
    const double *weight; /* of each row in the norm that is minimised */
    double tolerance;     /* on the norm of the residual over that of b */
    int max_iterations;
} krylov_problem;

typedef struct {
    int iterations;
    double residual; /* over the norm of b; not finite after a breakdown */
} krylov_outcome;

/* Lives in `memory`. NULL when that runs out. */
gmres *gmres_create(pool *memory, int rows, int parts);
/* Improves on the x that it is given. */
krylov_outcome gmres_solve(gmres *solver, const krylov_problem *problem, const vec *b, vec *x);

#endif
