/* Exact factors of a sparse, symmetric, positive matrix, by CHOLMOD. */
#ifndef FOIL_LINALG_CHOLESKY_H
#define FOIL_LINALG_CHOLESKY_H

#include "linalg/sparse_lu.h"

typedef struct cholesky cholesky;

/* `values` has one for each link of the pattern. The result is NULL unless it is factored. */
lu_status cholesky_create(const graph *pattern, const double *values, cholesky **result);
void cholesky_free(cholesky *factors);

/* In place, for two right-hand sides whose values alternate. */
void cholesky_solve_pair(const cholesky *factors, double *values);

#endif
