/* Small dense problems of the optimisers. Matrices are stored by rows. */
#ifndef FOIL_LINALG_DENSE_H
#define FOIL_LINALG_DENSE_H

#include <stdbool.h>

double dense_dot(const double *a, const double *b, int count);
double dense_norm(const double *a, int count);
/* sum += factor a */
void dense_add(double *sum, double factor, const double *a, int count);
void dense_scale(double *a, double factor, int count);

/* Replaces the lower triangle of a symmetric matrix with L, where L L^T is the matrix. A pivot that round-off
 * has spoiled is raised rather than reported, which GSL's routine could only do by aborting. */
void dense_cholesky(double *matrix, int size);
/* x = L^-1 x, and x = L^-T x */
void dense_solve_lower(const double *factor, int size, double *x);
void dense_solve_upper(const double *factor, int size, double *x);

/* These two are for a matrix that grows, whose rows lie `stride` numbers apart. The first does as
 * dense_cholesky, when the first `factored` rows already hold L. The second gives x = (L L^T)^-1 x. */
void dense_extend_cholesky(double *matrix, int stride, int factored, int size);
void dense_solve_factored(const double *factor, int stride, int size, double *x);

#endif
