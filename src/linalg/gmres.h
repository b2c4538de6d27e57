/* One cycle of GMRES in single precision, with multigrid as its preconditioner on the right. */
#ifndef FOIL_LINALG_GMRES_H
#define FOIL_LINALG_GMRES_H

#include "linalg/multigrid.h"

typedef struct gmres gmres;

typedef struct {
    const narrow_matrix *matrix;
    multigrid *preconditioner;
    const double *weight; /* of each row in the norm that is minimised */
    double gain;          /* the share of the residual that may remain */
    int max_iterations;
} gmres_problem;

typedef struct {
    int iterations;
    double gain; /* by its own estimate */
} gmres_outcome;

/* Lives in `memory`. NULL when that runs out. */
gmres *gmres_create(pool *memory, int rows, int parts);
/* Adds to x the correction for a residual of the given norm. */
gmres_outcome gmres_cycle(gmres *solver, const gmres_problem *problem, const vec *residual, double norm,
                          vec *x);

#endif
